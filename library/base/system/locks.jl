# Locks and semaphores, which keep other tasks out across a wait.
# A task that finds one taken sleeps on a condition until it is released.

"""
    ReentrantLock()

A lock that one task holds at a time. That task may take it again, and must release it as many times.
"""
mutable struct ReentrantLock <: AbstractLock
    locked_by::Union{Task,Nothing}
    reentrancy_cnt::Int
    const waiting::Condition

    ReentrantLock() = new(nothing, 0, Condition())
end

"Whether some task holds the lock."
islocked(guard::ReentrantLock) = guard.reentrancy_cnt > 0

"""
    trylock([f], guard)

Take the lock if that needs no waiting, and return whether it was taken. Given `f`, return `f()` under the lock, or
`false`.
"""
function trylock(guard::ReentrantLock)
    task = current_task()
    islocked(guard) && guard.locked_by !== task && return false
    guard.locked_by = task
    guard.reentrancy_cnt += 1
    true
end

"""
    lock([f], guard)

Wait until the lock is free and take it. Given `f`, return `f()` and release the lock however that ends.
"""
function lock(guard::ReentrantLock)
    while !trylock(guard)
        wait(guard.waiting)
    end
end

"Release a lock that this task holds."
function unlock(guard::ReentrantLock)
    islocked(guard) || error("unlock count must match lock count")
    guard.locked_by === current_task() || error("unlock from wrong thread")
    (guard.reentrancy_cnt -= 1) == 0 && unlockall(guard)
    nothing
end

assert_havelock(guard::ReentrantLock) =
    guard.locked_by === current_task() || throw(ConcurrencyViolationError("lock must be held"))

function unlockall(guard::ReentrantLock)
    depth = guard.reentrancy_cnt
    guard.locked_by = nothing
    guard.reentrancy_cnt = 0
    notify(guard.waiting, nothing, true, false)
    depth
end

function relockall(guard::ReentrantLock, depth::Int)
    lock(guard)
    guard.reentrancy_cnt = depth
    nothing
end

"""
    @lock guard expression

Evaluate `expression` while holding the lock.
"""
macro lock(guard, body)
    quote
        local held = $(esc(guard))
        lock(held)
        try
            $(esc(body))
        finally
            unlock(held)
        end
    end
end

lock(f, guard::AbstractLock) = @lock guard f()

function trylock(f, guard::AbstractLock)
    trylock(guard) || return false
    try
        f()
    finally
        unlock(guard)
    end
end

"""
    Base.Semaphore(size)

A counter that lets at most `size` tasks be between `acquire` and `release`.
"""
mutable struct Semaphore
    const sem_size::Int
    curr_cnt::Int
    const waiting::Condition

    Semaphore(size::Integer) = size > 0 ? new(size, 0, Condition()) : throw(ArgumentError("Semaphore size must be > 0"))
end

"Wait for a free place in the semaphore and take it. Given a function first, hold the place only while it runs."
function acquire(semaphore::Semaphore)
    while semaphore.curr_cnt >= semaphore.sem_size
        wait(semaphore.waiting)
    end
    semaphore.curr_cnt += 1
    nothing
end

function acquire(f, semaphore::Semaphore)
    acquire(semaphore)
    try
        f()
    finally
        release(semaphore)
    end
end

"Give back a place in the semaphore."
function release(semaphore::Semaphore)
    semaphore.curr_cnt > 0 || error("release count must match acquire count")
    semaphore.curr_cnt -= 1
    notify(semaphore.waiting, nothing, false, false)
    nothing
end
