# Conditions: queues of tasks that wait for a notification.
# A condition carries a lock, which a waiting task gives up and takes back.

abstract type AbstractLock end

# The lock of a plain `Condition`. With one thread it always counts as held.
struct AlwaysLockedST <: AbstractLock end
lock(::AlwaysLockedST) = nothing
unlock(::AlwaysLockedST) = nothing
trylock(::AlwaysLockedST) = true
islocked(::AlwaysLockedST) = true
assert_havelock(::AlwaysLockedST) = nothing
unlockall(::AlwaysLockedST) = 0
relockall(::AlwaysLockedST, depth::Int) = nothing

struct GenericCondition{L<:AbstractLock}
    waitq::Vector{Task}
    lock::L
end
GenericCondition{L}() where {L<:AbstractLock} = GenericCondition{L}(Task[], L())
GenericCondition{L}(guard::L) where {L<:AbstractLock} = GenericCondition{L}(Task[], guard)
GenericCondition(guard::AbstractLock) = GenericCondition{typeof(guard)}(Task[], guard)

"""
    Condition()

An event that tasks can `wait` for. `notify` wakes those that are waiting at that moment, and is not remembered.
"""
const Condition = GenericCondition{AlwaysLockedST}

lock(condition::GenericCondition) = lock(condition.lock)
unlock(condition::GenericCondition) = unlock(condition.lock)
trylock(condition::GenericCondition) = trylock(condition.lock)
islocked(condition::GenericCondition) = islocked(condition.lock)
lock(f, condition::GenericCondition) = lock(f, condition.lock)
isempty(condition::GenericCondition) = isempty(condition.waitq)
show(io::IO, ::Condition) = print(io, "Condition()")

function wait(condition::GenericCondition; first::Bool = false)
    assert_havelock(condition.lock)
    enqueue!(condition.waitq, current_task())
    first && pushfirst!(condition.waitq, pop!(condition.waitq))
    depth = unlockall(condition.lock)
    try
        wait()
    finally
        relockall(condition.lock, depth)
    end
end

"""
    notify(condition, value = nothing; all = true, error = false)

Wake the tasks that wait for `condition`, or only the first, and return how many woke. With `error = true`, `value` is
thrown in them.
"""
notify(condition::GenericCondition, value = nothing; all::Bool = true, error::Bool = false) =
    notify(condition, value, all, error)

function notify(condition::GenericCondition, value, all::Bool, error::Bool)
    assert_havelock(condition.lock)
    (all || isempty(condition)) && return wake_all!(condition.waitq, value, error)
    enqueue!(SCHEDULER.runnable, deliver!(dequeue!(condition.waitq), value, error))
    1
end

notify_error(condition::GenericCondition, exception) = notify(condition, exception, true, true)

"""
    Base.Event([autoreset = false])

A flag that tasks can `wait` for. `notify` sets it and `reset` clears it. With `autoreset`, each notification lets one
task through.
"""
mutable struct Event
    const waiting::Condition
    const autoreset::Bool
    set::Bool

    Event(autoreset::Bool = false) = new(Condition(), autoreset, false)
end

function wait(event::Event)
    event.set ? (event.set = !event.autoreset) : wait(event.waiting)
    nothing
end

function notify(event::Event)
    woken = notify(event.waiting, nothing, !event.autoreset, false)
    event.set = !event.autoreset || woken == 0
    nothing
end

reset(event::Event) = (event.set = false; nothing)
