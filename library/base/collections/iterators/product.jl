# The Cartesian product of iterables, which a comprehension over several variables runs on.
# The first source changes fastest. The state holds the latest `(value, state)` of each source.

struct ProductIterator{T<:Tuple}
    iterators::T
end

"""
    Iterators.product(iterables...)

An iterator of every tuple that takes one element from each iterable, with the first changing fastest.
"""
product(iterables...) = ProductIterator(iterables)

iterate(::ProductIterator{Tuple{}}) = ((), true)
iterate(::ProductIterator{Tuple{}}, state) = nothing

@inline function iterate(p::ProductIterator{<:Tuple{Any,Any}})
    x = iterate(p.iterators[1])
    x === nothing && return nothing
    y = iterate(p.iterators[2])
    y === nothing ? nothing : ((x[1], y[1]), (x, y))
end
@inline function iterate(p::ProductIterator{<:Tuple{Any,Any}}, state)
    inner, outer = p.iterators
    x = iterate(inner, state[1][2])
    x === nothing || return ((x[1], state[2][1]), (x, state[2]))
    y = iterate(outer, state[2][2])
    y === nothing && return nothing
    restarted = iterate(inner)
    restarted === nothing ? nothing : ((restarted[1], y[1]), (restarted, y))
end

@inline iterate(p::ProductIterator) = _with_values(_start_all(p.iterators))
@inline iterate(p::ProductIterator, state) = _with_values(_carry(p.iterators, state))
@inline _with_values(steps) = steps === nothing ? nothing : (Base.map(first, steps), steps)

_start_all(::Tuple{}) = ()
@inline function _start_all(sources::Tuple)
    next = iterate(sources[1])
    next === nothing && return nothing
    others = _start_all(tail(sources))
    others === nothing ? nothing : (next, others...)
end

# Advances like an odometer: a source that runs out starts again and moves the next one.
_carry(::Tuple{}, ::Tuple{}) = nothing
@inline function _carry(sources::Tuple, steps::Tuple)
    next = iterate(sources[1], steps[1][2])
    next === nothing || return (next, tail(steps)...)
    others = _carry(tail(sources), tail(steps))
    others === nothing && return nothing
    restarted = iterate(sources[1])
    restarted === nothing ? nothing : (restarted, others...)
end

isdone(p::ProductIterator) = any(source -> isdone(source) === true, p.iterators) ? true : missing

size(p::ProductIterator) = _join_shapes(Base.map(_factor_size, p.iterators))
axes(p::ProductIterator) = _join_shapes(Base.map(_factor_axes, p.iterators))
ndims(p::ProductIterator) = length(axes(p))
length(p::ProductIterator) = foldl(Base.checked_mul, size(p); init = 1)
last(p::ProductIterator) = Base.map(last, p.iterators)

_join_shapes(::Tuple{}) = ()
@inline _join_shapes(shapes::Tuple) = (shapes[1]..., _join_shapes(tail(shapes))...)
function _factor_size(source)
    IteratorSize(source) isa HasShape && return size(source)
    IteratorSize(source) isa HasLength || _throw_argument("Cannot compute size for object of type $(typeof(source))")
    (length(source),)
end
function _factor_axes(source)
    IteratorSize(source) isa HasShape && return axes(source)
    IteratorSize(source) isa HasLength || _throw_argument("Cannot compute indices for object of type $(typeof(source))")
    (OneTo(length(source)),)
end

eltype(::Type{ProductIterator{T}}) where {T<:Tuple} = _joint_eltype(T)
IteratorEltype(::Type{ProductIterator{T}}) where {T<:Tuple} = zip_iteratoreltype(_map_fields(IteratorEltype, T)...)
IteratorSize(::Type{ProductIterator{T}}) where {T<:Tuple} = foldl(_product_size, _map_fields(IteratorSize, T); init = HasShape{0}())

_product_size(::HasShape{M}, ::HasShape{N}) where {M,N} = HasShape{M + N}()
_product_size(::HasShape{M}, ::HasLength) where {M} = HasShape{M + 1}()
_product_size(a::IteratorSize, b::IteratorSize) = a isa IsInfinite || b isa IsInfinite ? IsInfinite() : SizeUnknown()

intersect(a::ProductIterator, b::ProductIterator) = ProductIterator(Base.map(intersect, a.iterators, b.iterators))
