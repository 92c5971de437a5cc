# Channels: queues through which tasks hand each other values.
# A channel without a buffer makes `put!` wait until some task is taking.

"The supertype of the queues that support `put!` and `take!`."
abstract type AbstractChannel{T} end

push!(channel::AbstractChannel, item) = (put!(channel, item); channel)
popfirst!(channel::AbstractChannel) = take!(channel)

"""
    Channel{T}(size = 0)
    Channel{T}(f, size = 0; taskref = nothing, spawn = false)

A queue between tasks that holds up to `size` items. Given `f`, run `f(channel)` in a new task, and close the channel
when it ends.
"""
mutable struct Channel{T} <: AbstractChannel{T}
    const data::Vector{T}
    const sz_max::Int
    const cond_take::Condition
    const cond_put::Condition
    const cond_wait::Condition
    const guard::ReentrantLock
    state::Symbol
    excp::Union{Exception,Nothing}

    function Channel{T}(size::Integer = 0) where {T}
        size < 0 && throw(ArgumentError("Channel size must be either 0, a positive integer or Inf"))
        new(T[], size, Condition(), Condition(), Condition(), ReentrantLock(), :open, nothing)
    end
end

Channel{T}(size::AbstractFloat) where {T} = Channel{T}(size == Inf ? typemax(Int) : convert(Int, size))
Channel(size::Real = 0) = Channel{Any}(size)
Channel(f::Function, size::Real = 0; options...) = Channel{Any}(f, size; options...)

function Channel{T}(f::Function, size::Real = 0; taskref = nothing, spawn::Bool = false, threadpool = nothing) where {T}
    channel = Channel{T}(size)
    task = Task(() -> f(channel))
    task.sticky = !spawn
    bind(channel, task)
    spawn ? schedule(task) : yield(task)
    taskref === nothing || (taskref[] = task)
    channel
end

eltype(::Type{Channel{T}}) where {T} = T
IteratorSize(::Type{<:Channel}) = SizeUnknown()
isopen(channel::Channel) = channel.state === :open
isbuffered(channel::Channel) = channel.sz_max > 0
n_avail(channel::Channel) = length(channel.data) + length(channel.cond_put.waitq)
isempty(channel::Channel) = !isready(channel)
lock(channel::Channel) = lock(channel.guard)
lock(f, channel::Channel) = lock(f, channel.guard)
unlock(channel::Channel) = unlock(channel.guard)
trylock(channel::Channel) = trylock(channel.guard)

"Whether `take!` would find an item without waiting."
isready(channel::Channel) = n_avail(channel) > 0

closed_exception() = InvalidStateException("Channel is closed.", :closed)
check_channel_state(channel::Channel) = isopen(channel) || throw(channel.excp)

function close(channel::Channel, reason::Exception = closed_exception())
    channel.state = :closed
    channel.excp = reason
    notify_error(channel.cond_take, reason)
    notify_error(channel.cond_wait, reason)
    notify_error(channel.cond_put, reason)
    nothing
end

"""
    bind(channel, task)

Close `channel` when `task` ends. If the task fails, the tasks that use the channel get its error.
"""
function bind(channel::Channel, task::Task)
    run_after(task, Task() do
        isopen(channel) && close(channel, istaskfailed(task) ? TaskFailedException(task) : closed_exception())
    end)
    channel
end

"""
    put!(channel, item)

Add `item` to the channel, waiting while there is no room for it.
"""
function put!(channel::Channel{T}, value) where {T}
    check_channel_state(channel)
    item = convert(T, value)
    isbuffered(channel) ? put_buffered!(channel, item) : hand_over!(channel, item)
    item
end

function put_buffered!(channel::Channel, item)
    while length(channel.data) >= channel.sz_max
        wait(channel.cond_put)
        check_channel_state(channel)
    end
    push!(channel.data, item)
    wake_all!(channel.cond_take.waitq, nothing, false)
    wake_all!(channel.cond_wait.waitq, nothing, false)
end

function hand_over!(channel::Channel, item)
    while isempty(channel.cond_take)
        wake_all!(channel.cond_wait.waitq, nothing, false)
        wait(channel.cond_put)
        check_channel_state(channel)
    end
    yield(dequeue!(channel.cond_take.waitq), item)
end

function await_item(channel::Channel)
    while isempty(channel.data)
        check_channel_state(channel)
        wait(channel.cond_take)
    end
end

function take!(channel::Channel{T}) where {T}
    if isbuffered(channel)
        await_item(channel)
        notify(channel.cond_put, nothing, false, false)
        return popfirst!(channel.data)
    end
    check_channel_state(channel)
    notify(channel.cond_put, nothing, false, false)
    wait(channel.cond_take)::T
end

function fetch(channel::Channel)
    isbuffered(channel) || error("`fetch` is not supported on an unbuffered Channel.")
    await_item(channel)
    first(channel.data)
end

function wait(channel::Channel)
    while !isready(channel)
        check_channel_state(channel)
        wait(channel.cond_wait)
    end
end

function empty!(channel::Channel)
    empty!(channel.data)
    notify(channel.cond_put)
    channel
end

is_plain_closing(exception) = isa(exception, InvalidStateException) && exception.state === :closed

function iterate(channel::Channel, state = nothing)
    isempty(channel.data) && is_plain_closing(channel.excp) && return nothing
    try
        (take!(channel), nothing)
    catch exception
        is_plain_closing(exception) ? nothing : rethrow()
    end
end

show(io::IO, channel::Channel) = print(io, typeof(channel), '(', channel.sz_max, ')')

function show(io::IO, ::MIME"text/plain", channel::Channel)
    show(io, channel)
    get(io, :compact, false) && return
    count = n_avail(channel)
    print(io, " (", !isopen(channel) ? "closed" : count == 0 ? "empty" :
        string(count, count == 1 ? " item" : " items", " available"), ')')
end
