# The standard library that finds where a program spends its time, by sampling the calls in progress.
# `Allocs.jl` and `line_bytes.jl` find where it allocates.

"A sampling profiler: run code under `@profile`, then read the result with `Profile.print`."
module Profile

using Base.StackTraces: StackFrame

export @profile

"The calls that were in progress, outermost first, during `ticks` ticks of the profiler's clock."
struct Sample
    ticks::Int
    frames::Vector{StackFrame}
end

const SAMPLES = Sample[]
const DELAY = Ref(0.001)

"""
    Profile.init(; delay = 0.001)

Set the seconds between samples. The keyword `n` is accepted and ignored: the buffer grows as needed, up to two million
frames.
"""
init(; delay::Real = DELAY[], n = nothing) = (DELAY[] = delay; nothing)

"Forget the samples taken so far."
clear() = (empty!(SAMPLES); nothing)

"The samples taken since the last `clear`."
fetch() = copy(SAMPLES)

start_timer() = Core._start_sampling(DELAY[])

function stop_timer()
    for (ticks, trace) in Core._stop_sampling()
        frames = reverse!(Base._relevant_frames(trace))
        isempty(frames) || push!(SAMPLES, Sample(ticks, frames))
    end
end

"""
    @profile expression

Evaluate `expression` while sampling, and return its value. The samples add to those of earlier runs.
"""
macro profile(x)
    quote
        start_timer()
        try
            $(esc(x))
        finally
            stop_timer()
        end
    end
end

include("reports.jl")
include("line_bytes.jl")
include("Allocs.jl")

end
