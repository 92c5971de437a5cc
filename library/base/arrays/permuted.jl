# Reordering the dimensions of an array: lazily with `PermutedDimsArray`, or into new memory with `permutedims`.
# Unlike `transpose`, neither touches the elements themselves.

"""
    PermutedDimsArray(A, perm)

A view of `A` whose dimension `d` is dimension `perm[d]` of `A`.
"""
struct PermutedDimsArray{T,N,perm,iperm,A<:AbstractArray} <: AbstractArray{T,N}
    parent::A
end

function PermutedDimsArray(A::AbstractArray{T,N}, perm) where {T,N}
    length(perm) == N && isperm(perm) || throw(ArgumentError(string(perm, " is not a valid permutation of dimensions 1:", N)))
    order = ntuple(d -> Int(perm[d]), Val(N))
    PermutedDimsArray{T,N,order,invperm(order),typeof(A)}(A)
end

@inline _permuted(t::Tuple{Vararg{Any,N}}, perm) where {N} = ntuple(d -> t[perm[d]], Val(N))

parent(P::PermutedDimsArray) = P.parent
size(P::PermutedDimsArray{T,N,perm}) where {T,N,perm} = _permuted(size(P.parent), perm)
axes(P::PermutedDimsArray{T,N,perm}) where {T,N,perm} = _permuted(axes(P.parent), perm)
strides(P::PermutedDimsArray{T,N,perm}) where {T,N,perm} = _permuted(strides(P.parent), perm)
elsize(::Type{<:PermutedDimsArray{T,N,perm,iperm,A}}) where {T,N,perm,iperm,A} = elsize(A)
unsafe_convert(::Type{Ptr{T}}, P::PermutedDimsArray) where {T} = unsafe_convert(Ptr{T}, P.parent)
similar(P::PermutedDimsArray, ::Type{T}, dims::Dims) where {T} = similar(P.parent, T, dims)
dataids(P::PermutedDimsArray) = dataids(P.parent)
unaliascopy(P::PermutedDimsArray) = typeof(P)(unaliascopy(P.parent))

@propagate_inbounds function getindex(P::PermutedDimsArray{T,N,perm,iperm}, I::Vararg{Int,N}) where {T,N,perm,iperm}
    @boundscheck checkbounds(P, I...)
    P.parent[_permuted(I, iperm)...]
end

@propagate_inbounds function setindex!(P::PermutedDimsArray{T,N,perm,iperm}, value, I::Vararg{Int,N}) where {T,N,perm,iperm}
    @boundscheck checkbounds(P, I...)
    P.parent[_permuted(I, iperm)...] = value
    P
end

function _check_dimension_order(A::AbstractArray{T,N}, perm) where {T,N}
    length(perm) == N && isperm(perm) || throw(ArgumentError("no valid permutation of dimensions"))
    nothing
end

"""
    permutedims(A, perm)
    permutedims(matrix)
    permutedims(vector)

A copy of `A` whose dimension `d` is dimension `perm[d]` of `A`. A matrix swaps its two dimensions,
and a vector is reshaped into one row.
"""
function permutedims(A::AbstractArray, perm)
    _check_dimension_order(A, perm)
    permutedims!(similar(A, _permuted(axes(A), perm)), A, perm)
end

permutedims(v::AbstractVector) = reshape(v, (1, length(v)))

function permutedims(A::AbstractMatrix)
    dest = similar(A, (axes(A, 2), axes(A, 1)))
    # Bands of a few columns keep the lines of both arrays in the cache.
    for band in firstindex(A, 2):16:lastindex(A, 2), i in axes(A, 1), j in band:min(band + 15, lastindex(A, 2))
        dest[j, i] = A[i, j]
    end
    dest
end

"""
    permutedims!(dest, A, perm)

Store `permutedims(A, perm)` in `dest`, which must not overlap `A`.
"""
function permutedims!(dest::AbstractArray, A::AbstractArray, perm)
    _check_dimension_order(A, perm)
    axes(dest) == _permuted(axes(A), perm) || throw(DimensionMismatch("destination tensor of incorrect size"))
    for index in CartesianIndices(A)
        dest[_permuted(index.I, perm)...] = A[index]
    end
    dest
end
