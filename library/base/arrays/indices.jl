# The kinds of index that arrays accept, and their conversion to the few kinds that indexing works with:
# `Int`s, arrays of scalar indices, and masks that iterate over their true positions.

abstract type AbstractCartesianIndex{N} end

"""
    CartesianIndex(i, j, k...)

One position in a multi-dimensional array: `A[CartesianIndex(i, j)]` is `A[i, j]`.
"""
struct CartesianIndex{N} <: AbstractCartesianIndex{N}
    I::NTuple{N,Int}
    CartesianIndex{N}(index::NTuple{N,Integer}) where {N} = new{N}(index)
end

"""
    CartesianIndices(A)
    CartesianIndices((r1, r2, ...))

The array of every `CartesianIndex` of `A`, or of the box that the ranges span. It stores only the ranges.
"""
struct CartesianIndices{N,R<:NTuple{N,OrdinalRange{Int,Int}}} <: AbstractArray{CartesianIndex{N},N}
    indices::R
end

"""
    LinearIndices(A)

An array with the axes of `A` whose elements are the linear indices of `A`.
"""
struct LinearIndices{N,R<:NTuple{N,AbstractUnitRange{Int}}} <: AbstractArray{Int,N}
    indices::R
end

# What `:` becomes: a whole axis. Its own axis is the range it holds.
struct Slice{T<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::T
end

# A range whose indices equal its values, and so can be an axis that does not start at 1.
struct IdentityUnitRange{T<:AbstractUnitRange} <: AbstractUnitRange{Int}
    indices::T
end

const SelfIndexedRange = Union{Slice,IdentityUnitRange}

Slice(s::Slice) = s
IdentityUnitRange(r::IdentityUnitRange) = r
first(r::SelfIndexedRange) = first(r.indices)
last(r::SelfIndexedRange) = last(r.indices)
length(r::SelfIndexedRange) = length(r.indices)
size(r::SelfIndexedRange) = (length(r.indices),)
isempty(r::SelfIndexedRange) = isempty(r.indices)
axes(r::SelfIndexedRange) = (r.indices isa OneTo ? r.indices : IdentityUnitRange(r.indices),)
firstindex(r::SelfIndexedRange) = first(r.indices)
lastindex(r::SelfIndexedRange) = last(r.indices)
axes(r::Slice{OneTo{Int}}) = (r.indices,)
@inline iterate(r::SelfIndexedRange) = iterate(r.indices)
@inline iterate(r::SelfIndexedRange, state::Integer) = iterate(r.indices, state)
@inline getindex(r::SelfIndexedRange, i::Int) = (@boundscheck checkbounds(r, i); i)
@inline getindex(r::SelfIndexedRange, i::AbstractUnitRange{<:Integer}) = (@boundscheck checkbounds(r, i); i)
@inline getindex(r::SelfIndexedRange, i::StepRange{<:Integer}) = (@boundscheck checkbounds(r, i); i)
show(io::IO, r::Slice) = print(io, "Base.Slice(", r.indices, ")")
show(io::IO, r::IdentityUnitRange) = print(io, "Base.IdentityUnitRange(", r.indices, ")")

_int_range(n::Integer) = OneTo{Int}(Int(n))
_int_range(r::OrdinalRange{Int,Int}) = r
_int_range(r::OneTo{Int}) = r
_int_range(r::OneTo) = OneTo{Int}(Int(r.stop))
_int_range(r::AbstractUnitRange{Int}) = r
_int_range(r::AbstractUnitRange{<:Integer}) = AbstractUnitRange{Int}(r)
_int_range(r::OrdinalRange{<:Integer,<:Integer}) = Int(first(r)):Int(step(r)):Int(last(r))

LinearIndices(::Tuple{}) = LinearIndices{0,Tuple{}}(())
LinearIndices(shape::Tuple{Vararg{Union{Integer,AbstractUnitRange{<:Integer}}}}) = LinearIndices(map(_int_range, shape))
LinearIndices(A::Union{AbstractArray,Core.SimpleVector}) = LinearIndices(axes(A))
convert(::Type{LinearIndices{N,R}}, L::LinearIndices{N}) where {N,R} = LinearIndices{N,R}(convert(R, L.indices))
promote_rule(::Type{LinearIndices{N,R}}, ::Type{LinearIndices{N,S}}) where {N,R,S} =
    LinearIndices{N,Tuple{map(promote_type, fieldtypes(R), fieldtypes(S))...}}
IndexStyle(::Type{<:LinearIndices}) = IndexLinear()
@inline axes(L::LinearIndices) = map(axes1, L.indices)
@inline size(L::LinearIndices) = map(length, L.indices)
@inline first(L::LinearIndices{N}) where {N} = N == 1 ? first(axes1(L.indices[1])) : 1
@inline last(L::LinearIndices{N}) where {N} = N == 1 ? last(axes1(L.indices[1])) : length(L)
@inline getindex(L::LinearIndices, i::Int) = (@boundscheck checkbounds(L, i); i)
@inline getindex(L::LinearIndices, r::AbstractRange{<:Integer}) = (first(L):last(L))[r .- (first(L) - 1)]
@inline iterate(L::LinearIndices, i::Int = first(L)) = i > last(L) ? nothing : (i, i + 1)
copy(L::LinearIndices) = L

# Linear and Cartesian positions, converted with no range check. A vector's linear indices are its axis.
@inline _linear_position(::Tuple{}, ::Tuple) = 1
@inline _linear_position(::Tuple{Any}, I::Tuple{Any,Vararg{Any}}) = I[1]
@inline _linear_position(shape::Tuple{Any}, ::Tuple{}) = first(shape[1])
@inline _linear_position(shape::NTuple{2,OneTo{Int}}, I::NTuple{2,Int}) = I[1] + shape[1].stop * (I[2] - 1)
@inline _linear_position(shape::Tuple, I::Tuple) = 1 + _linear_offset(shape, I)
@inline _linear_offset(::Tuple{}, ::Tuple) = 0
@inline _linear_offset(::Tuple{Any,Vararg{Any}}, ::Tuple{}) = 0
@inline _linear_offset(shape::Tuple{Any,Vararg{Any}}, I::Tuple{Any,Vararg{Any}}) =
    I[1] - first(shape[1]) + length(shape[1]) * _linear_offset(tail(shape), tail(I))

@inline _cartesian_position(::Tuple{Any}, i::Integer) = (i,)
@inline _cartesian_position(shape::Tuple, i::Integer) = _position_at_offset(shape, i - 1)
@inline _position_at_offset(::Tuple{}, offset::Integer) = ()
@inline _position_at_offset(shape::Tuple{Any}, offset::Integer) = (first(shape[1]) + offset,)
@inline function _position_at_offset(shape::Tuple, offset::Integer)
    n = length(shape[1])
    outer = div(offset, n)
    (first(shape[1]) + offset - outer * n, _position_at_offset(tail(shape), outer)...)
end

_sub2ind(A::AbstractArray, I::Integer...) = _linear_position(axes(A), I)
_sub2ind(shape::Tuple, I::Integer...) = _linear_position(map(_int_range, shape), I)
_ind2sub(A::AbstractArray, i::Integer) = _cartesian_position(axes(A), i)
_ind2sub(shape::Tuple, i::Integer) = _cartesian_position(map(_int_range, shape), i)

# A mask used as an index. It can only be iterated: `T` is `Int` or a `CartesianIndex`.
struct LogicalIndex{T,A<:AbstractArray{Bool}} <: AbstractVector{T}
    mask::A
    sum::Int
    LogicalIndex{T,A}(mask::A) where {T,A<:AbstractArray{Bool}} = new{T,A}(mask, count(mask))
end

LogicalIndex(mask::AbstractArray{Bool,N}) where {N} = LogicalIndex{N == 1 ? Int : CartesianIndex{N},typeof(mask)}(mask)
LogicalIndex{Int}(mask::AbstractArray{Bool}) = LogicalIndex{Int,typeof(mask)}(mask)
size(L::LogicalIndex) = (L.sum,)
length(L::LogicalIndex) = L.sum
collect(L::LogicalIndex{T}) where {T} = collect(T, L)
show(io::IO, L::LogicalIndex) = show(io, collect(L))
print_array(io::IO, L::LogicalIndex) = print_array(io, collect(L))

@inline function iterate(L::LogicalIndex{T}, i::Int = Int(firstindex(L.mask))) where {T}
    mask = L.mask
    stop = lastindex(mask)
    while i <= stop
        mask[i] && return (T === Int ? i : CartesianIndex(_cartesian_position(axes(mask), i))), i + 1
        i += 1
    end
    nothing
end

to_index(A, i) = to_index(i)
to_index(i::Int) = i
to_index(i::Integer) = convert(Int, i)::Int
to_index(i::Bool) = _throw_invalid_index(i)
to_index(mask::AbstractArray{Bool}) = LogicalIndex(mask)
to_index(I::AbstractArray) = I
to_index(I::AbstractArray{Union{}}) = I
to_index(I::AbstractArray{<:Union{AbstractArray,Colon}}) = _throw_invalid_index(I)
to_index(::Colon) = throw(ArgumentError("colons must be converted by to_indices(...)"))
to_index(i) = _throw_invalid_index(i)

@noinline _throw_invalid_index(@nospecialize(i)) =
    throw(ArgumentError(string("invalid index: ", repr(i; context = :limit => true), " of type ", typeof(i))))

"""
    to_indices(A, I::Tuple)

The indices `I` in the form that indexing `A` uses: each is an `Int` or an array of scalar indices.
Colons become ranges, and a `CartesianIndex` becomes its coordinates.
"""
@inline to_indices(A, I::Tuple) = to_indices(A, axes(A), I)
@inline to_indices(A, I::Tuple{Any}) = to_indices(A, I[1] isa CartesianIndices ? axes(A) : (eachindex(IndexLinear(), A),), I)
@inline to_indices(A, I::Tuple{Vararg{Union{Integer,CartesianIndex}}}) = to_indices(A, (), I)
to_indices(A, I::Tuple{Vararg{Int}}) = I

to_indices(A, shape, ::Tuple{}) = ()
@inline to_indices(A, shape, I::Tuple{Any,Vararg{Any}}) = _convert_index(A, shape, I[1], tail(I))

@inline function _convert_index(A, shape::Tuple, i, rest::Tuple)
    index = to_index(A, i)
    (index, to_indices(A, _trailing(shape, _dimensions_indexed(index)), rest)...)
end
@inline _convert_index(A, shape::Tuple, i::Union{Int,UnitRange{Int}}, rest::Tuple) = (i, to_indices(A, safe_tail(shape), rest)...)
@inline _convert_index(A::AbstractArray, ::Tuple{Any}, mask::AbstractArray{Bool}, ::Tuple{}) =
    (_takes_linear_mask(A, mask) ? LogicalIndex{Int}(mask) : to_index(A, mask),)
@inline _convert_index(A, shape::Tuple, ::Colon, rest::Tuple) = (uncolon(shape), to_indices(A, safe_tail(shape), rest)...)
@inline _convert_index(A, shape::Tuple, i::CartesianIndex, rest::Tuple) = to_indices(A, shape, (i.I..., rest...))
@inline _convert_index(A, shape::Tuple, box::CartesianIndices{N}, rest::Tuple) where {N} =
    N == 0 ? (box, to_indices(A, shape, rest)...) : to_indices(A, shape, (box.indices..., rest...))

_takes_linear_mask(A::AbstractArray{T,N}, mask::AbstractArray{Bool,M}) where {T,N,M} = M == N > 1 && IndexStyle(A) isa IndexLinear

uncolon(::Tuple{}) = Slice(OneTo{Int}(1))
uncolon(shape::Tuple) = Slice(shape[1])

# How many of the indexed array's dimensions one converted index stands for.
_dimensions_indexed(_) = Val(1)
_dimensions_indexed(::AbstractArray{CartesianIndex{N}}) where {N} = Val(N)

# The axes, and a tuple as long as the dimension count, of the result of indexing.
index_shape() = ()
@inline index_shape(::Real, rest...) = index_shape(rest...)
@inline index_shape(I::AbstractArray, rest...) = (axes(I)..., index_shape(rest...)...)
index_dimsum(I...) = map(_ -> true, index_shape(map(i -> i isa Colon ? (1:1) : i isa CartesianIndex ? 1 : i, I)...))
index_lengths(I...) = map(length, I)

ensure_indexable(::Tuple{}) = ()
@inline ensure_indexable(I::Tuple{Any,Vararg{Any}}) = (I[1] isa LogicalIndex ? collect(I[1]) : I[1], ensure_indexable(tail(I))...)
