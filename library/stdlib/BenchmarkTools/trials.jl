# The settings of a benchmark, its samples, and the estimates that sum them up.
# Every time is in nanoseconds for one evaluation.

"""
How long to measure: at most `samples` samples of `evals` evaluations each, within `seconds`. An `evals` of 0 is chosen
by `tune!`.
"""
Base.@kwdef mutable struct Parameters
    seconds::Float64 = 5.0
    samples::Int = 10_000
    evals::Int = 0
    gctrial::Bool = true
    gcsample::Bool = false
end

"The settings that a benchmark starts from."
const DEFAULT_PARAMETERS = Parameters()

function with_settings(base::Parameters; settings...)
    merged = Parameters((getfield(base, name) for name in fieldnames(Parameters))...)
    for (name, value) in settings
        hasfield(Parameters, name) || throw(ArgumentError("unknown benchmark setting `$name`"))
        setproperty!(merged, name, value)
    end
    merged.samples > 0 && merged.evals >= 0 || throw(ArgumentError("`samples` and `evals` must be positive"))
    merged
end

"The samples of one run of a benchmark, with the least memory and the fewest allocations that an evaluation took."
mutable struct Trial
    const params::Parameters
    const times::Vector{Float64}
    const gctimes::Vector{Float64}
    memory::Int
    allocs::Int
end
Trial(params::Parameters) = Trial(params, Float64[], Float64[], typemax(Int), typemax(Int))

"One figure for a `Trial`, such as its minimum or its median."
struct TrialEstimate
    params::Parameters
    time::Float64
    gctime::Float64
    memory::Int
    allocs::Int
end

estimate(statistic, trial::Trial) =
    TrialEstimate(trial.params, statistic(trial.times), statistic(trial.gctimes), trial.memory, trial.allocs)

Base.length(trial::Trial) = length(trial.times)
Base.minimum(trial::Trial) = estimate(minimum, trial)
Base.maximum(trial::Trial) = estimate(maximum, trial)
mean(trial::Trial) = estimate(mean, trial)
median(trial::Trial) = estimate(median, trial)
std(trial::Trial) = estimate(std, trial)

Base.time(x::TrialEstimate) = x.time
Base.time(trial::Trial) = minimum(trial.times)
Base.isless(a::TrialEstimate, b::TrialEstimate) = isless(a.time, b.time)

"The nanoseconds of one evaluation that went to the collector."
gctime(x::TrialEstimate) = x.gctime
gctime(trial::Trial) = minimum(trial.gctimes)

"The bytes of collected heap that one evaluation takes."
memory(x::Union{Trial,TrialEstimate}) = x.memory

"The number of objects that one evaluation puts on the collected heap."
allocs(x::Union{Trial,TrialEstimate}) = x.allocs

"The settings of a benchmark or of its result."
params(x) = x.params
