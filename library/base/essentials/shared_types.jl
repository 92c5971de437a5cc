# Abstract types, aliases and traits that several areas name in their signatures.
# Declaring them first frees those areas from depending on each other's boot order.

abstract type AbstractDict{K,V} end
abstract type AbstractSet{T} end
abstract type AbstractRange{T} <: AbstractArray{T,1} end
abstract type OrdinalRange{T,S} <: AbstractRange{T} end
abstract type AbstractUnitRange{T} <: OrdinalRange{T,T} end
abstract type AbstractPattern end

const AbstractVector{T} = AbstractArray{T,1}
const AbstractMatrix{T} = AbstractArray{T,2}
const AbstractVecOrMat{T} = Union{AbstractVector{T},AbstractMatrix{T}}
const DenseVector{T} = DenseArray{T,1}
const DenseMatrix{T} = DenseArray{T,2}
const DenseVecOrMat{T} = Union{DenseVector{T},DenseMatrix{T}}
const Vector{T} = Array{T,1}
const Matrix{T} = Array{T,2}
const VecOrMat{T} = Union{Vector{T},Matrix{T}}
const Dims{N} = NTuple{N,Int}
const Callable = Union{Function,Type}
const Bottom = Union{}
const (=>) = Pair

Array{T,N}(::UndefInitializer, dims::Vararg{Integer,N}) where {T,N} = _array_new(Array{T,N}, map(Int, dims)...)
Array{T,N}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N} = _array_new(Array{T,N}, map(Int, dims)...)
Array{T}(::UndefInitializer, dims::Vararg{Integer,N}) where {T,N} = _array_new(Array{T,N}, map(Int, dims)...)
Array{T}(::UndefInitializer, dims::NTuple{N,Integer}) where {T,N} = _array_new(Array{T,N}, map(Int, dims)...)
Vector() = _array_new(Array{Any,1}, 0)
Vector(::UndefInitializer, m::Integer) = _array_new(Array{Any,1}, Int(m))
Matrix(::UndefInitializer, m::Integer, n::Integer) = _array_new(Array{Any,2}, Int(m), Int(n))

"""
    Val(c)

Lift the bits value or symbol `c` into the type `Val{c}`, so that methods can dispatch on it.
"""
struct Val{x} end
Val(x) = Val{x}()

"""
    Colon()

The type of `:`, which selects a whole dimension as an index and builds a range as a function.
"""
struct Colon <: Function end
const (:) = Colon()

"""
    Missing

The type of `missing`, which stands for an observation that is absent.
"""
struct Missing end
const missing = Missing()

"""
    MIME(name)

A media type, such as `"text/plain"`, held as a type parameter so that `show` can dispatch on it.
"""
struct MIME{mime} end

macro MIME_str(name)
    _expr(:curly, MIME, QuoteNode(_symbol(name)))
end

"""
    Generator(f, iter)

The lazy sequence `(f(x) for x in iter)`.
"""
struct Generator{I,F}
    f::F
    iter::I
end
Generator(::Type{T}, iter::I) where {T,I} = Generator{I,Type{T}}(T, iter)

abstract type IteratorSize end
struct SizeUnknown <: IteratorSize end
struct HasLength <: IteratorSize end
struct HasShape{N} <: IteratorSize end
struct IsInfinite <: IteratorSize end

abstract type IteratorEltype end
struct EltypeUnknown <: IteratorEltype end
struct HasEltype <: IteratorEltype end

abstract type IndexStyle end
struct IndexLinear <: IndexStyle end
struct IndexCartesian <: IndexStyle end
abstract type AbstractBroadcasted end
