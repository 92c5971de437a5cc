# The module `Threads`, for an engine that has one thread.
# Programs written for several run unchanged: spawned work becomes a task, and an atomic operation is an ordinary one.

"Parallel loops, spawned tasks and atomic values. In Julienne they all run on one thread."
module Threads

using Base: Event, AbstractLock, GenericCondition, isexpr

export threadid, nthreads, threadpool, nthreadpools, @threads, @spawn, SpinLock, Event, Atomic, atomic_cas!,
    atomic_xchg!, atomic_add!, atomic_sub!, atomic_and!, atomic_nand!, atomic_or!, atomic_xor!, atomic_max!,
    atomic_min!, atomic_fence

"The number of the thread that is running, which is always 1."
threadid(task::Task = current_task()) = 1

"How many threads there are in a pool."
nthreads(pool::Symbol = :default) = threadpoolsize(pool)

function threadpoolsize(pool::Symbol = :default)
    pool === :default ? 1 : pool === :interactive ? 0 : error("invalid threadpool specified")
end

"The pool that a thread or a task belongs to."
threadpool(which = 1) = :default
nthreadpools() = 2
maxthreadid() = 1

"A lock for short waits. With one thread, spinning could never end, so it sleeps as `ReentrantLock` does."
struct SpinLock <: AbstractLock
    guard::ReentrantLock

    SpinLock() = new(ReentrantLock())
end
Base.trylock(spin::SpinLock) = !islocked(spin) && trylock(spin.guard)
Base.lock(spin::SpinLock) = lock(spin.guard)
Base.unlock(spin::SpinLock) = unlock(spin.guard)
Base.islocked(spin::SpinLock) = islocked(spin.guard)
Base.assert_havelock(spin::SpinLock) = Base.assert_havelock(spin.guard)
Base.unlockall(spin::SpinLock) = Base.unlockall(spin.guard)
Base.relockall(spin::SpinLock, depth::Int) = Base.relockall(spin.guard, depth)

"A condition whose lock must be held to `wait` for it or `notify` it."
const Condition = GenericCondition{ReentrantLock}

"""
    Threads.@spawn [pool] expression

Schedule a task that evaluates `expression`, and return it. `\$x` inside stands for the value that `x` has now.
"""
macro spawn(arguments...)
    1 <= length(arguments) <= 2 || throw(ArgumentError("wrong number of arguments in @spawn"))
    Base.spawning_code(arguments[end], __source__, false)
end

"""
    Threads.@threads [schedule] for ... end

Share the passes of a loop among the threads, and wait for all of them.
"""
macro threads(arguments...)
    1 <= length(arguments) <= 2 || throw(ArgumentError("wrong number of arguments in @threads"))
    if length(arguments) == 2 && !(arguments[1] in (QuoteNode(:static), QuoteNode(:dynamic), QuoteNode(:greedy)))
        throw(ArgumentError("unsupported schedule argument in @threads"))
    end
    loop = arguments[end]
    isexpr(loop, :for) || throw(ArgumentError("@threads requires a `for` loop expression"))
    isexpr(loop.args[1], :(=)) || throw(ArgumentError("nested outer loops are not currently supported by @threads"))
    variable, passes = loop.args[1].args
    :(run_loop($(esc(passes))) do range
        for $(esc(variable)) in range
            $(esc(loop.args[2]))
        end
    end)
end

run_loop(body, range) = Base.sync_end(Any[schedule(Task(() -> body(range)))])

"""
    Threads.foreach(f, channel; ntasks = nthreads())

Call `f` on each item of a channel, from `ntasks` tasks.
"""
foreach(f, channel::Channel; schedule = nothing, ntasks::Integer = nthreads()) =
    Base.sync_end(Any[@async Base.foreach(f, channel) for _ in 1:ntasks])

"""
    Threads.Atomic{T}(value = zero(T))

A number, read and written as `x[]`, that the `atomic_` functions change in one step. Each returns the old value.
"""
mutable struct Atomic{T<:Union{Bool,Base.BitInteger,Base.IEEEFloat}}
    value::T

    Atomic{T}(value = zero(T)) where {T} = new(value)
end
Atomic() = Atomic{Int}()

Base.getindex(x::Atomic) = x.value
Base.setindex!(x::Atomic, value) = x.value = value
Base.eltype(::Type{Atomic{T}}) where {T} = T

"Store `new` and return the old value."
function atomic_xchg!(x::Atomic{T}, new::T) where {T}
    old = x.value
    x.value = new
    old
end

"Store `new` if `x` holds `expected`, and return the old value."
atomic_cas!(x::Atomic{T}, expected::T, new::T) where {T} = x.value === expected ? atomic_xchg!(x, new) : x.value

atomic_add!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, x.value + operand)
atomic_sub!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, x.value - operand)
atomic_and!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, x.value & operand)
atomic_nand!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, ~(x.value & operand))
atomic_or!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, x.value | operand)
atomic_xor!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, xor(x.value, operand))
atomic_max!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, max(x.value, operand))
atomic_min!(x::Atomic{T}, operand::T) where {T} = atomic_xchg!(x, min(x.value, operand))

"Order memory operations between threads. One thread already sees its own in order."
atomic_fence() = nothing

end
