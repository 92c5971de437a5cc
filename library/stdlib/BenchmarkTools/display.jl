# How results are printed: one line for `@btime`, and a summary with a histogram for a `Trial`.
# The histogram leaves out the slowest hundredth of the samples, which would squeeze the rest into one column.

function prettytime(nanoseconds::Real)
    isfinite(nanoseconds) || return string(nanoseconds)
    power = nanoseconds < 1e3 ? 0 : nanoseconds < 1e6 ? 1 : nanoseconds < 1e9 ? 2 : 3
    string(Base.fixed_point(nanoseconds / 1000^power, 3), ' ', ("ns", "μs", "ms", "s")[power+1])
end

counted(count::Int, noun::String) = string(count, ' ', noun, count == 1 ? "" : "s")

function print_least(trial::Trial, value)
    println("  ", prettytime(time(trial)), " (", counted(trial.allocs, "allocation"), ": ",
        Base.format_bytes(trial.memory), ")")
    value
end

const BARS = collect(" ▁▂▃▄▅▆▇█")
const HISTOGRAM_WIDTH = 60
const HISTOGRAM_HEIGHT = 2

function print_histogram(io::IO, times::Vector{Float64})
    shown = sort(times)[1:ceil(Int, 0.99 * length(times))]
    low, high = extrema(shown)
    counts = zeros(Int, HISTOGRAM_WIDTH)
    for time in shown
        counts[high == low ? 1 : 1 + floor(Int, (time - low) / (high - low) * (HISTOGRAM_WIDTH - 1))] += 1
    end
    heights = ceil.(Int, counts .* (8 * HISTOGRAM_HEIGHT / maximum(counts)))
    for row in HISTOGRAM_HEIGHT-1:-1:0
        println(io, "  ", rstrip(join(BARS[clamp(height - 8row, 0, 8)+1] for height in heights)))
    end
    println(io, "  ", rpad(prettytime(low), HISTOGRAM_WIDTH ÷ 2), lpad(prettytime(high), HISTOGRAM_WIDTH ÷ 2))
end

Base.show(io::IO, x::Union{Trial,TrialEstimate}) = print(io, nameof(typeof(x)), '(', prettytime(time(x)), ')')
Base.show(io::IO, x::Benchmark) =
    print(io, "Benchmark(evals=", x.params.evals, ", seconds=", x.params.seconds, ", samples=", x.params.samples, ')')

function Base.show(io::IO, ::MIME"text/plain", trial::Trial)
    times = trial.times
    println(io, "BenchmarkTools.Trial: ", counted(length(trial), "sample"), " with ",
        counted(trial.params.evals, "evaluation"), " each.")
    println(io, " Range (min … max):  ", prettytime(minimum(times)), " … ", prettytime(maximum(times)))
    println(io, " Time  (median):     ", prettytime(median(times)))
    println(io, " Time  (mean ± σ):   ", prettytime(mean(times)), " ± ", prettytime(std(times)))
    println(io, " GC    (mean):       ", Base.fixed_point(100 * sum(trial.gctimes) / max(sum(times), 1), 2), "%\n")
    print_histogram(io, times)
    print(io, "\n Memory estimate: ", Base.format_bytes(trial.memory), ", allocs estimate: ", trial.allocs, '.')
end
