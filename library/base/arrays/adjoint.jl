# Lazy transposes. They and the matrix product belong to `LinearAlgebra`, but work without loading it.
# The transpose of a vector is a matrix of one row that stays a row under arithmetic.

"The conjugate transpose of a vector or matrix, as a view. `A'` makes one."
struct Adjoint{T,S} <: AbstractMatrix{T}
    parent::S
end

"The transpose of a vector or matrix, as a view. `transpose(A)` makes one."
struct Transpose{T,S} <: AbstractMatrix{T}
    parent::S
end

const AdjOrTrans{T,S} = Union{Adjoint{T,S},Transpose{T,S}}
const RowVector{T} = AdjOrTrans{T,<:AbstractVector}
const FlippedMatrix{T} = AdjOrTrans{T,<:AbstractMatrix}

_flipped_eltype(flip, ::Type{T}) where {T} = T <: Union{Number,Missing} ? T : promote_op(flip, T)
Adjoint(A) = Adjoint{_flipped_eltype(adjoint, eltype(A)),typeof(A)}(A)
Transpose(A) = Transpose{_flipped_eltype(transpose, eltype(A)),typeof(A)}(A)

"""
    A'
    adjoint(A)

The conjugate transpose of `A`, as a view. It applies to the elements too; `permutedims` does not.
"""
adjoint(A::AbstractVecOrMat) = Adjoint(A)
adjoint(A::Adjoint) = A.parent
adjoint(A::Transpose{<:Real}) = A.parent

"""
    transpose(A)

The transpose of `A`, as a view. It applies to the elements too; `permutedims` does not.
"""
transpose(A::AbstractVecOrMat) = Transpose(A)
transpose(A::Transpose) = A.parent
transpose(A::Adjoint{<:Real}) = A.parent

_flip(::Adjoint) = adjoint
_flip(::Transpose) = transpose

parent(A::AdjOrTrans) = A.parent
@inline size(A::AdjOrTrans) = (size(A.parent, 2), size(A.parent, 1))
@inline axes(A::AdjOrTrans) = (axes(A.parent, 2), axes(A.parent, 1))
length(A::AdjOrTrans) = length(A.parent)
IndexStyle(::Type{<:RowVector}) = IndexLinear()
Broadcast._is_arithmetic(A::RowVector) = Broadcast._is_arithmetic(A.parent)
Broadcast._holder(A::AdjOrTrans{T,Vector{T}}) where {T<:MachineNumber} = A.parent
dataids(A::AdjOrTrans) = dataids(A.parent)
unaliascopy(A::AdjOrTrans) = typeof(A)(unaliascopy(A.parent))
strides(A::Union{Transpose,Adjoint{<:Real}}) = (stride(A.parent, 2), stride(A.parent, 1))
elsize(::Type{<:AdjOrTrans{T,S}}) where {T,S} = elsize(S)
unsafe_convert(::Type{Ptr{T}}, A::Union{Transpose,Adjoint{<:Real}}) where {T} = unsafe_convert(Ptr{T}, A.parent)
vec(A::Union{Transpose{<:Number,<:AbstractVector},Adjoint{<:Real,<:AbstractVector}}) = A.parent

@inline function getindex(A::FlippedMatrix, i::Int, j::Int)
    @boundscheck checkbounds(A, i, j)
    _flip(A)(A.parent[j, i])
end
@inline function setindex!(A::FlippedMatrix, value, i::Int, j::Int)
    @boundscheck checkbounds(A, i, j)
    A.parent[j, i] = _flip(A)(value)
    A
end
@inline function getindex(A::RowVector, i::Int)
    @boundscheck checkbounds(A, i)
    _flip(A)(A.parent[i-1+firstindex(A.parent)])
end
@inline function setindex!(A::RowVector, value, i::Int)
    @boundscheck checkbounds(A, i)
    A.parent[i-1+firstindex(A.parent)] = _flip(A)(value)
    A
end
getindex(A::RowVector, ::Colon, columns::Union{Colon,AbstractVector{Int}}) = _flip(A)(A.parent[columns])

similar(A::AdjOrTrans, ::Type{T}, dims::Dims) where {T} = similar(A.parent, T, dims)
similar(A::RowVector) = _flip(A)(similar(A.parent))
similar(A::RowVector, ::Type{T}) where {T} = _flip(A)(similar(A.parent, _flipped_eltype(_flip(A), T)))
AbstractMatrix{T}(A::AdjOrTrans{<:Number}) where {T<:Number} = _flip(A)(AbstractArray{T}(A.parent))
copy(A::RowVector) = _flip(A)(copy(A.parent))
-(A::AdjOrTrans) = _flip(A)(-A.parent)

# A function of rows and scalars is a row of the same kind.
for Kind in (:Adjoint, :Transpose)
    @eval Broadcast.broadcast_preserving_zero_d(f, A::$Kind{<:Any,<:AbstractVector}, rest::Union{Number,$Kind{<:Any,<:AbstractVector}}...) =
        _map_rows(f, _flip(A), A, rest...)
    @eval hcat(A::$Kind{<:Any,<:AbstractVector}, rest::Union{Number,$Kind{<:Any,<:AbstractVector}}...) =
        _flip(A)(vcat(map(_flip(A), (A, rest...))...))
    @eval map(f, A::$Kind{<:Any,<:AbstractVector}) = _map_rows(f, _flip(A), A)
end
Broadcast.broadcast_preserving_zero_d(f, x::Number, A::RowVector) = _map_rows(f, _flip(A), x, A)
_map_rows(f, flip, args...) = flip(broadcast((items...) -> flip(f(map(flip, items)...)), map(flip, args)...))
