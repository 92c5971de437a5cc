# Which task runs next. Tasks share one thread, and switch only where they wait or yield.
# A task is in at most one queue: that of the runnable tasks, or that of the thing it waits for.

mutable struct Scheduler
    const runnable::Vector{Task}
    # The timers that are running, soonest last.
    const timers::Vector{Any}
    root::Union{Task,Nothing}
end

const SCHEDULER = Scheduler(Task[], Any[], nothing)

function enqueue!(queue::Vector{Task}, task::Task)
    task.queue = queue
    push!(queue, task)
    task
end

function dequeue!(queue::Vector{Task})
    task = popfirst!(queue)
    task.queue = nothing
    task
end

function leave_queue!(task::Task)
    queue = task.queue
    queue === nothing && return
    filter!(other -> other !== task, queue)
    task.queue = nothing
end

function deliver!(task::Task, value, is_exception::Bool)
    task.result = value
    task._isexception = is_exception
    task
end

# Returns or throws what was delivered to the task that has just been resumed.
function receive!(task::Task)
    value, is_exception = task.result, task._isexception
    deliver!(task, nothing, false)
    is_exception ? throw(value) : value
end

# Blocks until some task can run. If none ever could, the root task gets an error instead of hanging for ever.
function next_task()
    while true
        isempty(SCHEDULER.timers) || fire_timers(isempty(SCHEDULER.runnable))
        if !isempty(SCHEDULER.runnable)
            task = dequeue!(SCHEDULER.runnable)
            istaskdone(task) || return task
        elseif isempty(SCHEDULER.timers)
            return interrupt_root(ConcurrencyViolationError("deadlock detected: every task is waiting, and no timer is running"))
        end
    end
end

function interrupt_root(exception)
    root = SCHEDULER.root::Task
    leave_queue!(root)
    deliver!(root, exception, true)
end

function coroutine_of(task::Task)
    existing = task.coroutine
    existing === nothing || return existing
    coroutine = Core._coroutine(() -> run_task(task))
    coroutine.task = task
    task.coroutine = coroutine
end

# The whole life of a task. The result is the coroutine to run after it.
function run_task(task::Task)
    task.started = true
    try
        receive!(task)
        task.result = _call_latest(task.code)
        task.state = :done
    catch exception
        task.failure = Core._exception_stack()
        deliver!(task, exception, true)
        task.state = :failed
    end
    task.coroutine = nothing
    waiters = task.waiters
    waiters === nothing || wake_all!(waiters, nothing, false)
    try
        coroutine_of(next_task())
    catch exception
        coroutine_of(interrupt_root(exception))
    end
end

function wake_all!(queue::Vector{Task}, value, is_exception::Bool)
    count = length(queue)
    while !isempty(queue)
        enqueue!(SCHEDULER.runnable, deliver!(dequeue!(queue), value, is_exception))
    end
    count
end

function switch_to(next::Task, current::Task)
    next === current || Core._switch(coroutine_of(next))
    receive!(current)
end

"""
    wait([x])

Let other tasks run until `x` is ready: a task ends, a condition is notified, a timer fires or a channel has an item.
With no argument, pause until this task is scheduled again.
"""
function wait()
    current = current_task()
    try
        switch_to(next_task(), current)
    catch
        leave_queue!(current)
        rethrow()
    end
end

"""
    schedule(task, [value]; error = false)

Make a task runnable. A task that is waiting receives `value`, or with `error = true` has it thrown.
"""
function schedule(task::Task)
    (istaskdone(task) || task.queue !== nothing) && error("schedule: Task not runnable")
    enqueue!(SCHEDULER.runnable, task)
end

function schedule(task::Task, value; error::Bool = false)
    error && leave_queue!(task)
    deliver!(schedule(task), value, error)
end

"""
    yield()
    yield(task, [value])

Let the other runnable tasks have a turn, or run `task` first.
"""
function yield()
    enqueue!(SCHEDULER.runnable, current_task())
    wait()
end

function yield(task::Task, value = nothing)
    (istaskdone(task) || task.queue !== nothing) && error("yield: Task not runnable")
    current = enqueue!(SCHEDULER.runnable, current_task())
    switch_to(deliver!(task, value, false), current)
end

"""
    yieldto(task, [value])

Switch to `task` without making the current task runnable.
"""
function yieldto(task::Task, value = nothing)
    istaskdone(task) && return istaskfailed(task) ? throw(task.result) : task.result
    leave_queue!(task)
    switch_to(deliver!(task, value, false), current_task())
end

function throwto(task::Task, exception)
    istaskdone(task) && error("throwto: Task not runnable")
    leave_queue!(task)
    switch_to(deliver!(task, exception, true), current_task())
end
