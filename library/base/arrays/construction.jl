# Making an `Array`: literals, constructors, conversions, and arrays filled with one value.
# Each allocates once at its final size, so that compiled code can keep a temporary off the heap.

vect() = Core._array_new(Vector{Any}, 0)

@inline function vect(a::T) where {T}
    v = Core._array_new(Vector{T}, 1)
    Core.arrayset(v, a, 1)
end

@inline function vect(a::T, b::T) where {T}
    v = Core._array_new(Vector{T}, 2)
    Core.arrayset(v, a, 1)
    Core.arrayset(v, b, 2)
end

@inline function vect(a::T, b::T, c::T) where {T}
    v = Core._array_new(Vector{T}, 3)
    Core.arrayset(v, a, 1)
    Core.arrayset(v, b, 2)
    Core.arrayset(v, c, 3)
end

@inline vect(items::T...) where {T} = _vector_of(T, items)
vect(items...) = _vector_of(_promoted_type_of(items), items)

# Recursion lets inference find the type; a literal with very many elements takes a loop.
@inline _promoted_type_of(items::Tuple{Any}) = typeof(items[1])
@inline _promoted_type_of(items::Tuple) = promote_type(typeof(items[1]), _promoted_type_of(tail(items)))
function _promoted_type_of(items::LongTuple)
    T = Union{}
    for i in nfields(items):-1:1
        S = typeof(getfield(items, i))
        S === T || (T = promote_type(S, T))
    end
    T
end

@inline function _vector_of(::Type{T}, items::Tuple) where {T}
    n = nfields(items)
    v = Core._array_new(Vector{T}, n)
    for i in 1:n
        v[i] = getfield(items, i)
    end
    v
end

@inline getindex(::Type{T}) where {T} = Core._array_new(Vector{T}, 0)
@inline getindex(::Type{T}, items...) where {T} = _vector_of(T, items)

@inline Array{T,1}() where {T} = Core._array_new(Vector{T}, 0)
Array{T,N}(filler::Union{Nothing,Missing}, dims...) where {T,N} = fill!(Array{T,N}(undef, dims...), filler)
Array{T}(filler::Union{Nothing,Missing}, dims...) where {T} = fill!(Array{T}(undef, dims...), filler)

function Array{T,N}(A::AbstractArray{S,N}) where {T,N,S}
    dest = Core._array_new(Array{T,N}, map(Int, size(A))...)
    A isa Array ? copyto!(dest, A) : copyto_axcheck!(dest, A)
end
Array{T}(A::AbstractArray{S,N}) where {T,S,N} = Array{T,N}(A)
Array(A::AbstractArray{T,N}) where {T,N} = Array{T,N}(A)
(::Type{Array{T,N} where T})(A::AbstractArray{S,N}) where {S,N} = Array{S,N}(A)

AbstractArray{T,N}(A::AbstractArray{S,N}) where {T,N,S} = copyto_axcheck!(similar(A, T), A)
AbstractArray{T}(A::AbstractArray{S,N}) where {T,S,N} = AbstractArray{T,N}(A)
AbstractArray(A::AbstractArray{T,N}) where {T,N} = AbstractArray{T,N}(A)

convert(::Type{T}, A::AbstractArray) where {T<:Array} = A isa T ? A : T(A)::T
convert(::Type{AbstractArray{T}}, A::AbstractArray) where {T} = A isa AbstractArray{T} ? A : AbstractArray{T}(A)
convert(::Type{AbstractArray{T,N}}, A::AbstractArray{<:Any,N}) where {T,N} = A isa AbstractArray{T,N} ? A : AbstractArray{T,N}(A)

# Arrays promote by element only when one of the two element types already is the answer.
function promote_rule(::Type{Array{T,N}}, ::Type{Array{S,N}}) where {T,S,N}
    P = promote_type(T, S)
    P === T || P === S ? Array{P,N} : Array{<:Any,N}
end

"""
    fill!(A, x)

Set every element of `A` to `x`, and return `A`.
"""
function fill!(A::AbstractArray{T}, x) where {T}
    value = convert(T, x)
    for i in eachindex(A)
        A[i] = value
    end
    A
end

@inline function fill!(A::Array{T}, x) where {T}
    value = x isa T ? x : convert(T, x)::T
    _is_kernel_number(T) && length(A) >= SHORTEST_KERNEL_RUN && return (Core._fill_elements(A, 0, length(A), value); A)
    for i in 1:length(A)
        @inbounds Core.arrayset(A, value, i)
    end
    A
end

"""
    fill(x, dims...)

A new array of size `dims` in which every element is the same object `x`.
"""
@inline fill(x, dims::DimOrInd...) = fill(x, dims)
@inline fill(x, dims::NTuple{N,Union{Integer,OneTo}}) where {N} = fill!(Core._array_new(Array{typeof(x),N}, to_shape(dims)...), x)

"""
    zeros([T = Float64], dims...)

A new `Array{T}` of size `dims` filled with `zero(T)`.
"""
@inline zeros(dims::DimOrInd...) = zeros(Float64, dims)
@inline zeros(dims::Tuple{Vararg{DimOrInd}}) = zeros(Float64, dims)
@inline zeros(n::Int) = Core._array_new(Vector{Float64}, n)
@inline zeros(::Type{T}, dims::DimOrInd...) where {T} = zeros(T, dims)
@inline function zeros(::Type{T}, dims::NTuple{N,Union{Integer,OneTo}}) where {T,N}
    A = Core._array_new(Array{T,N}, to_shape(dims)...)
    _zero_has_no_bits_set(T) ? A : fill!(A, zero(T))
end

# New arrays start with all bits clear.
_zero_has_no_bits_set(::Type) = false
for T in (Bool, Int8, Int16, Int32, Int64, UInt8, UInt16, UInt32, UInt64, Float32, Float64)
    @eval _zero_has_no_bits_set(::Type{$T}) = true
end

"""
    ones([T = Float64], dims...)

A new `Array{T}` of size `dims` filled with `one(T)`.
"""
@inline ones(dims::DimOrInd...) = ones(Float64, dims)
@inline ones(dims::Tuple{Vararg{DimOrInd}}) = ones(Float64, dims)
@inline ones(::Type{T}, dims::DimOrInd...) where {T} = ones(T, dims)
@inline ones(::Type{T}, dims::NTuple{N,Union{Integer,OneTo}}) where {T,N} =
    fill!(Core._array_new(Array{T,N}, to_shape(dims)...), one(T))

zero(A::AbstractArray{T}) where {T} = fill!(similar(A, typeof(zero(T))), zero(T))
@inline zero(A::Array{T}) where {T} = _zero_has_no_bits_set(T) ? similar(A) : fill!(similar(A, typeof(zero(T))), zero(T))

one(A::AbstractMatrix{T}) where {T} = _identity_like(A, one(T))
oneunit(A::AbstractMatrix{T}) where {T} = _identity_like(A, oneunit(T))

function _identity_like(A::AbstractMatrix, unit)
    size(A, 1) == size(A, 2) || throw(DimensionMismatch("multiplicative identity defined only for square matrices"))
    result = fill!(similar(A, typeof(unit)), zero(unit))
    for i in axes(A, 1)
        result[i, i] = unit
    end
    result
end

"""
    unsafe_wrap(Array, pointer::Ptr{T}, dims; own = false)

An array over the memory at `pointer`, which must outlive it. Taking ownership is not supported.
"""
function unsafe_wrap(::Type{<:Array}, pointer::Ptr{T}, dims::Union{Integer,Tuple{Vararg{Integer}}}; own::Bool = false) where {T}
    own && throw(ArgumentError("unsafe_wrap does not support own = true; free the memory with a finalizer"))
    Core._array_wrap(Array{T,length(dims)}, pointer, map(Int, (dims...,))...)
end
