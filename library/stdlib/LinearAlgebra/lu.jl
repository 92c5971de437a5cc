# The LU factorisation, and determinants.
# The elimination itself is in `Base`, since `\` needs it.

"Thrown by a factorisation without pivoting when it meets a zero on the diagonal."
struct ZeroPivotException <: Exception
    info::Int
end
Base.showerror(io::IO, ::ZeroPivotException) = print(io,
    "ZeroPivotException: factorization encountered one or more zero pivots. Consider switching to a pivoted LU factorization.")

"The result of `lu`, with the factors `L` and `U` and the row order `p` (as a matrix, `P`)."
struct LU{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    ipiv::P
    info::Int
end

"""
    lu(A, pivot = RowMaximum(); check = true)

The factorisation `F` for which `F.L * F.U == A[F.p, :]`. With `check`, a singular matrix is an error.
"""
lu(A::AbstractMatrix, pivot::PivotingStrategy = RowMaximum(); check::Bool = true) = lu!(Matrix{_quotient_type(A)}(A), pivot; check)

"Like `lu`, but keep the factors in `A`."
function lu!(A::AbstractMatrix, pivot::Union{RowMaximum,NoPivot} = RowMaximum(); check::Bool = true)
    exchanges, singular = Base._eliminate!(A, pivot isa RowMaximum)
    check && singular > 0 && throw(pivot isa NoPivot ? ZeroPivotException(singular) : SingularException(singular))
    LU(A, exchanges, singular)
end

function lu!(A::AbstractMatrix, ::RowNonZero; check::Bool = true)
    m, n = size(A)
    exchanges, singular = collect(1:min(m, n)), 0
    for k in 1:min(m, n)
        found = findfirst(!iszero, view(A, k:m, k))
        found === nothing && (check ? throw(SingularException(k)) : singular == 0 && (singular = k); continue)
        Base._exchange_rows!(A, k, exchanges[k] += found - 1)
        A[k+1:m, k] ./= A[k, k]
        Base._subtract_pivot_row!(A, k, m, k+1:n)
    end
    LU(A, exchanges, singular)
end

lu(x::Number; check::Bool = true) = lu(fill(x, 1, 1); check)
lu(F::LU) = F
copy(F::LU) = LU(copy(F.factors), copy(F.ipiv), F.info)
size(F::LU) = size(F.factors)
_parts(::LU) = (:L, :U, :p)
_headings(::LU) = ("L factor" => :L, "U factor" => :U)
propertynames(::LU, private::Bool = false) = (:L, :U, :p, :P)
Base.Matrix(F::LU) = (F.L*F.U)[invperm(F.p), :]

function getproperty(F::LU{T}, name::Symbol) where {T}
    factors = getfield(F, :factors)
    m, n = size(factors)
    name === :L && return tril!(factors[:, 1:min(m, n)], -1) + _identity_matrix(T, m, min(m, n))
    name === :U && return triu!(factors[1:min(m, n), :])
    name === :P && return _identity_matrix(T, m)[F.p, :]
    name === :p ? ipiv2perm(getfield(F, :ipiv), m) : getfield(F, name)
end

function ipiv2perm(exchanges::AbstractVector{<:Integer}, rows::Integer)
    order = collect(1:rows)
    for (k, other) in enumerate(exchanges)
        order[k], order[other] = order[other], order[k]
    end
    order
end

ldiv!(F::LU, B::AbstractVecOrMat) = (_check_right_side(checksquare(F.factors), B); Base._solve_factored!(F.factors, F.ipiv, B))
\(F::LU, B::AbstractVecOrMat) = ldiv!(F, _right_side(F, B))

function _solve_adjoint(F::LU, B::AbstractVecOrMat)
    X = UnitLowerTriangular(F.factors)' \ (UpperTriangular(F.factors)' \ B)
    X isa AbstractVector ? X[invperm(F.p)] : X[invperm(F.p), :]
end

_exchange_sign(F::LU) = isodd(count(k -> F.ipiv[k] != k, eachindex(F.ipiv))) ? -1 : 1

"The determinant of a square matrix."
det(x::Number) = x
det(F::LU{T}) where {T} = (checksquare(F.factors); issuccess(F) ? prod(diag(F.factors)) * _exchange_sign(F) : zero(T))
function det(A::AbstractMatrix)
    checksquare(A)
    eltype(A) === BigInt && return BigInt(det(Matrix{Rational{BigInt}}(A)))
    istriu(A) || istril(A) ? convert(_quotient_type(A), prod(diag(A))) : det(lu(A; check = false))
end

"The logarithm of the determinant's magnitude, and its sign. It does not overflow as `det` can."
logabsdet(A::AbstractMatrix) = logabsdet(lu(A; check = false))
logabsdet(x::Number) = (log(abs(x)), sign(x))
function logabsdet(F::LU)
    checksquare(F.factors)
    pivots = diag(F.factors)
    sum(log.(abs.(pivots))), prod(sign.(pivots)) * _exchange_sign(F)
end

"The logarithm of the determinant."
logdet(A) = ((magnitude, direction) = logabsdet(A); magnitude + log(direction))
