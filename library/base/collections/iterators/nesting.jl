# Iterators that change the depth of nesting: `flatten` removes a level and `partition` adds one.
# A generator with several `for` clauses runs on `Flatten`.

struct Flatten{I}
    it::I
end

"""
    Iterators.flatten(itr)

The elements of each element of `itr`, one after another.
"""
flatten(itr) = Flatten(itr)

"""
    Iterators.flatmap(f, iterables...)

The same as `flatten(map(f, iterables...))`, lazily.
"""
flatmap(f, iterables...) = Flatten(map(f, iterables...))

@inline iterate(f::Flatten) = _enter_next(f.it, iterate(f.it))
@inline function iterate(f::Flatten, state)
    outer_state, inner, inner_state = state
    next = iterate(inner, inner_state)
    next === nothing ? _enter_next(f.it, iterate(f.it, outer_state)) : (next[1], (outer_state, inner, next[2]))
end
@inline function _enter_next(outer, step)
    while step !== nothing
        next = iterate(step[1])
        next === nothing || return (next[1], (step[2], step[1], next[2]))
        step = iterate(outer, step[2])
    end
    nothing
end

last(f::Flatten) = first(reverse(f))

eltype(::Type{Flatten{I}}) where {I} = eltype(I) === Union{} ? Union{} : eltype(eltype(I))
function IteratorEltype(::Type{Flatten{I}}) where {I}
    IteratorEltype(I) isa HasEltype || return EltypeUnknown()
    eltype(I) === Union{} ? HasEltype() : IteratorEltype(eltype(I))
end
IteratorSize(::Type{Flatten{I}}) where {I} = IteratorEltype(I) isa HasEltype ? flatten_iteratorsize(IteratorSize(I), eltype(I)) : SizeUnknown()
length(f::Flatten{I}) where {I} = flatten_length(f, eltype(I))

# A collection whose type fixes its length adds methods to these two.
flatten_iteratorsize(outer, T::Type) = outer isa Union{HasLength,HasShape} && _inner_length(T) !== nothing ? HasLength() : SizeUnknown()
function flatten_length(f, T::Type)
    each = _inner_length(T)
    each === nothing && _throw_argument("Iterates of the argument to Flatten are not known to have constant length")
    each * length(f.it)
end
function _inner_length(::Type{T}) where {T}
    T === Union{} && return 0
    T <: Number ? 1 : T <: Tuple ? _counttuple(T) : nothing
end

struct PartitionIterator{T}
    c::T
    n::Int
end

"""
    Iterators.partition(itr, n)

The elements of `itr` in groups of `n`; the last group may be shorter. Groups of an array are views.
"""
function partition(itr, n::Integer)
    n < 1 && _throw_argument("cannot create partitions of length $n")
    PartitionIterator(itr, Int(n))
end

length(p::PartitionIterator) = cld(length(p.c), p.n)
IteratorSize(::Type{PartitionIterator{T}}) where {T} = _unshaped(T)
IteratorEltype(::Type{PartitionIterator{T}}) where {T} = IteratorEltype(T)
eltype(::Type{PartitionIterator{T}}) where {T} = Vector{eltype(T)}
function eltype(::Type{PartitionIterator{T}}) where {T<:AbstractArray}
    Core._return_type(Tuple{typeof(_group),T,UnitRange{Int}})
end

_group(a::AbstractArray, indices::UnitRange{Int}) = view(a, indices)
_group(r::AbstractRange, indices::UnitRange{Int}) = r[indices]

function iterate(p::PartitionIterator{<:AbstractArray}, start::Int = Int(firstindex(p.c)))
    final = Int(lastindex(p.c))
    start > final && return nothing
    stop = start + min(p.n - 1, final - start)
    _group(p.c, start:stop), stop + 1
end

# The state is the source's state in a tuple, or `nothing` once the source has ended.
function iterate(p::PartitionIterator, state = ())
    state === nothing && return nothing
    next = iterate(p.c, state...)
    next === nothing && return nothing
    group = eltype(p.c)[]
    while next !== nothing
        push!(group, next[1])
        length(group) == p.n && return group, (next[2],)
        next = iterate(p.c, next[2])
    end
    group, nothing
end
