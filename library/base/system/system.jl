# The running program: its start and end, tasks, code loading, timing, logging and documentation.
# It ends by giving `Main` its first names.

export ARGS, PROGRAM_FILE, atexit, exit, isinteractive, atreplinit, @main, disable_sigint, reenable_sigint
export Task, @task, @async, @sync, current_task, istaskdone, istaskstarted, istaskfailed, schedule, yield, yieldto,
    wait, fetch, task_local_storage, errormonitor, asyncmap, asyncmap!
export Condition, notify, ReentrantLock, lock, unlock, trylock, islocked, @lock, Timer, sleep, timedwait
export AbstractChannel, Channel, put!, isready, bind, Threads
export @ccall, @cfunction, cglobal
export include_string, include_dependency, evalfile, @__DIR__, LOAD_PATH, DEPOT_PATH, pathof, pkgdir, pkgversion,
    __precompile__
export time_ns, @time, @timev, @showtime, @timed, @elapsed, @allocated, @allocations
export @debug, @info, @warn, @error, Docs, @doc, retry, ExponentialBackOff

include("tasks.jl")
include("scheduler.jl")
include("conditions.jl")
include("locks.jl")
include("timers.jl")
include("task_macros.jl")
include("channels.jl")
include("async_map.jl")
include("Threads.jl")
include("retry.jl")
include("timing.jl")
include("CoreLogging.jl")
include("Docs.jl")
include("lifecycle.jl")
include("command_line.jl")
include("foreign_calls.jl")
include("uuid.jl")
include("environments.jl")
include("packages.jl")
include("embedding.jl")

Core.eval(Main, quote
    using Base
    eval(x) = Core.eval(Main, x)
    include(path::AbstractString) = Base.include(Main, path)
    include(transform::Function, path::AbstractString) = Base.include(transform, Main, path)
end)
