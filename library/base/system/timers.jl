# Timers and `sleep`. The scheduler fires the timers that are due whenever it picks a task.
# It sleeps in the engine only when no task can run.

"A clock in nanoseconds that never goes back. Only differences between readings have meaning."
time_ns() = Core._time_ns() % UInt64

clock_seconds() = time_ns() / 1e9

"""
    Timer([callback], delay; interval = 0)

A timer that fires after `delay` seconds, and then every `interval` seconds if that is positive, until it is closed.
Tasks can `wait` for it. A `callback` is called with the timer each time that it fires.
"""
mutable struct Timer
    deadline::Float64
    const interval::Float64
    const waiting::Condition
    isopen::Bool
    set::Bool

    function Timer(delay::Real; interval::Real = 0.0)
        delay >= 0 || throw(ArgumentError("timer cannot have negative timeout of $delay seconds"))
        interval >= 0 || throw(ArgumentError("timer cannot have negative repeat interval of $interval seconds"))
        start_timer!(new(clock_seconds() + delay, interval, Condition(), true, false))
    end
end

function Timer(callback::Function, delay::Real; interval::Real = 0.0)
    timer = Timer(delay; interval)
    errormonitor(schedule(Task() do
        while await_firing(timer)
            callback(timer)
        end
    end))
    timer
end

function start_timer!(timer::Timer)
    timers = SCHEDULER.timers
    low, high = 1, length(timers) + 1
    while low < high
        middle = (low + high) >> 1
        (timers[middle]::Timer).deadline > timer.deadline ? (low = middle + 1) : (high = middle)
    end
    insert!(timers, low, timer)
    timer
end

function fire_timers(may_sleep::Bool)
    timers = SCHEDULER.timers
    now = clock_seconds()
    pause = (last(timers)::Timer).deadline - now
    if may_sleep && pause > 0
        Core._stream_flush_all()
        Core._sleep(min(pause, 3600.0))
        now = clock_seconds()
    end
    while !isempty(timers) && (last(timers)::Timer).deadline <= now
        timer = pop!(timers)::Timer
        timer.set = true
        timer.isopen = timer.interval > 0
        timer.deadline = now + max(timer.interval, 1e-3)
        timer.isopen && start_timer!(timer)
        notify(timer.waiting, true, true, false)
    end
end

# Whether the timer fired, rather than being closed.
function await_firing(timer::Timer)
    fired = timer.set || (timer.isopen && wait(timer.waiting)::Bool)
    timer.set = false
    fired
end

wait(timer::Timer) = await_firing(timer) ? nothing : throw(EOFError())
isopen(timer::Timer) = timer.isopen
show(io::IO, timer::Timer) = print(io, "Timer (", isopen(timer) ? "open" : "closed", ")")

function close(timer::Timer)
    timer.isopen || return
    timer.isopen = false
    filter!(other -> other !== timer, SCHEDULER.timers)
    notify(timer.waiting, false, true, false)
    nothing
end

"""
    sleep(seconds)

Let other tasks run for at least this long.
"""
function sleep(seconds::Real)
    seconds >= 0 || throw(ArgumentError("cannot sleep for $seconds seconds"))
    timer = Timer(seconds)
    try
        wait(timer)
    finally
        close(timer)
    end
end

"""
    timedwait(test, timeout; pollint = 0.1)

Call `test()` every `pollint` seconds. Return `:ok` once it is true, or `:timed_out` after `timeout` seconds.
"""
function timedwait(test, timeout::Real; pollint::Real = 0.1)
    pollint >= 1e-3 || throw(ArgumentError("pollint must be ≥ 1 millisecond"))
    deadline = clock_seconds() + timeout
    test() && return :ok
    while true
        sleep(pollint)
        test() && return :ok
        clock_seconds() > deadline && return :timed_out
    end
end
