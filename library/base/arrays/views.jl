# `SubArray`: a window on another array that shares its memory.
# A view whose elements are evenly spaced in its parent is indexed with one multiplication.

"""
    SubArray{T,N,P,I,L}

The type of a `view` of a parent of type `P` with indices of type `I`. `L` says whether it has fast linear indexing.
"""
struct SubArray{T,N,P,I,L} <: AbstractArray{T,N}
    parent::P
    indices::I
    offset1::Int
    stride1::Int
end

const ViewIndex = Union{Real,AbstractArray}
const PlainRange = Union{UnitRange{Int},StepRange{Int,Int},Slice{OneTo{Int}}}
const ScalarIndices = Tuple{Vararg{Real}}
const FastSubArray{T,N,P,I} = SubArray{T,N,P,I,true}
const FastContiguousSubArray{T,N,P,I<:Union{Tuple{AbstractUnitRange,Vararg{Any}},Tuple{Vararg{Real}}}} = SubArray{T,N,P,I,true}

@inline function SubArray(parent::AbstractArray{T}, indices::Tuple) where {T}
    I = ensure_indexable(indices)
    shape = index_shape(I...)
    N = length(shape)
    if IndexStyle(parent) isa IndexLinear && _evenly_spaced(I)
        parent_shape = axes(parent)
        stride = _first_stride(parent_shape, I)
        start = _linear_position(parent_shape, map(_first_of_index, I))
        SubArray{T,N,typeof(parent),typeof(I),true}(parent, I, start - stride * (N == 1 ? first(shape[1]) : 1), stride)
    else
        SubArray{T,N,typeof(parent),typeof(I),false}(parent, I, 0, 0)
    end
end

_first_of_index(i::Real) = i
_first_of_index(r::AbstractRange) = first(r)

# Decided by types alone: scalars, then whole axes, then at most one range, then scalars.
_evenly_spaced(::Tuple{}) = true
@inline function _evenly_spaced(I::Tuple)
    i, rest = I[1], tail(I)
    i isa Real && return _evenly_spaced(rest)
    i isa AbstractRange{<:Integer} || return false
    rest isa ScalarIndices && return true
    i isa Slice && rest[1] isa AbstractUnitRange && _evenly_spaced(rest)
end

_first_stride(::Tuple, ::Tuple{}) = 1
@inline _first_stride(shape::Tuple, I::Tuple{Any,Vararg{Any}}) =
    I[1] isa Real ? Int(length(shape[1])) * _first_stride(tail(shape), tail(I)) : Int(step(I[1]))

"""
    view(A, I...)

Like `A[I...]`, but the result shares the memory of `A` instead of copying it.
"""
@inline function view(A::AbstractArray, I...)
    J = map(i -> unalias(A, i), to_indices(A, I))
    checkbounds(A, J...)
    unsafe_view(_with_dimensions(A, Val(_count_dimensions(J))), J...)
end

@inline function view(A::Vector{T}, r::UnitRange{Int}) where {T}
    r.start > r.stop || (1 <= r.start && r.stop <= length(A)) || throw_boundserror(A, (r,))
    SubArray{T,1,Vector{T},Tuple{UnitRange{Int}},true}(A, (r,), r.start - 1, 1)
end

@inline function view(A::Matrix{T}, ::Colon, j::Int) where {T}
    rows = size(A, 1)
    I = (Slice(OneTo{Int}(rows)), j)
    1 <= j <= size(A, 2) || throw_boundserror(A, I)
    SubArray{T,1,Matrix{T},typeof(I),true}(A, I, (j - 1) * rows, 1)
end

# A range cannot be written to, so its slices serve as its views.
view(r::AbstractRange, I::OrdinalRange{<:Integer,<:Integer}) = r[I]
view(r::AbstractRange, ::Colon) = r
view(box::CartesianIndices{N}, part::CartesianIndices{N}) where {N} = box[part]
view(box::CartesianIndices{N}, I::Vararg{Union{OrdinalRange{<:Integer,<:Integer},Colon},N}) where {N} = N == 0 ? SubArray(box, ()) : box[I...]

_count_dimensions(::Tuple{}) = 0
@inline _count_dimensions(I::Tuple) = _value_of(_dimensions_indexed(I[1])) + _count_dimensions(tail(I))
_value_of(::Val{N}) where {N} = N
@inline _with_dimensions(A::AbstractArray{T,N}, ::Val{M}) where {T,N,M} = N == M ? A : reshape(A, Val(M))

@inline unsafe_view(A::AbstractArray, I::ViewIndex...) = SubArray(A, I)
@inline function unsafe_view(V::SubArray, I::ViewIndex...)
    _count_dimensions(I) == length(I) && !_has_cartesian_array(I) || return SubArray(V, I)
    SubArray(V.parent, to_indices(V.parent, reindex(V.indices, ensure_indexable(I))))
end

_has_cartesian_array(::Tuple{}) = false
@inline _has_cartesian_array(I::Tuple) = I[1] isa AbstractArray{<:CartesianIndex} || _has_cartesian_array(tail(I))

# Indices into the parent, from the view's own indices and indices into the view.
reindex(::Tuple{}, ::Tuple{}) = ()
@propagate_inbounds function reindex(held::Tuple{Any,Vararg{Any}}, I::Tuple)
    index, rest = held[1], tail(held)
    index isa Real && return (index, reindex(rest, I)...)
    index isa Slice && return (I[1], reindex(rest, tail(I))...)
    index isa AbstractVector && return (index[I[1]], reindex(rest, tail(I))...)
    used = Val(ndims(index))
    (index[_leading(I, used, 1)...], reindex(rest, _trailing(I, used))...)
end

parent(V::SubArray) = V.parent

"""
    parentindices(V)

The indices into `parent(V)` that the view `V` covers.
"""
parentindices(V::SubArray) = V.indices
parentindices(A::AbstractArray) = map(oneto, size(A))

@inline axes(V::SubArray) = index_shape(V.indices...)
@inline size(V::SubArray) = map(length, index_shape(V.indices...))
@inline axes(V::SubArray{T,1,P,Tuple{UnitRange{Int}}}) where {T,P} = (OneTo{Int}(length(V.indices[1])),)
@inline axes(V::SubArray{T,N,P,<:NTuple{N,PlainRange}}) where {T,N,P} = map(r -> OneTo{Int}(length(r)), V.indices)
@inline length(V::SubArray{T,1,P,<:Tuple{AbstractVector,Vararg{Real}}}) where {T,P} = length(V.indices[1])
IndexStyle(::Type{<:FastSubArray}) = IndexLinear()
similar(V::SubArray, ::Type{T}, dims::Dims) where {T} = similar(V.parent, T, dims)
sizeof(V::SubArray) = length(V) * _stored_size(eltype(V))
iscontiguous(V::SubArray) = iscontiguous(typeof(V))
iscontiguous(T::Type{<:SubArray}) = T <: FastContiguousSubArray
copy(V::SubArray) = ndims(V) == 0 ? copymutable(V) : V.parent[V.indices...]

# The parent checks the access again: it may have been resized since the view was made.
@propagate_inbounds function getindex(V::SubArray{T,N,P,J,L}, I::Int...) where {T,N,P,J,L}
    @boundscheck checkbounds(V, I...)
    L && length(I) == 1 && return V.parent[V.offset1+_unit_or_stride(V)*I[1]]
    length(I) == N ? V.parent[reindex(V.indices, I)...] : V[_canonical(IndexCartesian(), V, I)...]
end

@propagate_inbounds function setindex!(V::SubArray{T,N,P,J,L}, value, I::Int...) where {T,N,P,J,L}
    @boundscheck checkbounds(V, I...)
    if L && length(I) == 1
        V.parent[V.offset1+_unit_or_stride(V)*I[1]] = value
    elseif length(I) == N
        V.parent[reindex(V.indices, I)...] = value
    else
        V[_canonical(IndexCartesian(), V, I)...] = value
    end
    V
end

@inline _unit_or_stride(V::SubArray) = nfields(V.indices) > 0 && V.indices[1] isa AbstractUnitRange ? 1 : V.stride1

@inline function iterate(V::SubArray{T,N,<:Array,J,true}, k::Int = 0) where {T,N,J}
    0 <= k < length(V) || return nothing
    V.parent[V.offset1+_unit_or_stride(V)*(k+firstindex(V))], k + 1
end

dataids(V::SubArray) = (dataids(V.parent)..., _index_dataids(V.indices)...)
_index_dataids(::Tuple{}) = ()
_index_dataids(I::Tuple) = (dataids(I[1])..., _index_dataids(tail(I))...)

function mightalias(A::SubArray, B::SubArray)
    if A.parent === B.parent && length(A.indices) == length(B.indices) &&
       _index_dataids(A.indices) === () === _index_dataids(B.indices)
        return all(map(_might_overlap, A.indices, B.indices))
    end
    theirs = dataids(B)
    any(id -> id in theirs, dataids(A))
end

_might_overlap(_, _) = true
_might_overlap(a::Union{Int,AbstractRange{Int}}, b::Union{Int,AbstractRange{Int}}) =
    max(min(first(a), last(a)), min(first(b), last(b))) <= min(max(first(a), last(a)), max(first(b), last(b)))

unaliascopy(V::SubArray) = typeof(V)(unaliascopy(V.parent), map(i -> i isa AbstractRange ? i : unaliascopy(i), V.indices), V.offset1, V.stride1)

# Only the viewed elements are copied when a view of the same type can be put over them.
function unaliascopy(V::SubArray{T,N,P,<:Tuple{Vararg{Union{Int,UnitRange{Int},Slice{OneTo{Int}}}}}}) where {T,N,P<:Array}
    packed = SubArray(P(undef, map(length, V.indices)), map(i -> i isa Int ? 1 : i isa Slice ? i : (1:length(i)), V.indices))
    copyto!(packed, V)::typeof(V)
end

"""
    selectdim(A, d, i)

A view of the part of `A` whose index in dimension `d` is `i`.
"""
@inline function selectdim(A::AbstractArray{T,N}, d::Integer, i) where {T,N}
    d >= 1 || throw(ArgumentError(string("dimension must be ≥ 1, got ", d)))
    d <= N || i == 1 || throw(BoundsError(A, (ntuple(_ -> :, d - 1)..., i)))
    view(A, _replace_entry(ntuple(_ -> :, Val(N)), i, d)...)
end

# What indexing becomes under `@views` and on the left of `.=`: scalars and non-arrays index as usual.
@propagate_inbounds maybeview(collection, I...) = collection[I...]
@propagate_inbounds maybeview(A::AbstractArray, I...) =
    I isa Tuple{Vararg{Union{Number,AbstractCartesianIndex}}} ? A[I...] : view(A, I...)
