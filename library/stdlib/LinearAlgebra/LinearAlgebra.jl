# The standard library for dense linear algebra, over any element type that has the arithmetic.
# Products, transposes and square systems are in `Base`; this file lists the names and the other parts.

"Norms, structured matrices, factorisations and functions of matrices."
module LinearAlgebra

import Base: +, -, *, /, \, ^, ==, adjoint, transpose, conj, real, imag, inv, isapprox, iszero, isone, one, zero, kron
import Base: size, axes, getindex, setindex!, eltype, parent, similar, copy, copyto!, convert, iterate, show
import Base: getproperty, propertynames, replace_in_print_matrix
using Base: Adjoint, Transpose, AdjOrTrans, RowVector, SingularException, checksquare, require_one_based_indexing
using Base: matprod, replace_with_centered_mark, _quotient_type, _identity_matrix, _substitute!, _check_right_side
using Base: _suits_kernel, _decompose!, _widened, _wide_type

export BLAS, Adjoint, Transpose, adjoint, transpose, adjoint!, transpose!, kron, kron!
export Diagonal, Bidiagonal, Tridiagonal, SymTridiagonal, Symmetric, Hermitian, UniformScaling, I
export UpperTriangular, LowerTriangular, UnitUpperTriangular, UnitLowerTriangular
export SingularException, PosDefException, ZeroPivotException
export dot, ⋅, cross, ×, norm, opnorm, normalize, normalize!, axpy!, axpby!, rotate!, reflect!, mul!, lmul!, rmul!, ldiv!, rdiv!
export tr, diag, diagind, diagm, triu, triu!, tril, tril!, istriu, istril, isdiag, issymmetric, ishermitian, hermitianpart
export Factorization, factorize, issuccess, NoPivot, RowMaximum, ColumnNorm
export LU, lu, lu!, det, logdet, logabsdet, Cholesky, cholesky, cholesky!, isposdef, isposdef!, QR, QRPivoted, qr, qr!
export LQ, lq, lq!, givens, LAPACK, LAPACKException, RankDeficientException, RowNonZero, UpperHessenberg, hermitianpart!
export CholeskyPivoted, lowrankupdate, lowrankupdate!, lowrankdowndate, lowrankdowndate!, LDLt, ldlt, ldlt!
export BunchKaufman, bunchkaufman, bunchkaufman!, GeneralizedEigen, hessenberg!, schur!, ordschur, ordschur!, condskeel
export Hessenberg, hessenberg, Schur, schur, Eigen, eigen, eigen!, eigvals, eigvals!, eigvecs, eigmax, eigmin
export SVD, svd, svd!, svdvals, svdvals!, rank, pinv, nullspace, cond, sylvester, lyap, GeneralizedSchur, GeneralizedSVD

const libblastrampoline = "libblastrampoline"
const BlasInt = Int64
const BlasReal = Union{Float32,Float64}
const BlasComplex = Union{ComplexF32,ComplexF64}
const BlasFloat = Union{BlasReal,BlasComplex}
const AdjointAbsVec{T} = Adjoint{T,<:AbstractVector}
const AdjointAbsMat{T} = Adjoint{T,<:AbstractMatrix}
const TransposeAbsVec{T} = Transpose{T,<:AbstractVector}
const TransposeAbsMat{T} = Transpose{T,<:AbstractMatrix}
const AdjOrTransAbsVec = RowVector
const AdjOrTransAbsMat = Base.FlippedMatrix

include("vectors.jl")
include("matrices.jl")
include("diagonal.jl")
include("triangular.jl")
include("symmetric.jl")
include("banded.jl")
include("upper_hessenberg.jl")
include("broadcasting.jl")
include("uniform_scaling.jl")
include("factorizations.jl")
include("lu.jl")
include("cholesky.jl")
include("indefinite.jl")
include("orthogonal.jl")
include("qr.jl")
include("givens.jl")
include("schur.jl")
include("hessenberg.jl")
include("generalized_schur.jl")
include("hermitian_spectrum.jl")
include("general_spectrum.jl")
include("eigen.jl")
include("svd.jl")
include("generalized_svd.jl")
include("matrix_functions.jl")
include("BLAS.jl")
include("LAPACK.jl")
include("undocumented.jl")

end
