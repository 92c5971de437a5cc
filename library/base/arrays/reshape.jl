# Seeing the elements of an array under another shape, without copying them.
# An `Array` shares its buffer; anything else is wrapped in a `ReshapedArray`.

# `mi` is always empty. It keeps the type's parameters the same as Julia's.
struct ReshapedArray{T,N,P<:AbstractArray,MI<:Tuple} <: AbstractArray{T,N}
    parent::P
    dims::NTuple{N,Int}
    mi::MI
end

ReshapedArray(parent::AbstractArray{T}, dims::Dims{N}, mi::Tuple = ()) where {T,N} =
    ReshapedArray{T,N,typeof(parent),typeof(mi)}(parent, dims, mi)

"""
    reshape(A, dims...)

An array of size `dims` that shares its elements with `A`. One dimension may be `:`, to be worked out.
"""
@inline reshape(A::AbstractArray, dims::Int...) = reshape(A, dims)
@inline reshape(A::AbstractArray, dims::Union{Integer,AbstractUnitRange,Colon}...) = reshape(A, dims)
@inline reshape(A::AbstractArray, dims::Tuple{Vararg{Union{Integer,OneTo,Colon}}}) =
    reshape(A, _reshape_uncolon(A, map(d -> d isa Colon ? d : to_shape(d), dims)))
@inline reshape(A::AbstractArray, dims::Dims) = _reshape(A, dims)
reshape(v::AbstractVector, ::Colon) = v
reshape(v::AbstractVector, ::Tuple{Colon}) = v

function reshape(A::AbstractArray{T,N}, ::Val{M}) where {T,N,M}
    N == M && return A
    reshape(A, rdims(Val(M), axes(A)))
end

# The axes `shape`, padded or with their last ones merged, so as to have `M` dimensions.
rdims(::Val{M}, shape::Tuple) where {M} = rdims(ntuple(_ -> OneTo{Int}(1), Val(M)), shape)
function rdims(padding::Tuple, shape::Tuple)
    (isempty(padding) || isempty(shape)) && return padding
    length(padding) == 1 && length(shape) > 1 && return (OneTo{Int}(rdims_trailing(shape...)),)
    (shape[1], rdims(tail(padding), tail(shape))...)
end
rdims_trailing(shape...) = _element_count(map(length, shape))

@inline function _reshape_uncolon(A::AbstractArray, dims::Tuple)
    dims isa Dims && return dims
    count(d -> d isa Colon, dims) == 1 || throw(DimensionMismatch(string(
        "new dimensions ", dims, " may have at most one omitted dimension specified by `Colon()`")))
    known = _element_count(map(d -> d isa Colon ? 1 : d, dims))
    missing_length, left = divrem(Int(length(A)), known)
    left == 0 || throw(DimensionMismatch(string(
        "array size ", length(A), " must be divisible by the product of the new dimensions ", dims)))
    map(d -> d isa Colon ? missing_length : d, dims)
end

@inline function _reshape(A::Array{T,N}, dims::Dims{M}) where {T,N,M}
    _element_count(dims) == length(A) ||
        throw(DimensionMismatch(string("new dimensions ", dims, " must be consistent with array size ", length(A))))
    N == M && size(A) == dims ? A : Core._array_reshape(Array{T,M}, A, dims...)
end

function _reshape(A::AbstractArray{T,N}, dims::Dims{M}) where {T,N,M}
    any(d -> d < 0, dims) && throw(ArgumentError("invalid Array dimensions"))
    _element_count(dims) == length(A) ||
        throw(DimensionMismatch(string("parent has ", length(A), " elements, which is incompatible with ",
            M == 1 && N == 1 ? "length " : "size ", M == 1 && N == 1 ? dims[1] : dims)))
    N == 1 && M == 1 && axes(A) isa Tuple{OneTo} && return A
    ReshapedArray(A isa ReshapedArray ? A.parent : A, dims)
end

"""
    vec(A)

The elements of `A` as a vector that shares them.
"""
vec(A::AbstractArray) = reshape(A, length(A))
vec(v::AbstractVector) = v

"""
    dropdims(A; dims)

`A` without the dimensions `dims`, each of which must have length 1. The elements are shared.
"""
function dropdims(A::AbstractArray{T,N}; dims::Union{Integer,Tuple{Vararg{Integer}}}) where {T,N}
    for d in dims
        1 <= d <= N || throw(ArgumentError("dropped dims must be in range 1:ndims(A)"))
        size(A, d) == 1 || throw(ArgumentError("dropped dims must all be size 1"))
        count(==(d), dims) == 1 || throw(ArgumentError("dropped dims must be unique"))
    end
    reshape(A, ntuple(k -> axes(A, _nth_dimension_outside(dims, k)), Val(N - length(dims))))
end

function _nth_dimension_outside(dims, n::Int)
    d = 0
    while n > 0
        d += 1
        d in dims || (n -= 1)
    end
    d
end

size(R::ReshapedArray) = R.dims
parent(R::ReshapedArray) = R.parent
parentindices(R::ReshapedArray) = map(oneto, size(R.parent))
IndexStyle(::Type{<:ReshapedArray}) = IndexLinear()
similar(R::ReshapedArray, ::Type{T}, dims::Dims) where {T} = similar(R.parent, T, dims)
dataids(R::ReshapedArray) = dataids(R.parent)
unaliascopy(R::ReshapedArray) = typeof(R)(unaliascopy(R.parent), R.dims, R.mi)

# The indices of the `k`th element of `A`, in the form that `A` defines.
@inline _position_in(A::AbstractArray, k::Int) =
    IndexStyle(A) isa IndexLinear ? (k - 1 + firstindex(A),) : _position_at_offset(axes(A), k - 1)

@propagate_inbounds function getindex(R::ReshapedArray, i::Int)
    @boundscheck checkbounds(R, i)
    R.parent[_position_in(R.parent, i)...]
end

@propagate_inbounds function setindex!(R::ReshapedArray, value, i::Int)
    @boundscheck checkbounds(R, i)
    R.parent isa AbstractRange && error("indexed assignment fails for a reshaped range; consider calling collect")
    R.parent[_position_in(R.parent, i)...] = value
    R
end

"Divisors that are used many times. Here they divide as plain integers do."
module MultiplicativeInverses
export multiplicativeinverse

abstract type MultiplicativeInverse{T} <: Number end

for (name, Kind) in ((:SignedMultiplicativeInverse, Signed), (:UnsignedMultiplicativeInverse, Unsigned))
    @eval struct $name{T<:$Kind} <: MultiplicativeInverse{T}
        divisor::T
        $name{T}(d::Integer) where {T} = iszero(d) ? throw(ArgumentError("cannot compute magic for d == 0")) : new{T}(d)
    end
    @eval $name(d::T) where {T<:$Kind} = $name{T}(d)
    @eval multiplicativeinverse(d::$Kind) = $name(d)
end
for op in (:div, :rem, :divrem)
    @eval Base.$op(n::T, d::MultiplicativeInverse{T}) where {T<:Integer} = $op(n, d.divisor)
end
end
