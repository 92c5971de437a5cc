# What every array knows about itself: its size, axes, element type and preferred kind of index.
# A user's array defines `size` and gets the rest of this file, including iteration.

const DimOrInd = Union{Integer,AbstractUnitRange}
const DimsOrInds{N} = NTuple{N,DimOrInd}
const DimsInteger{N} = NTuple{N,Integer}
const Indices{N} = NTuple{N,AbstractUnitRange}

"""
    size(A, [d])

The lengths of the dimensions of `A` as a tuple, or the length of dimension `d` alone.
"""
size(A::AbstractArray{T,N}, d) where {T,N} = d::Integer <= N ? size(A)[d] : 1
size(A::Array{T,0}) where {T} = ()
size(A::Array{T,1}) where {T} = (Core.arraylen(A),)
size(A::Array{T,2}) where {T} = (Core.arraysize(A, 1), Core.arraysize(A, 2))
size(A::Array{T,3}) where {T} = (Core.arraysize(A, 1), Core.arraysize(A, 2), Core.arraysize(A, 3))
size(A::Array{T,N}) where {T,N} = ntuple(d -> Core.arraysize(A, d), Val(N))
@inline function size(A::Array{T,N}, d::Integer) where {T,N}
    d < 1 && error("arraysize: dimension out of range")
    d > N ? 1 : Core.arraysize(A, Int(d))
end

"""
    axes(A, [d])

The range of valid indices in each dimension of `A`, or in dimension `d` alone.
"""
@inline axes(A) = map(oneto, size(A))
@inline axes(A::Array{T,1}) where {T} = (OneTo{Int}(Core.arraylen(A)),)
@inline axes(A::Array{T,2}) where {T} = (OneTo{Int}(Core.arraysize(A, 1)), OneTo{Int}(Core.arraysize(A, 2)))
@inline axes(A::Array{T,3}) where {T} =
    (OneTo{Int}(Core.arraysize(A, 1)), OneTo{Int}(Core.arraysize(A, 2)), OneTo{Int}(Core.arraysize(A, 3)))
@inline axes(A::AbstractArray{T,N}, d) where {T,N} = d::Integer <= N ? axes(A)[d] : OneTo{Int}(1)

@inline axes1(A) = oneto(length(A))
@inline axes1(A::AbstractArray) = axes(A)[1]
axes1(::AbstractArray{T,0}) where {T} = OneTo{Int}(1)

unsafe_indices(A) = axes(A)
unsafe_length(r) = length(r)

has_offset_axes() = false
has_offset_axes(A) = any(axis -> first(axis) != 1, axes(A))
has_offset_axes(::Union{Array,Colon,Number}) = false
has_offset_axes(A, B, rest...) = has_offset_axes(A) || has_offset_axes(B, rest...)

function require_one_based_indexing(arrays...)
    has_offset_axes(arrays...) &&
        throw(ArgumentError("offset arrays are not supported but got an array with index other than 1"))
    true
end

"""
    ndims(A)

How many dimensions `A` has.
"""
ndims(::AbstractArray{T,N}) where {T,N} = N
ndims(::Type{<:AbstractArray{<:Any,N}}) where {N} = N

eltype(::Type{<:AbstractArray{T}}) where {T} = @isdefined(T) ? T : Any
eltype(::AbstractArray{T}) where {T} = T
eltype(::Array{T}) where {T} = T

keytype(A::AbstractArray) = keytype(typeof(A))
keytype(::Type{A}) where {A<:AbstractArray} = CartesianIndex{ndims(A)}
keytype(::Type{<:AbstractVector}) = Int
valtype(A::AbstractArray) = eltype(A)
valtype(::Type{A}) where {A<:AbstractArray} = eltype(A)

@inline _element_count(::Tuple{}) = 1
@inline _element_count(dims::Tuple{Any}) = dims[1]
@inline _element_count(dims::Tuple{Any,Any}) = dims[1] * dims[2]
@inline _element_count(dims::Tuple) = dims[1] * _element_count(tail(dims))

@inline length(A::AbstractArray) = _element_count(size(A))
isempty(A::AbstractArray) = length(A) == 0
isempty(A::Array) = Core.arraylen(A) == 0

"""
    IndexStyle(A)

`IndexLinear()` if one integer reaches an element of `A` directly, else `IndexCartesian()`.
Array types choose by adding a method on their type.
"""
IndexStyle(A::AbstractArray) = IndexStyle(typeof(A))
IndexStyle(::Type{<:AbstractArray}) = IndexCartesian()
IndexStyle(::Type{<:Array}) = IndexLinear()
IndexStyle(::Type{<:AbstractRange}) = IndexLinear()
IndexStyle(::Type{Union{}}) = IndexLinear()
IndexStyle(A::AbstractArray, B::AbstractArray, rest::AbstractArray...) = IndexStyle(IndexStyle(A), IndexStyle(B, rest...))
IndexStyle(::IndexLinear, ::IndexLinear) = IndexLinear()
IndexStyle(::IndexStyle, ::IndexStyle) = IndexCartesian()

"""
    eachindex(A...)

The indices that visit every element of `A` in the cheapest way. Several arrays must agree on them.
"""
eachindex(collection) = keys(collection)
@inline eachindex(A::Array) = OneTo{Int}(Core.arraylen(A))
@inline eachindex(A::AbstractArray{T,N}) where {T,N} = N == 1 ? axes1(A) : eachindex(IndexStyle(A), A)
@inline eachindex(A::AbstractArray, B::AbstractArray, rest::AbstractArray...) =
    eachindex(IndexStyle(A, B, rest...), A, B, rest...)
@inline eachindex(::IndexLinear, A::AbstractArray{T,N}) where {T,N} = N == 1 ? axes1(A) : oneto(length(A))
@inline eachindex(::IndexCartesian, A::AbstractArray) = CartesianIndices(axes(A))

@inline function eachindex(style::IndexStyle, A::AbstractArray, B::AbstractArray, rest::AbstractArray...)
    shared = eachindex(style, A)
    _all_indexed_by(shared, style, B, rest...) || _throw_eachindex_mismatch(style, A, B, rest...)
    shared
end

@inline _all_indexed_by(shared, style::IndexStyle) = true
@inline _all_indexed_by(shared, style::IndexStyle, A, rest...) =
    eachindex(style, A) == shared && _all_indexed_by(shared, style, rest...)

@noinline function _throw_eachindex_mismatch(style::IndexStyle, arrays...)
    linear = style isa IndexLinear
    found = join([linear ? eachindex(style, A) : axes(A) for A in arrays], ", ", " and ")
    throw(DimensionMismatch(string("all inputs to eachindex must have the same ", linear ? "indices" : "axes", ", got ", found)))
end

keys(A::AbstractArray) = CartesianIndices(axes(A))
keys(A::AbstractVector) = LinearIndices(axes(A))
keys(style::IndexStyle, A::AbstractArray, rest::AbstractArray...) = eachindex(style, A, rest...)

firstindex(::Array) = 1
lastindex(A::Array) = Core.arraylen(A)
@inline firstindex(A::AbstractArray{T,N}) where {T,N} = N == 1 ? first(axes1(A)) : 1
@inline lastindex(A::AbstractArray{T,N}) where {T,N} = N == 1 ? last(axes1(A)) : length(A)
@inline firstindex(A, d) = first(axes(A, d))
@inline lastindex(A, d) = last(axes(A, d))
prevind(::AbstractArray, i::Integer) = Int(i) - 1
nextind(::AbstractArray, i::Integer) = Int(i) + 1
reverseind(v::AbstractVector, i::Integer) = firstindex(v) + lastindex(v) - i

@propagate_inbounds first(A::Array) = A[1]
@propagate_inbounds last(A::Array) = A[Core.arraylen(A)]
first(A::AbstractArray) = A[first(eachindex(A))]
last(A::AbstractArray) = A[lastindex(A)]

@inline function iterate(A::AbstractArray)
    indices = eachindex(A)
    next = iterate(indices)
    next === nothing ? nothing : (A[next[1]], (indices, next[2]))
end

@inline function iterate(A::AbstractArray, state)
    indices = state[1]
    next = iterate(indices, tail(state)...)
    next === nothing ? nothing : (A[next[1]], (indices, next[2]))
end

"""
    parent(A)

The array that the wrapper `A` is built on, or `A` itself if it wraps nothing.
"""
parent(A::AbstractArray) = A

"""
    similar(A, [T], [dims...])

An uninitialised mutable array of the same kind as `A`, with element type `T` and the given dimensions or axes.
"""
@inline similar(A::AbstractArray{T}) where {T} = similar(A, T)
@inline similar(A::AbstractArray, ::Type{T}) where {T} = similar(A, T, to_shape(axes(A)))
@inline similar(A::AbstractArray{T}, dims::Tuple) where {T} = similar(A, T, to_shape(dims))
@inline similar(A::AbstractArray{T}, dims::DimOrInd...) where {T} = similar(A, T, to_shape(dims))
@inline similar(A::AbstractArray, ::Type{T}, dims::DimOrInd...) where {T} = similar(A, T, to_shape(dims))
@inline similar(A::AbstractArray, ::Type{T}, dims::Tuple{Union{Integer,OneTo},Vararg{Union{Integer,OneTo}}}) where {T} =
    similar(A, T, to_shape(dims))
@inline similar(::AbstractArray, ::Type{T}, dims::Dims{N}) where {T,N} = Core._array_new(Array{T,N}, dims...)
@inline similar(A::Array{T,N}) where {T,N} = Core._array_new(Array{T,N}, size(A)...)
@inline similar(A::Array{S,N}, ::Type{T}) where {S,N,T} = Core._array_new(Array{T,N}, size(A)...)

@inline similar(::Type{A}, dims::DimOrInd...) where {A<:AbstractArray} = similar(A, dims)
@inline similar(::Type{A}, shape::Tuple{Union{Integer,OneTo},Vararg{Union{Integer,OneTo}}}) where {A<:AbstractArray} =
    similar(A, to_shape(shape))
@inline similar(::Type{A}, dims::Dims) where {A<:AbstractArray} = A(undef, dims)

# Axes that start at 1 become lengths; any other axis is kept, for array types that can represent it.
to_shape(::Tuple{}) = ()
@inline to_shape(dims::Tuple{Any}) = (to_shape(dims[1]),)
@inline to_shape(dims::Tuple{Any,Any}) = (to_shape(dims[1]), to_shape(dims[2]))
@inline to_shape(dims::Tuple) = (to_shape(dims[1]), to_shape(tail(dims))...)
to_shape(n::Int) = n
to_shape(n::Integer) = Int(n)
to_shape(axis::OneTo) = Int(axis.stop)
to_shape(axis::AbstractUnitRange) = axis

"""
    empty(v::AbstractVector, [T])

A new vector with no elements, like `v` but optionally with element type `T`.
"""
empty(v::AbstractVector{S}, ::Type{T} = S) where {S,T} = similar(v, T, (0,))

"""
    promote_shape(a, b)

The longer of two shapes (or arrays' axes) that agree apart from trailing dimensions of length 1.
Throws `DimensionMismatch` if they disagree.
"""
@inline promote_shape(A::AbstractArray, B::AbstractArray) = promote_shape(axes(A), axes(B))
@inline function promote_shape(a::DimsOrInds{N}, b::DimsOrInds{M}) where {N,M}
    N < M && return promote_shape(b, a)
    for d in 1:M
        a[d] == b[d] || _throw_shape_mismatch(a, b, d)
    end
    for d in M+1:N
        (a[d] isa Integer ? a[d] == 1 : a[d] == 1:1) || _throw_shape_mismatch(a, b, d)
    end
    a
end

@noinline function _throw_shape_mismatch(a::Tuple, b::Tuple, d::Int)
    detail = d > length(b) ? string(", must have singleton at dim ", d) : string(", b has dims ", b, ", mismatch at ", d)
    throw(DimensionMismatch(string("dimensions must match: a has dims ", a, detail)))
end

# The tuple `t` with entry `d` replaced, for a `d` known only at run time. A `d` past the end changes nothing.
@inline _replace_entry(t::Tuple{Vararg{Any,N}}, value, d::Integer) where {N} = ntuple(k -> k == d ? value : t[k], Val(N))

# The first `N` entries of `t`, padded with `filler`, and the entries after them.
@inline _leading(t::Tuple{Vararg{Any,M}}, ::Val{N}, filler) where {M,N} =
    N <= M ? Core._tuple_slice(t, 1, N) : (t..., ntuple(_ -> filler, Val(N - M))...)
@inline _trailing(t::Tuple{Vararg{Any,M}}, ::Val{N}) where {M,N} = N < M ? Core._tuple_slice(t, N + 1, M) : ()
