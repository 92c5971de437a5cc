# Orthogonal factors that are kept as operators, not as elements.
# Everything here follows from `size`, `lmul!` and `rmul!` of the factor and of its adjoint.

"The supertype of the factors `Q`. A subtype defines `size`, and `lmul!` and `rmul!` for itself and for its `AdjointQ`."
abstract type AbstractQ{T} end

"The adjoint of an `AbstractQ`."
struct AdjointQ{T,Q<:AbstractQ{T}} <: AbstractQ{T}
    Q::Q
end

eltype(::Type{<:AbstractQ{T}}) where {T} = T
Base.ndims(::AbstractQ) = 2
size(Q::AdjointQ) = reverse(size(Q.Q))
size(Q::AbstractQ, d::Integer) = d <= 2 ? size(Q)[d] : 1
axes(Q::AbstractQ, d::Integer) = Base.OneTo(size(Q, d))
Base.length(Q::AbstractQ) = prod(size(Q))
Base.lastindex(Q::AbstractQ, d::Integer) = size(Q, d)
parent(Q::AdjointQ) = Q.Q
adjoint(Q::AbstractQ) = AdjointQ(Q)
adjoint(Q::AdjointQ) = Q.Q
transpose(Q::AbstractQ{<:Real}) = Q'
inv(Q::AbstractQ) = Q'
det(Q::AdjointQ) = conj(det(Q.Q))
logabsdet(Q::AbstractQ{T}) where {T} = (zero(real(T)), sign(det(Q)))
show(io::IO, ::MIME"text/plain", Q::AbstractQ) = print(io, join(size(Q), '×'), ' ', typeof(Q))

# How many columns `Matrix(Q)` has. An operand with that many rows is padded with zeros.
_thin_width(Q::AbstractQ) = size(Q, 2)

convert(::Type{AbstractQ{T}}, Q::AdjointQ) where {T} = convert(AbstractQ{T}, Q.Q)'
convert(::Type{M}, Q::AbstractQ) where {M<:AbstractArray} = M(Q)
Base.collect(Q::AbstractQ{T}) where {T} = lmul!(Q, _identity_matrix(T, size(Q, 1)))
Base.Matrix(Q::AbstractQ{T}) where {T} = lmul!(Q, _identity_matrix(T, size(Q, 1), _thin_width(Q)))
Base.Matrix{T}(Q::AbstractQ) where {T} = convert(Matrix{T}, Matrix(Q))
Base.Array{T}(Q::AbstractQ) where {T} = Matrix{T}(Q)
Base.Array(Q::AbstractQ) = Matrix(Q)
Base.AbstractMatrix(Q::AbstractQ) = Matrix(Q)
copy(Q::AbstractQ) = collect(Q)
copyto!(dest::AbstractArray, Q::AbstractQ) = copyto!(dest, collect(Q))
getindex(Q::AbstractQ, indices...) = collect(Q)[indices...]
getindex(Q::AbstractQ{T}, i, j::Integer) where {T} = lmul!(Q, setindex!(zeros(T, size(Q, 1)), one(T), j))[i]

function *(Q::AbstractQ{T}, B::AbstractVecOrMat) where {T}
    size(B, 1) == _thin_width(Q) || _check_right_side(size(Q, 2), B)
    padded = zeros(promote_type(T, eltype(B)), size(Q, 1), size(B)[2:end]...)
    padded[axes(B)...] = B
    lmul!(Q, padded)
end

function *(A::AbstractVecOrMat, Q::AbstractQ{T}) where {T}
    size(A, 2) == _thin_width(Q') || size(A, 2) == size(Q, 1) ||
        throw(DimensionMismatch("matrix A has dimensions $(size(A)) but Q-matrix has dimensions $(size(Q))"))
    padded = zeros(promote_type(T, eltype(A)), size(A, 1), size(Q, 1))
    padded[:, 1:size(A, 2)] = A
    rmul!(padded, Q)
end

*(row::Adjoint{<:Any,<:AbstractVector}, Q::AbstractQ) = (Q' * row')'
*(P::AbstractQ, Q::AbstractQ) = P * collect(Q)
*(Q::AbstractQ, x::Union{Number,UniformScaling}) = collect(Q) * x
*(x::Union{Number,UniformScaling}, Q::AbstractQ) = x * collect(Q)
\(Q::AbstractQ, B::Union{AbstractVecOrMat,AbstractQ,UniformScaling}) = Q' * B
/(A::Union{AbstractVecOrMat,AbstractQ,UniformScaling}, Q::AbstractQ) = A * Q'
^(Q::AbstractQ, p::Integer) = collect(p < 0 ? Q' : Q)^abs(p)
ldiv!(Q::AbstractQ, B::AbstractVecOrMat) = lmul!(Q', B)
rdiv!(A::AbstractVecOrMat, Q::AbstractQ) = rmul!(A, Q')

for (Left, Right) in ((:AbstractQ, :AbstractMatrix), (:AbstractMatrix, :AbstractQ), (:AbstractQ, :AbstractQ))
    @eval ==(A::$Left, B::$Right) = collect(A) == collect(B)
    @eval isapprox(A::$Left, B::$Right; keywords...) = isapprox(collect(A), collect(B); keywords...)
end
Base.hash(Q::AbstractQ, h::UInt) = hash(collect(Q), h)
