# Running a benchmark: warming it up, choosing how many evaluations make a sample, and sampling.
# The measured code is never inlined and its result is kept, so none of it can be optimised away.

"An expression that is ready to be measured with `run`."
mutable struct Benchmark
    # Takes a number of evaluations, and gives their `Sample`.
    const sampler::Any
    params::Parameters
end

struct Sample
    value::Any
    nanoseconds::Int
    counters::Base.GC_Num
end

@noinline evaluate_once(kernel, inputs::Tuple) = kernel(inputs...)

# A mutable result is stored here, so that it is allocated as it would be for a caller that keeps it.
const LAST_RESULT = Ref{Any}()

function evaluate_many(kernel, inputs::Tuple, evaluations::Int)
    for _ in 2:evaluations
        result = evaluate_once(kernel, inputs)
        ismutable(result) ? (LAST_RESULT[] = result) : Base.donotdelete(result)
    end
    evaluate_once(kernel, inputs)
end

@noinline function take_sample(kernel, inputs::Tuple, evaluations::Int)
    measured = @timed evaluate_many(kernel, inputs, evaluations)
    Sample(measured.value, round(Int, 1e9 * measured.time), measured.gcstats)
end

sample(benchmark::Benchmark, evaluations::Int) = invokelatest(benchmark.sampler, evaluations)::Sample

# Enough calls for the JIT to have compiled any short expression. A longer one is compiled through its loops.
const WARMING_CALLS = 5000
const WARMING_SECONDS = 0.25
# A sample of this many nanoseconds makes the cost of reading the clock negligible.
const LEAST_SAMPLE_TIME = 10_000
const MOST_EVALUATIONS = 1000

"Run a benchmark until its code is compiled, and return its value."
function warmup(benchmark::Benchmark)
    deadline = Base.clock_seconds() + min(WARMING_SECONDS, benchmark.params.seconds)
    value = sample(benchmark, 1).value
    for _ in 2:WARMING_CALLS
        Base.clock_seconds() < deadline || break
        sample(benchmark, 1)
    end
    value
end

function choose_evaluations(benchmark::Benchmark)
    evaluations = 1
    while evaluations < MOST_EVALUATIONS && sample(benchmark, evaluations).nanoseconds < LEAST_SAMPLE_TIME
        evaluations *= 10
    end
    evaluations
end

"Choose how many evaluations make one sample, unless `evals` was given."
function tune!(benchmark::Benchmark)
    warmup(benchmark)
    benchmark.params.evals == 0 && (benchmark.params.evals = choose_evaluations(benchmark))
    benchmark
end

function trial_and_value(benchmark::Benchmark; settings...)
    configured = Benchmark(benchmark.sampler, with_settings(benchmark.params; settings...))
    chosen = tune!(configured).params
    chosen.gctrial && GC.gc()
    trial, value = Trial(chosen), nothing
    deadline = Base.clock_seconds() + chosen.seconds
    while length(trial) == 0 || (length(trial) < chosen.samples && Base.clock_seconds() < deadline)
        chosen.gcsample && GC.gc()
        taken = sample(configured, chosen.evals)
        value = taken.value
        push!(trial.times, taken.nanoseconds / chosen.evals)
        push!(trial.gctimes, taken.counters.total_time / chosen.evals)
        trial.memory = min(trial.memory, taken.counters.allocd ÷ chosen.evals)
        trial.allocs = min(trial.allocs, taken.counters.objects ÷ chosen.evals)
    end
    LAST_RESULT[] = nothing
    trial, value
end

Base.run(benchmark::Benchmark; settings...) = trial_and_value(benchmark; settings...)[1]
