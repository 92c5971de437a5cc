# The standard library for work spread over processes, as it behaves when no workers have been added.
# Process 1 is then the only worker, so a remote call is a task.

"Remote calls, `pmap` and `@distributed`. Julienne cannot add worker processes, so they all run in this one."
module Distributed

using Base: isexpr

export myid, nprocs, nworkers, procs, workers, addprocs, rmprocs, Future, RemoteChannel, RemoteException, remotecall,
    remotecall_fetch, remotecall_wait, remote_do, pmap, @spawnat, @spawn, @fetch, @fetchfrom, @everywhere, @distributed

export AbstractWorkerPool, WorkerPool, CachingPool, default_worker_pool, clear!

"The supertype of sets of workers that `pmap` can be confined to."
abstract type AbstractWorkerPool end

"`WorkerPool(ids)` is a set of workers."
struct WorkerPool <: AbstractWorkerPool
    workers::Set{Int}
end
WorkerPool(ids::AbstractVector{<:Integer} = Int[]) = WorkerPool(Set{Int}(ids))
Base.length(pool::WorkerPool) = length(pool.workers)

"A `WorkerPool` whose workers keep the functions that they are sent, as this process does anyway."
const CachingPool = WorkerPool

"Release what the workers of a `CachingPool` keep."
clear!(pool::WorkerPool) = pool

"The pool of all workers."
default_worker_pool() = WorkerPool(workers())

"The number of this process."
myid() = 1

"How many processes there are."
nprocs() = 1

"How many processes take work. With no others, the first does."
nworkers() = 1

"The numbers of the processes."
procs() = [1]

"The numbers of the processes that take work."
workers() = [1]

"Remove worker processes. There are none, and the first process stays."
function rmprocs(ids...; waitfor::Real = typemax(Int))
    foreach(check_process, Iterators.flatten(ids))
    any(!isempty, ids) && @warn "rmprocs: process 1 not removed"
    schedule(Task(() -> nothing))
end

"Julia starts worker processes with this. Julienne cannot, and says so."
addprocs(arguments...; options...) = error("addprocs is not supported: Julienne runs distributed code in one process")

check_process(id) = id === :any || id == 1 || error("no process with id $id exists")

"Wraps an exception that a remote call threw."
struct RemoteException <: Exception
    pid::Int
    captured::CapturedException
end
Base.showerror(io::IO, e::RemoteException) = showerror(io, e.captured)

"""
    Future([process])

The place for one value that may not have been computed yet. `fetch` waits for it.
"""
struct Future
    slot::Channel{Any}
end
Future(id::Integer = 1) = (check_process(id); Future(Channel{Any}(1)))

Base.isready(future::Future) = isready(future.slot)
Base.wait(future::Future) = (fetch(future); future)
Base.fetch(future::Future) = (value = fetch(future.slot); isa(value, RemoteException) ? throw(value) : value)
Base.put!(future::Future, value) =
    isready(future) ? error("Future can be set only once") : (put!(future.slot, value); future)

"""
    RemoteChannel([make], [process])

A handle to the channel that `make()` returns.
"""
struct RemoteChannel{C<:AbstractChannel}
    channel::C
end
RemoteChannel(make::Function, id::Integer = 1) = (check_process(id); RemoteChannel(make()))
RemoteChannel(id::Integer = 1) = RemoteChannel(() -> Channel{Any}(1), id)

Base.put!(handle::RemoteChannel, value) = (put!(handle.channel, value); handle)
Base.eltype(::Type{RemoteChannel{C}}) where {C} = eltype(C)
Base.IteratorSize(::Type{<:RemoteChannel}) = Base.SizeUnknown()
for name in (:take!, :fetch, :wait, :isready, :isopen, :isempty, :close, :iterate)
    @eval Base.$name(handle::RemoteChannel, arguments...) = $name(handle.channel, arguments...)
end

"""
    remotecall(f, process, args...)

Start `f(args...)`, and return a `Future` for its result.
"""
function remotecall(f, id, arguments...; keywords...)
    check_process(id)
    future = Future()
    @async put!(future, try
        f(arguments...; keywords...)
    catch exception
        RemoteException(1, CapturedException(exception, catch_backtrace()))
    end)
    future
end

"Like `remotecall`, but wait for the result and return it."
remotecall_fetch(f, id, arguments...; keywords...) = fetch(remotecall(f, id, arguments...; keywords...))

"Like `remotecall`, but wait until the `Future` has its value."
remotecall_wait(f, id, arguments...; keywords...) = wait(remotecall(f, id, arguments...; keywords...))

"Start `f(args...)` without keeping its result. An error is printed."
remote_do(f, id, arguments...; keywords...) =
    (check_process(id); errormonitor(@async f(arguments...; keywords...)); nothing)

"""
    pmap(f, collections...; on_error = nothing, retry_delays = [])

Like `map`, with the calls shared among the workers. `on_error(exception)` gives the result of a call that throws.
"""
function pmap(f, collections...; on_error = nothing, retry_delays = (), retry_check = nothing, batch_size::Integer = 1,
    distributed::Bool = true)
    guarded = on_error === nothing ? f : (arguments...) -> try
        f(arguments...)
    catch exception
        on_error(exception)
    end
    map(isempty(retry_delays) ? guarded : retry(guarded; delays = retry_delays, check = retry_check), collections...)
end

pmap(f, ::AbstractWorkerPool, collections...; keywords...) = pmap(f, collections...; keywords...)

function joined(future::Future, group::Union{Base.TaskGroup,Nothing})
    group === nothing || put!(group, future)
    future
end

function spawning_code(id, body)
    group = Expr(:if, Expr(:isdefined, Base.sync_varname), Base.sync_varname, nothing)
    esc(:($joined($remotecall(() -> $body, $id), $group)))
end

"`@spawnat process expression` starts evaluating `expression`, and returns a `Future`."
macro spawnat(id, body)
    spawning_code(id, body)
end

"`@spawn expression` is `@spawnat :any expression`."
macro spawn(body)
    spawning_code(1, body)
end

"`@fetchfrom process expression` evaluates `expression` there, and returns its value."
macro fetchfrom(id, body)
    :(fetch($(spawning_code(id, body))))
end

"`@fetch expression` evaluates `expression` on some worker, and returns its value."
macro fetch(body)
    :(fetch($(spawning_code(1, body))))
end

"`@everywhere [processes] expression` evaluates `expression` in `Main` of every process."
macro everywhere(arguments...)
    processes = length(arguments) == 2 ? esc(arguments[1]) : 1
    :(foreach(_ -> Core.eval(Main, $(esc(Expr(:quote, arguments[end])))), filter(check_process, vcat($processes))))
end

"""
    @distributed [reducer] for ... end

Share the passes of a loop among the workers. With a reducer, combine the values of the passes; without, return a task
to wait for.
"""
macro distributed(arguments...)
    1 <= length(arguments) <= 2 || throw(ArgumentError("wrong number of arguments to @distributed"))
    loop = arguments[end]
    isexpr(loop, :for) && isexpr(loop.args[1], :(=)) || error("malformed @distributed loop")
    length(arguments) == 1 && return Base.spawning_code(loop, __source__, true)
    :(foldl($(esc(arguments[1])), $(esc(Expr(:generator, loop.args[2], loop.args[1])))))
end

end
