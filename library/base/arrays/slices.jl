# An array seen as an array of its rows, columns or other slices, and functions applied slice by slice.
# Each slice is a view, made when it is asked for.

abstract type AbstractSlices{T,N} <: AbstractArray{T,N} end

"""
    Slices

What `eachslice`, `eachrow` and `eachcol` return: an array of views into `parent(slices)`.
"""
struct Slices{P,SM,AX,S,N} <: AbstractSlices{S,N}
    parent::P
    slicemap::SM  # for each dimension of the parent, `:` or which of this array's indices selects along it
    axes::AX
end

@inline function Slices(A::AbstractArray, slicemap::Tuple, shape::Tuple)
    S = _slice_type(A, map((entry, axis) -> entry isa Colon ? Slice(axis) : 1, slicemap, axes(A)))
    Slices{typeof(A),typeof(slicemap),typeof(shape),S,length(shape)}(A, slicemap, shape)
end

_slice_type(A::Array, I::Tuple) = typeof(SubArray(A, I))
function _slice_type(A::AbstractArray, I::Tuple)
    isempty(A) && return promote_op(view, typeof(A), map(i -> i isa Slice ? Colon : Int, I)...)
    typeof(view(A, map((i, axis) -> i isa Slice ? (:) : first(axis), I, axes(A))...))
end

const RowSlices{P<:AbstractMatrix,AX,S<:AbstractVector} = Slices{P,Tuple{Int,Colon},AX,S,1}
const ColumnSlices{P<:AbstractMatrix,AX,S<:AbstractVector} = Slices{P,Tuple{Colon,Int},AX,S,1}

parent(s::Slices) = s.parent
axes(s::Slices) = s.axes
size(s::Slices) = map(length, s.axes)
dataids(s::Slices) = dataids(s.parent)
@inline _slice_indices(s::Slices, I::Tuple) = map(entry -> entry isa Colon ? entry : I[entry], s.slicemap)

@inline function getindex(s::Slices{P,SM,AX,S,N}, I::Vararg{Int,N}) where {P,SM,AX,S,N}
    checkbounds(s, I...)
    view(s.parent, _slice_indices(s, I)...)
end

function setindex!(s::Slices{P,SM,AX,S,N}, values, I::Vararg{Int,N}) where {P,SM,AX,S,N}
    checkbounds(s, I...)
    s.parent[_slice_indices(s, I)...] = values
    s
end

"""
    eachrow(A)

The rows of a matrix or vector, as a vector of views.
"""
@inline eachrow(A::AbstractMatrix) = Slices(A, (1, :), (axes(A, 1),))
eachrow(v::AbstractVector) = eachrow(reshape(v, Val(2)))

"""
    eachcol(A)

The columns of a matrix or vector, as a vector of views.
"""
@inline eachcol(A::AbstractMatrix) = Slices(A, (:, 1), (axes(A, 2),))
eachcol(v::AbstractVector) = eachcol(reshape(v, Val(2)))

"""
    eachslice(A; dims, drop = true)

An array of views of `A`, one for each position along `dims`. With `drop = false` the result keeps the
other dimensions, with length 1.
"""
@inline function eachslice(A::AbstractArray{T,N}; dims::Union{Integer,Tuple{Vararg{Integer}}}, drop::Bool = true) where {T,N}
    along = dims isa Integer ? (Int(dims),) : map(Int, dims)
    _check_slice_dimensions(along, N)
    drop && return Slices(A, _slice_map(along, Val(N)), map(d -> axes(A, d), along))
    Slices(A, ntuple(d -> d in along ? d : (:), Val(N)), ntuple(d -> d in along ? axes(A, d) : reduced_index(axes(A, d)), Val(N)))
end

@assume_effects :foldable _slice_map(along::Dims, n::Val) = ntuple(d -> something(findfirst(==(d), along), :), n)

function _check_slice_dimensions(along::Dims, count::Int)
    for d in along
        1 <= d <= count || throw(DimensionMismatch(string("Invalid dimension ", d)))
    end
    allunique(along) || throw(DimensionMismatch(string("Dimensions ", along, " are not unique")))
end

"""
    mapslices(f, A; dims)

Call `f` on a copy of each slice of `A` that spans `dims`, and join the results along the other dimensions.
"""
function mapslices(f, A::AbstractArray{T,N}; dims) where {T,N}
    isempty(dims) && return map(f, A)
    for d in dims
        d isa Integer || throw(ArgumentError(string("mapslices: dimension must be an integer, got ", d)))
        d >= 1 || throw(ArgumentError(string("mapslices: dimension must be ≥ 1, got ", d)))
        d <= N || throw(ArgumentError(string("mapslices does not accept dimensions > ndims(A) = ", N, ", got ", d)))
    end
    spanned = ntuple(d -> d in dims, Val(N))
    positions = CartesianIndices(ntuple(d -> spanned[d] ? (1:1) : UnitRange(axes(A, d)), Val(N)))
    slice_at(position) = ntuple(d -> spanned[d] ? (:) : position[d], Val(N))
    sample = f(A[slice_at(first(positions))...])
    block = sample isa AbstractArray ? sample : [sample]
    inner = count(spanned)
    all(d -> size(block, d) == 1, inner+1:ndims(block)) || throw(DimensionMismatch(string(
        "mapslices cannot assign slice f(x) of size ", size(block), " into output of size ", ntuple(d -> size(block, d), inner))))
    dest = similar(block, ntuple(d -> spanned[d] ? axes(block, count(spanned[1:d])) : axes(A, d), Val(N)))
    for position in positions
        result = position == first(positions) ? sample : f(A[slice_at(position)...])
        dest[slice_at(position)...] = sample isa AbstractArray ? result : [result]
    end
    dest
end
