# Iterators that carry a value from one step to the next: a running fold,
# and `Stateful`, which remembers its place between loops.

struct Accumulate{F,I,T}
    f::F
    itr::I
    init::T
end

"""
    Iterators.accumulate(f, itr; [init])

The lazy form of `accumulate`.
"""
accumulate(f, itr; init = Base._InitialValue()) = Accumulate(f, itr, init)

function iterate(a::Accumulate)
    next = iterate(a.itr)
    next === nothing && return nothing
    running = a.init isa Base._InitialValue ? Base.reduce_first(a.f, next[1]) : a.f(a.init, next[1])
    running, (running, next[2])
end
@inline function iterate(a::Accumulate, state)
    next = iterate(a.itr, state[2])
    next === nothing && return nothing
    running = a.f(state[1], next[1])
    running, (running, next[2])
end
length(a::Accumulate) = length(a.itr)
size(a::Accumulate) = size(a.itr)
IteratorSize(::Type{<:Accumulate{<:Any,I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Accumulate}) = EltypeUnknown()

"""
    Iterators.Stateful(itr)

An iterator that resumes where it last stopped. `popfirst!` takes the next element and `peek` looks at it.
"""
mutable struct Stateful{T,VS}
    itr::T
    nextvalstate::Union{VS,Nothing}
    taken::Int
    Stateful(itr::T) where {T} = new{T,_step_type(T)}(itr, iterate(itr), 0)
end

# A type that holds every result of iterating a `T`, or `Any` if the state's type keeps changing.
function _step_type(::Type{T}) where {T}
    S = Core._intersect(Core._return_type(Tuple{typeof(iterate),T}), Tuple{Any,Any})
    S isa DataType || return Any
    later = Core._return_type(Tuple{typeof(iterate),T,fieldtype(S, 2)})
    later <: Union{S,Nothing} ? S : Any
end

function reset!(s::Stateful, itr = s.itr)
    s.itr = itr
    s.nextvalstate = iterate(itr)
    s.taken = 0
    s
end

@inline function popfirst!(s::Stateful)
    next = s.nextvalstate
    next === nothing && throw(EOFError())
    s.nextvalstate = iterate(s.itr, next[2])
    s.taken += 1
    next[1]
end
function peek(s::Stateful, sentinel = nothing)
    next = s.nextvalstate
    next === nothing ? sentinel : next[1]
end
@inline iterate(s::Stateful, state = nothing) = s.nextvalstate === nothing ? nothing : (popfirst!(s), nothing)
isdone(s::Stateful, state = nothing) = s.nextvalstate === nothing

function length(s::Stateful)
    s.nextvalstate === nothing && return 0
    # A stateful source counts down by itself, and is one element ahead.
    isdone(s.itr) === missing ? length(s.itr) - s.taken : length(s.itr) + 1
end
eltype(::Type{<:Stateful{T}}) where {T} = eltype(T)
IteratorEltype(::Type{<:Stateful{T}}) where {T} = IteratorEltype(T)
IteratorSize(::Type{<:Stateful{T}}) where {T} = _unshaped(T)
