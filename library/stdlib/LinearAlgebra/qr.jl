# The QR factorisation by Householder reflections, and least squares.
# A reflection is `I - τ v v'`, where `v` starts with 1 and its other elements lie below the diagonal of the factors.

# Turns `x` into a reflection whose adjoint maps it onto its first axis, leaving the image in `x[1]`. Gives `τ`.
function _make_reflection!(x::AbstractVector{T}) where {T}
    head, rest = x[1], norm(view(x, 2:length(x)))
    iszero(rest) && isreal(head) && return zero(T)
    image = -copysign(hypot(abs(head), rest), real(head))
    scale = inv(head - image)
    for i in 2:length(x)
        x[i] *= scale
    end
    x[1] = image
    convert(T, (image - head) / image)
end

# Reflects rows `top` onwards of the given columns of `B`. `v[1]` counts as 1.
function _reflect_columns!(B::AbstractVecOrMat, v::AbstractVector, τ::Number, top::Int, columns::AbstractUnitRange)
    for j in columns
        overlap = B[top, j]
        @simd for i in 2:length(v)
            overlap += conj(v[i]) * B[top+i-1, j]
        end
        overlap *= τ
        B[top, j] -= overlap
        for i in 2:length(v)
            B[top+i-1, j] -= v[i] * overlap
        end
    end
    B
end

_suits_reflection_kernel(A::AbstractMatrix) = eltype(A) <: BlasFloat && length(A) >= Base.SMALLEST_KERNEL_ORDER^2

# The orthogonal factor, as its reflections. It is square, but `Matrix` gives only as many columns as `R` has rows.
struct QRPackedQ{T,S<:AbstractMatrix{T}} <: AbstractQ{T}
    factors::S
    τ::Vector{T}
end

const ReflectionsQ = Union{QRPackedQ,AdjointQ{<:Any,<:QRPackedQ}}

size(Q::QRPackedQ) = (size(Q.factors, 1), size(Q.factors, 1))
_thin_width(Q::QRPackedQ) = length(Q.τ)
det(Q::QRPackedQ) = prod(τ -> iszero(τ) ? one(τ) : -sign(τ)^2, Q.τ)
convert(::Type{AbstractQ{T}}, Q::QRPackedQ) where {T} = QRPackedQ(convert(AbstractMatrix{T}, Q.factors), convert(Vector{T}, Q.τ))
rmul!(A::AbstractVecOrMat, Q::ReflectionsQ) = copyto!(A, lmul!(Q', Matrix(A'))')

function lmul!(Q::ReflectionsQ, B::AbstractVecOrMat)
    _check_right_side(size(Q, 1), B)
    packed = Q isa AdjointQ ? Q.Q : Q
    m, count = size(Q, 1), length(packed.τ)
    _suits_reflection_kernel(packed.factors) && _reflect_natively!(packed, B, Q isa AdjointQ) && return B
    for k in (Q isa AdjointQ ? (1:1:count) : (count:-1:1))
        _reflect_columns!(B, view(packed.factors, k:m, k), Q isa AdjointQ ? conj(packed.τ[k]) : packed.τ[k], k, axes(B, 2))
    end
    B
end

function _reflect_natively!(Q::QRPackedQ{T}, B::AbstractVecOrMat, is_adjoint::Bool) where {T}
    eltype(B) === T || return false
    wide = _widened(B)
    Core._dense_decompose(is_adjoint ? :reflect_adjoint : :reflect, _widened(Q.factors), _widened(Q.τ), wide) == 0 || return false
    wide === B || copyto!(B, wide)
    true
end

"The result of `qr`, with the orthogonal factor `Q` and the triangular factor `R`."
struct QR{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    τ::Vector{T}
end

"The result of `qr` with pivoting, which also has the column order `p` (as a matrix, `P`)."
struct QRPivoted{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    τ::Vector{T}
    jpvt::Vector{Int}
end

"""
    qr(A, pivot = NoPivot())

The factorisation `F` for which `F.Q * F.R == A`, or `== A[:, F.p]` with `ColumnNorm()`. `blocksize` is accepted as a hint.
"""
qr(A::AbstractVecOrMat, pivot::PivotingStrategy = NoPivot(); keywords...) = qr!(_float_copy(reshape(A, Val(2))), pivot; keywords...)
qr(x::Number) = qr(fill(x, 1, 1))

"Like `qr`, but keep the factors in `A`."
function qr!(A::AbstractMatrix{T}, pivot::Union{NoPivot,ColumnNorm} = NoPivot(); blocksize::Integer = 36) where {T}
    m, n = size(A)
    τ, order = zeros(T, min(m, n)), collect(1:n)
    _suits_reflection_kernel(A) && _qr_natively!(A, τ, order, pivot) || _qr_generic!(A, τ, order, pivot)
    pivot isa ColumnNorm ? QRPivoted(A, τ, order) : QR(A, τ)
end

function _qr_natively!(A::AbstractMatrix, τ::Vector, order::Vector{Int}, pivot::PivotingStrategy)
    wide = _widened(τ)
    result = pivot isa ColumnNorm ? _decompose!(:qr_pivoted, A, wide, order) : _decompose!(:qr, A, wide)
    copyto!(τ, wide)
    result == 0
end

function _qr_generic!(A::AbstractMatrix, τ::Vector, order::Vector{Int}, pivot::PivotingStrategy)
    m, n = size(A)
    for k in 1:min(m, n)
        if pivot isa ColumnNorm
            best = argmax(j -> norm(view(A, k:m, j)), k:n)
            order[k], order[best] = order[best], order[k]
            A[:, k], A[:, best] = A[:, best], A[:, k]
        end
        column = view(A, k:m, k)
        τ[k] = _make_reflection!(column)
        _reflect_columns!(A, column, conj(τ[k]), k, k+1:n)
    end
end

size(F::Union{QR,QRPivoted}) = size(F.factors)
_parts(::QR) = (:Q, :R)
_parts(::QRPivoted) = (:Q, :R, :p)
_headings(::QRPivoted) = ("Q factor" => :Q, "R factor" => :R, "permutation" => :p)
propertynames(F::Union{QR,QRPivoted}, private::Bool = false) = _parts(F)
Base.Matrix(F::QR) = F.Q * F.R
Base.Matrix(F::QRPivoted) = (F.Q*F.R)[:, invperm(F.p)]

function getproperty(F::Union{QR{T},QRPivoted{T}}, name::Symbol) where {T}
    factors, τ = getfield(F, :factors), getfield(F, :τ)
    name === :Q && return QRPackedQ(factors, τ)
    name === :R && return triu!(factors[1:length(τ), :])
    name === :P && return _identity_matrix(T, size(factors, 2))[:, F.p]
    getfield(F, name === :p ? :jpvt : name)
end

_rows(B::AbstractVector, rows) = B[rows]
_rows(B::AbstractMatrix, rows) = B[rows, :]

# The solution of least norm, for a matrix `R` of full row rank.
function _solve_trapezoid(R::AbstractMatrix, B::AbstractVecOrMat)
    size(R, 1) == size(R, 2) && return UpperTriangular(R) \ B
    F = qr(R')
    F.Q * (UpperTriangular(F.R)' \ B)
end

\(F::QR, B::AbstractVecOrMat) = _solve_trapezoid(F.R, _rows(F.Q' * B, 1:length(F.τ)))

function \(F::QRPivoted{T}, B::AbstractVecOrMat) where {T}
    pivots = abs.(diag(F.factors))
    kept = 1:count(>(length(pivots) * eps(real(T)) * maximum(pivots; init = zero(real(T)))), pivots)
    _rows(_solve_trapezoid(F.R[kept, :], _rows(F.Q' * B, kept)), invperm(F.p))
end

"The result of `lq`, with the triangular factor `L` and the orthogonal factor `Q`."
struct LQ{T,F<:QR{T}} <: Factorization{T}
    adjoint::F
end

"The factorisation `F` for which `F.L * F.Q == A`."
lq(A::AbstractVecOrMat) = LQ(qr(Matrix(A')))
lq(x::Number) = lq(fill(x, 1, 1))

"Like `lq`, but free to overwrite `A`."
lq!(A::AbstractMatrix) = lq(A)

size(F::LQ) = reverse(size(F.adjoint))
_parts(::LQ) = (:L, :Q)
propertynames(F::LQ, private::Bool = false) = _parts(F)
getproperty(F::LQ, name::Symbol) = name === :L ? copy(F.adjoint.R') : name === :Q ? F.adjoint.Q' : getfield(F, name)
Base.Matrix(F::LQ) = F.L * F.Q
\(F::LQ, B::AbstractVecOrMat) = F.Q' * (F.L \ B)

_solve_adjoint(F::QR, B::AbstractVecOrMat) = F.Q * (F.R' \ B)

# `B` has room for the right side and for the solution, whichever has more rows.
function ldiv!(F::Union{QR,QRPivoted,LQ}, B::AbstractVecOrMat)
    _check_right_side(maximum(size(F)), B)
    B[1:size(F, 2), :] = F \ B[1:size(F, 1), :]
    B
end

least_squares(A::AbstractMatrix, B::AbstractVecOrMat) = qr(A, ColumnNorm()) \ B
