# The most used routines of LAPACK under their usual names, for programs that call them directly.
# They run on this library's own factorisations; no foreign library is linked.

"Thrown by a routine of `LAPACK` that cannot finish. `info` says where it stopped."
struct LAPACKException <: Exception
    info::Int
end

"Factorisations and solutions under their LAPACK names. Each overwrites its matrix arguments."
module LAPACK

using ..LinearAlgebra
using ..LinearAlgebra: BlasInt, QRPackedQ, char_uplo, _chol!

"The LU factors of `A`, the row exchanges, and the position of the first zero pivot or 0."
getrf!(A::AbstractMatrix; check::Bool = true) = (F = lu!(A; check = false); (F.factors, F.ipiv, F.info))

"Solve with the results of `getrf!`."
getrs!(form::AbstractChar, A::AbstractMatrix, exchanges::AbstractVector{<:Integer}, B::AbstractVecOrMat) =
    form == 'N' ? ldiv!(LU(A, exchanges, 0), B) : form == 'C' ? ldiv!(LU(A, exchanges, 0)', B) :
    conj!(ldiv!(LU(A, exchanges, 0)', conj!(B)))

"Invert with the results of `getrf!`."
getri!(A::AbstractMatrix, exchanges::AbstractVector{<:Integer}) = copyto!(A, inv(LU(A, exchanges, 0)))

"Solve `A * X == B`. Gives `X`, the LU factors and the row exchanges."
gesv!(A::AbstractMatrix, B::AbstractVecOrMat) = (F = lu!(A); (ldiv!(F, B), F.factors, F.ipiv))

"The Cholesky factor in the triangle `'U'` or `'L'` of `A`, and the column at which it failed or 0."
potrf!(side::AbstractChar, A::AbstractMatrix) = (A, _chol!(char_uplo(side) == 'U' ? A : A', UpperTriangular)[2])

"Solve with the result of `potrf!`."
potrs!(side::AbstractChar, A::AbstractMatrix, B::AbstractVecOrMat) = ldiv!(Cholesky(A, side, 0), B)

"Invert with the result of `potrf!`."
potri!(side::AbstractChar, A::AbstractMatrix) = copyto!(A, inv(Cholesky(A, side, 0)))

"Solve for the positive definite matrix in one triangle of `A`. Gives its factor and the solution."
function posv!(side::AbstractChar, A::AbstractMatrix, B::AbstractVecOrMat)
    failure = potrf!(side, A)[2]
    failure == 0 ? (A, potrs!(side, A, B)) : throw(PosDefException(failure))
end

"Invert one triangle of `A`, whose diagonal counts as ones if `diagonal` is `'U'`."
trtri!(side::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix) =
    (factor = BLAS._triangular(side, 'N', diagonal, A); copyto!(factor, inv(factor)); A)

"Solve for the tridiagonal matrix with these diagonals."
gtsv!(below::AbstractVector, main::AbstractVector, above::AbstractVector, B::AbstractVecOrMat) = ldiv!(Tridiagonal(below, main, above), B)

"Solve with one triangle of `A`, whose diagonal counts as ones if `diagonal` is `'U'`."
trtrs!(side::AbstractChar, form::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix, B::AbstractVecOrMat) =
    ldiv!(BLAS._triangular(side, form, diagonal, A), B)

"The packed QR factors of `A`, and the scales of its reflections."
geqrf!(A::AbstractMatrix) = (F = qr!(A); (F.factors, F.τ))

"Like `geqrf!` with column pivoting, whose order it also gives."
geqp3!(A::AbstractMatrix) = (F = qr!(A, ColumnNorm()); (F.factors, F.τ, F.p))

"The leading columns of the orthogonal factor, from the first `count` reflections of `geqrf!`."
function orgqr!(A::AbstractMatrix, τ::AbstractVector, count::Integer = length(τ))
    Q = lmul!(QRPackedQ(A, τ[1:count]), Matrix{eltype(A)}(I, size(A, 1), minimum(size(A))))
    size(Q) == size(A) ? copyto!(A, Q) : Q
end

"Multiply `C` on the side `'L'` or `'R'` by the orthogonal factor from `geqrf!`, or by its adjoint unless `form` is `'N'`."
function ormqr!(side::AbstractChar, form::AbstractChar, A::AbstractMatrix, τ::AbstractVector, C::AbstractVecOrMat)
    Q = form == 'N' ? QRPackedQ(A, collect(τ)) : QRPackedQ(A, collect(τ))'
    side == 'L' ? lmul!(Q, C) : rmul!(C, Q)
end

"The eigenvalues of the Hermitian matrix in one triangle of `A`, with its eigenvectors if `job` is `'V'`."
function syev!(job::AbstractChar, side::AbstractChar, A::AbstractMatrix)
    H = Hermitian(A, Symbol(side))
    job == 'V' ? ((values, vectors) = eigen(H); (values, copyto!(A, vectors))) : eigvals(H)
end

"The factors `U`, `S` and `Vt` of `svd`, which are square if `job` is `'A'`."
gesdd!(job::AbstractChar, A::AbstractMatrix) = (F = svd(A; full = job == 'A'); (F.U, F.S, F.Vt))

"Like `gesdd!`, with a job for each factor."
gesvd!(left::AbstractChar, right::AbstractChar, A::AbstractMatrix) =
    left == right ? gesdd!(left, A) : (gesdd!(left, A)[1:2]..., gesdd!(right, A)[3])

end
