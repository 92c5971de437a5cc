# Calling a function again after it fails, with growing pauses in between.
# It suits operations that fail for passing reasons, such as a busy file.

"""
    ExponentialBackOff(; n = 1, first_delay = 0.05, max_delay = 10.0, factor = 5.0, jitter = 0.1)

`n` delays in seconds, each about `factor` times the one before, for `retry`.
"""
struct ExponentialBackOff
    n::Int
    first_delay::Float64
    max_delay::Float64
    factor::Float64
    jitter::Float64
end
function ExponentialBackOff(; n = 1, first_delay = 0.05, max_delay = 10.0, factor = 5.0, jitter = 0.1)
    all(>=(0), (n, first_delay, max_delay, factor, jitter)) || error("all inputs must be non-negative")
    ExponentialBackOff(n, first_delay, max_delay, factor, jitter)
end
length(delays::ExponentialBackOff) = delays.n
eltype(::Type{ExponentialBackOff}) = Float64
function iterate(delays::ExponentialBackOff, (left, delay) = (delays.n, min(delays.first_delay, delays.max_delay)))
    left < 1 && return nothing
    spread = 1 + delays.jitter * (2 * rand() - 1)
    delay, (left - 1, min(delays.max_delay, delay * delays.factor * spread))
end

"""
    retry(f; delays = ExponentialBackOff(), check = nothing)

A function that calls `f`, and after an exception waits for the next delay and calls it again.
`check(state, exception)` may return `false` to give up at once.
"""
function retry(f; delays = ExponentialBackOff(), check = nothing)
    function (args...; keywords...)
        step = iterate(delays)
        while step !== nothing
            delay, state = step
            try
                return f(args...; keywords...)
            catch exception
                verdict = check === nothing ? true : check(state, exception)
                if isa(verdict, Tuple)
                    state, verdict = verdict
                end
                verdict || rethrow()
            end
            sleep(delay)
            step = iterate(delays, state)
        end
        f(args...; keywords...)
    end
end
