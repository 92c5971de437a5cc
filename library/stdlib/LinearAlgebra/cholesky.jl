# The Cholesky factorisation `U' * U` of a positive definite matrix.
# Trying it is also the test of positive definiteness.

"Thrown by `cholesky` for a matrix that is not positive definite. `info` is where that showed, or -1 if it is not Hermitian."
struct PosDefException <: Exception
    info::Int
end
Base.showerror(io::IO, e::PosDefException) =
    print(io, "PosDefException: matrix is not ", e.info == -1 ? "Hermitian" : "positive definite", "; Cholesky factorization failed.")

"The result of `cholesky`, with the triangular factors `L` and `U`."
struct Cholesky{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    uplo::Char
    info::Int
end

"""
    cholesky(A; check = true)

The factorisation `F` for which `F.L * F.U == A` and `F.L == F.U'`.
"""
cholesky(A::AbstractMatrix, ::NoPivot = NoPivot(); check::Bool = true) = cholesky!(_float_copy(A); check)

"Like `cholesky`, but keep the factor in `A`."
function cholesky!(A::AbstractMatrix, ::NoPivot = NoPivot(); check::Bool = true)
    checksquare(A)
    data = A isa HermOrSym ? copyto!(A.data, Matrix(A)) : A
    failure = ishermitian(data) ? _chol!(data, UpperTriangular)[2] : -1
    check && failure != 0 && throw(PosDefException(failure))
    Cholesky(data, 'U', failure)
end

# Gives the factor, and the column at which the factorisation failed or 0.
function _chol!(A::AbstractMatrix, ::Type{UpperTriangular})
    for j in axes(A, 2), i in 1:j
        rest = A[i, j]
        @simd for k in 1:i-1
            rest -= conj(A[k, i]) * A[k, j]
        end
        i < j || real(rest) > 0 || return UpperTriangular(A), j
        A[i, j] = i < j ? rest / A[i, i] : sqrt(real(rest))
    end
    UpperTriangular(A), 0
end

size(F::Cholesky) = size(F.factors)
_parts(::Cholesky) = (:L, :U)
_headings(::Cholesky) = ("U factor" => :U,)
propertynames(::Cholesky, private::Bool = false) = (:U, :L, :UL)
Base.Matrix(F::Cholesky) = F.L * F.U
adjoint(F::Cholesky) = F

function getproperty(F::Cholesky, name::Symbol)
    factors = getfield(F, :factors)
    name === :U || name === :UL ? UpperTriangular(factors) : name === :L ? LowerTriangular(copy(factors')) : getfield(F, name)
end

ldiv!(F::Cholesky, B::AbstractVecOrMat) = ldiv!(F.U, ldiv!(F.U', B))
\(F::Cholesky, B::AbstractVecOrMat) = ldiv!(F, _right_side(F, B))
det(F::Cholesky) = prod(abs2, diag(F.factors))
logabsdet(F::Cholesky{T}) where {T} = (2 * sum(log.(real(diag(F.factors)))), one(real(T)))

"Whether a matrix is Hermitian and positive definite."
isposdef(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky(A; check = false))
isposdef(F::Cholesky) = issuccess(F)
isposdef(x::Number) = isreal(x) && real(x) > 0

"Like `isposdef`, but use `A` as working space."
isposdef!(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky!(A; check = false))
