# `Task`: a computation with a stack of its own, and what can be asked about one.
# Each runs on a coroutine of the engine. `scheduler.jl` decides which runs when.

"""
    Task(f)

A task that will call `f()` once it is scheduled.
"""
mutable struct Task
    code::Any
    state::Symbol
    # Until the task ends, this is what its next resumption delivers: a value, or an exception if `_isexception`.
    result::Any
    _isexception::Bool
    started::Bool
    sticky::Bool
    coroutine::Union{Core.Coroutine,Nothing}
    queue::Union{Vector{Task},Nothing}
    waiters::Union{Vector{Task},Nothing}
    storage::Union{IdDict{Any,Any},Nothing}
    logstate::Any
    failure::Any
    # How many tasks, each waiting for the next, led to this one before it started.
    depth::Int

    Task(code, logstate, coroutine::Union{Core.Coroutine,Nothing}) =
        new(code, :runnable, nothing, false, coroutine !== nothing, true, coroutine, nothing, nothing, nothing,
            logstate, nothing, 0)
end

# Recursion through tasks fills no single stack, so it has a limit of its own.
const MAX_TASK_DEPTH = 50_000
const MAX_FAILURES_SHOWN = 8

Task(f, reserved_stack::Integer = 0) = Task(f, current_task().logstate, nothing)

@inline function getproperty(task::Task, name::Symbol)
    name === :exception && return getfield(task, :state) === :failed ? getfield(task, :result) : nothing
    name === :backtrace && return getfield(task, :state) === :failed ? current_exceptions(task)[end].backtrace : nothing
    getfield(task, name)
end

show(io::IO, task::Task) = print(io, "Task (", task.state, ") @0x", string(objectid(task); base = 16, pad = 16))

function show(io::IO, ::MIME"text/plain", task::Task)
    show(io, task)
    istaskfailed(task) || return
    println(io)
    show_exception_stack(io, current_exceptions(task))
end

function showerror(io::IO, e::TaskFailedException, trace; backtrace::Bool = true)
    print(io, "TaskFailedException")
    backtrace && _show_origin(io, e, trace)
    shown = get(io, :failures_shown, 0) + 1
    task, skipped = shown == MAX_FAILURES_SHOWN ? _first_to_fail(e.task) : (e.task, 0)
    skipped > 0 && print(io, "\n\n    ...through $skipped more tasks")
    context = IOContext(io, :failures_shown => shown)
    nested = sprint(show_exception_stack, current_exceptions(task; backtrace); context)
    print(io, "\n\n    nested task error: ", replace(nested, "\n" => "\n    "))
end
showerror(io::IO, e::TaskFailedException) = showerror(io, e, Any[])

# The task whose own error was passed up to `task`, and how many tasks passed it on.
function _first_to_fail(task::Task)
    for skipped in 0:MAX_TASK_DEPTH
        cause = task.result
        cause isa CompositeException && !isempty(cause) && (cause = first(cause.exceptions))
        cause isa TaskFailedException && istaskfailed(cause.task) || return task, skipped
        task = cause.task
    end
    task, MAX_TASK_DEPTH + 1
end

"""
    current_task()

The task that is running.
"""
function current_task()
    coroutine = Core._current_coroutine()
    task = isdefined(coroutine, :task) ? coroutine.task : nothing
    isa(task, Task) && return task
    coroutine.task = SCHEDULER.root = Task(nothing, nothing, coroutine)
end

"Whether the task has ended, with a result or with an exception."
istaskdone(task::Task) = task.state !== :runnable

"Whether the task has begun to run."
istaskstarted(task::Task) = task.started

"Whether the task ended with an exception."
istaskfailed(task::Task) = task.state === :failed

task_result(task::Task) = task.result

function current_exceptions(task::Task; backtrace::Bool = true)
    task === current_task() && return current_exceptions(; backtrace)
    istaskdone(task) ||
        error("Inspecting the exception stack of a task which might be running concurrently isn't allowed.")
    _exception_entries(istaskfailed(task) ? task.failure : Any[], backtrace)
end

"""
    task_local_storage([key, [value]])
    task_local_storage(f, key, value)

The dictionary that belongs to the current task, or read or set one entry of it. Given `f`, set the entry only while
`f()` runs.
"""
function task_local_storage()
    task = current_task()
    storage = task.storage
    storage === nothing ? (task.storage = IdDict{Any,Any}()) : storage
end
task_local_storage(key) = task_local_storage()[key]
task_local_storage(key, value) = task_local_storage()[key] = value

function task_local_storage(f::Function, key, value)
    storage = task_local_storage()
    was_set = haskey(storage, key)
    previous = get(storage, key, nothing)
    storage[key] = value
    try
        f()
    finally
        was_set ? (storage[key] = previous) : delete!(storage, key)
    end
end

# Makes `follower` runnable when `task` ends.
function run_after(task::Task, follower::Task)
    istaskdone(task) && return enqueue!(SCHEDULER.runnable, follower)
    task.waiters === nothing && (task.waiters = Task[])
    enqueue!(task.waiters, follower)
end

function _wait(task::Task)
    task === current_task() && error("deadlock detected: cannot wait on current task")
    if !task.started
        task.depth = current_task().depth + 1
        task.depth > MAX_TASK_DEPTH && (task.code = () -> throw(StackOverflowError()))
    end
    while !istaskdone(task)
        run_after(task, current_task())
        wait()
    end
end

function wait(task::Task)
    _wait(task)
    istaskfailed(task) && throw(TaskFailedException(task))
    nothing
end

"""
    fetch(x)

Wait for a task and return its result, or return the next item of a channel without removing it. Any other `x` is its
own result.
"""
fetch(x) = x
function fetch(task::Task)
    wait(task)
    task.result
end

"""
    errormonitor(task)

Print the error of `task` to `stderr` if it fails, and return `task`.
"""
function errormonitor(task::Task)
    run_after(task, Task() do
        istaskfailed(task) || return
        printstyled(stderr, "Unhandled Task "; bold = true, color = :light_red)
        display_error(stderr, current_exceptions(task))
    end)
    task
end
