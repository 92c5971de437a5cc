# Arithmetic on `CartesianIndex`, and iteration and indexing of `CartesianIndices`.
# Together they are how generic code walks an array of any dimension.

CartesianIndex(index::NTuple{N,Integer}) where {N} = CartesianIndex{N}(index)
CartesianIndex(index::Vararg{Integer,N}) where {N} = CartesianIndex{N}(index)
CartesianIndex{N}(index::Integer...) where {N} = CartesianIndex{N}(_padded_coordinates(index, Val(N)))
CartesianIndex{N}(index::Tuple{Vararg{Integer}}) where {N} = CartesianIndex{N}(_padded_coordinates(index, Val(N)))
CartesianIndex(parts::Union{Integer,CartesianIndex}...) = CartesianIndex(_coordinates(parts))
CartesianIndex(parts::Tuple{Vararg{Union{Integer,CartesianIndex}}}) = CartesianIndex(_coordinates(parts))

@inline function _padded_coordinates(index::NTuple{M,Integer}, ::Val{N}) where {M,N}
    M > N && throw(ArgumentError(string("input tuple of length ", M, ", requested ", N)))
    _leading(index, Val(N), 1)
end

_coordinates(::Tuple{}) = ()
@inline _coordinates(parts::Tuple{Integer,Vararg{Any}}) = (parts[1], _coordinates(tail(parts))...)
@inline _coordinates(parts::Tuple{CartesianIndex,Vararg{Any}}) = (parts[1].I..., _coordinates(tail(parts))...)

Tuple(index::CartesianIndex) = index.I
length(::CartesianIndex{N}) where {N} = N
length(::Type{CartesianIndex{N}}) where {N} = N
eltype(::Type{<:CartesianIndex}) = Int
getindex(index::CartesianIndex, d::Integer) = index.I[d]
firstindex(::CartesianIndex) = 1
lastindex(::CartesianIndex{N}) where {N} = N
get(A::AbstractArray, index::CartesianIndex, default) = get(A, index.I, default)
getindex(r::Ref, ::CartesianIndex{0}) = r[]
setindex!(r::Ref, value, ::CartesianIndex{0}) = setindex!(r, value)
setindex(index::CartesianIndex, value, d::Integer) = CartesianIndex(setindex(index.I, value, d))
iterate(::CartesianIndex) =
    error("iteration is deliberately unsupported for CartesianIndex. Use `I` rather than `I...`, or use `Tuple(I)...`")
show(io::IO, index::CartesianIndex) = (print(io, "CartesianIndex"); show(io, index.I))
hash(index::CartesianIndex, h::UInt) = hash(index.I, h + 0x51c3a7e09b24d68f)
convert(::Type{T}, index::CartesianIndex{1}) where {T<:Number} = convert(T, index.I[1])
convert(::Type{T}, index::CartesianIndex) where {T<:Tuple} = convert(T, index.I)

zero(index::CartesianIndex) = zero(typeof(index))
zero(::Type{CartesianIndex{N}}) where {N} = CartesianIndex{N}(ntuple(_ -> 0, Val(N)))
oneunit(index::CartesianIndex) = oneunit(typeof(index))
oneunit(::Type{CartesianIndex{N}}) where {N} = CartesianIndex{N}(ntuple(_ -> 1, Val(N)))

==(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = a.I === b.I
@inline -(a::CartesianIndex{N}) where {N} = CartesianIndex{N}(map(-, a.I))
@inline +(a::CartesianIndex) = a
@inline +(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = CartesianIndex{N}(map(+, a.I, b.I))
@inline -(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = CartesianIndex{N}(map(-, a.I, b.I))
@inline min(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = CartesianIndex{N}(map(min, a.I, b.I))
@inline max(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N} = CartesianIndex{N}(map(max, a.I, b.I))
@inline *(k::Integer, a::CartesianIndex{N}) where {N} = CartesianIndex{N}(map(i -> k * i, a.I))
@inline *(a::CartesianIndex, k::Integer) = k * a

# The order of memory: the last coordinate matters most.
function isless(a::CartesianIndex{N}, b::CartesianIndex{N}) where {N}
    for d in N:-1:1
        a.I[d] == b.I[d] || return a.I[d] < b.I[d]
    end
    false
end

CartesianIndices(::Tuple{}) = CartesianIndices{0,Tuple{}}(())
CartesianIndices(shape::Tuple{Vararg{Union{Integer,OrdinalRange{<:Integer,<:Integer}}}}) =
    CartesianIndices(map(_int_range, shape))
CartesianIndices(corner::CartesianIndex) = CartesianIndices(corner.I)
CartesianIndices(A::AbstractArray) = CartesianIndices(axes(A))
(::Colon)(low::CartesianIndex{N}, high::CartesianIndex{N}) where {N} = CartesianIndices(map(:, low.I, high.I))
(::Colon)(low::CartesianIndex{N}, step::CartesianIndex{N}, high::CartesianIndex{N}) where {N} =
    CartesianIndices(map(:, low.I, step.I, high.I))

function LinearIndices(box::CartesianIndices)
    all(r -> step(r) == 1, box.indices) ||
        throw(ArgumentError(string("LinearIndices for ", typeof(box), " with non-1 step size is not yet supported.")))
    LinearIndices(map(r -> r isa AbstractUnitRange ? r : (first(r):last(r)), box.indices))
end

convert(::Type{CartesianIndices{N,R}}, box::CartesianIndices{N}) where {N,R} = CartesianIndices{N,R}(convert(R, box.indices))
convert(::Type{T}, box::CartesianIndices) where {T<:Tuple} = convert(T, box.indices)
promote_rule(::Type{CartesianIndices{N,R}}, ::Type{CartesianIndices{N,S}}) where {N,R,S} =
    CartesianIndices{N,Tuple{map(promote_type, fieldtypes(R), fieldtypes(S))...}}

@inline axes(box::CartesianIndices) = map(axes1, box.indices)
@inline size(box::CartesianIndices) = map(length, box.indices)
@inline first(box::CartesianIndices{N}) where {N} = CartesianIndex{N}(map(first, box.indices))
@inline last(box::CartesianIndices{N}) where {N} = CartesianIndex{N}(map(last, box.indices))
step(box::CartesianIndices{N}) where {N} = CartesianIndex{N}(map(step, box.indices))
copy(box::CartesianIndices) = box
show(io::IO, box::CartesianIndices) = print(io, "CartesianIndices(", map(r -> r isa OneTo ? r.stop : r, box.indices), ")")
show(io::IO, ::MIME{Symbol("text/plain")}, box::CartesianIndices) = show(io, box)

@inline in(index::CartesianIndex{N}, box::CartesianIndices{M}) where {N,M} = N == M && all(map(in, index.I, box.indices))
==(a::CartesianIndices{N}, b::CartesianIndices{N}) where {N} = all(map(==, a.indices, b.indices))
intersect(a::CartesianIndices{N}, b::CartesianIndices{N}) where {N} = CartesianIndices(map(intersect, a.indices, b.indices))
issubset(a::CartesianIndices{N}, b::CartesianIndices{N}) where {N} = isempty(a) || all(map(issubset, a.indices, b.indices))

@inline function getindex(box::CartesianIndices{N}, I::Vararg{Int,N}) where {N}
    @boundscheck checkbounds(box, I...)
    CartesianIndex{N}(map((r, i) -> first(r) + (i - firstindex(r)) * step(r), box.indices, I))
end

function getindex(box::CartesianIndices{N}, first::Union{OrdinalRange{<:Integer,<:Integer},Colon},
                  rest::Union{OrdinalRange{<:Integer,<:Integer},Colon}...) where {N}
    I = (first, rest...)
    length(I) == N || return _getindex(IndexCartesian(), box, to_indices(box, I)...)
    checkbounds(box, I...)
    CartesianIndices(map((r, i) -> i isa Colon ? r : r[i], box.indices, I))
end
getindex(box::CartesianIndices{N}, part::CartesianIndices{N}) where {N} = N == 0 ? box : box[part.indices...]

@inline function iterate(box::CartesianIndices)
    _any_empty(box.indices) && return nothing
    index = first(box)
    index, index
end

@inline function iterate(box::CartesianIndices{N}, previous::CartesianIndex{N}) where {N}
    more, I = _next_position(previous.I, box.indices)
    more || return nothing
    index = CartesianIndex{N}(I)
    index, index
end

@inline _any_empty(::Tuple{}) = false
@inline _any_empty(ranges::Tuple) = isempty(ranges[1]) || _any_empty(tail(ranges))

@inline _comes_before_last(i::Int, r::AbstractUnitRange) = i < last(r)
@inline _comes_before_last(i::Int, r::OrdinalRange) = step(r) > 0 ? i < last(r) : i > last(r)

# One turn of an odometer: whether a position follows `I`, and that position.
@inline _next_position(::Tuple{}, ::Tuple{}) = (false, ())
@inline _next_position(I::Tuple{Int}, ranges::Tuple{Any}) = (_comes_before_last(I[1], ranges[1]), (I[1] + step(ranges[1]),))
@inline function _next_position(I::NTuple{2,Int}, ranges::NTuple{2,OneTo{Int}})
    I[1] < ranges[1].stop ? (true, (I[1] + 1, I[2])) : (I[2] < ranges[2].stop, (1, I[2] + 1))
end
@inline function _next_position(I::Tuple, ranges::Tuple)
    r = ranges[1]
    _comes_before_last(I[1], r) && return true, (I[1] + step(r), tail(I)...)
    more, outer = _next_position(tail(I), tail(ranges))
    more, (first(r), outer...)
end

nextind(A::AbstractArray{<:Any,N}, index::CartesianIndex{N}) where {N} =
    CartesianIndex{N}(_next_position(index.I, axes(A))[2])
prevind(A::AbstractArray{<:Any,N}, index::CartesianIndex{N}) where {N} =
    CartesianIndex{N}(_next_position(index.I, map(axis -> last(axis):-1:first(axis), axes(A)))[2])

function _reverse(box::CartesianIndices{N}, dims) where {N}
    dims isa Colon || _check_reversed_dimensions(dims, N)
    CartesianIndices(ntuple(d -> dims isa Colon || d in dims ? reverse(box.indices[d]) : box.indices[d], Val(N)))
end
Iterators.reverse(box::CartesianIndices) = _reverse(box, :)

"Operations on tuples of indices, under the names by which packages reach them."
module IteratorsMD
import Base: CartesianIndex, CartesianIndices

"The first `N` entries of a tuple, padded with `true`, and the others."
split(t::Tuple, n::Val) = Base._leading(t, n, true), Base._trailing(t, n)
split(index::CartesianIndex, n::Val) = map(CartesianIndex, split(index.I, n))
split(box::CartesianIndices, n::Val) = map(CartesianIndices, split(box.indices, n))

"The integers in a tuple of integers and Cartesian indices."
flatten(parts::Tuple) = Base._coordinates(parts)
end
