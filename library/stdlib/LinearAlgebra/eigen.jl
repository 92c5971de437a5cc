# `eigen` and its relatives, which choose a method by the symmetry of the matrix.
# Values are sorted by real part, then imaginary part.

"The result of `eigen`: `vectors[:, k]` belongs to `values[k]`."
struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

"The result of `eigen(A, B)`: `vectors[:, k]` belongs to `values[k]`."
struct GeneralizedEigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

const Spectrum = Union{Eigen,GeneralizedEigen}

size(F::Spectrum) = size(F.vectors)
_parts(::Spectrum) = (:values, :vectors)
_headings(::Spectrum) = ("values" => :values, "vectors" => :vectors)
isposdef(F::Spectrum) = all(isposdef, F.values)
Base.Matrix(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
\(F::Eigen, B::AbstractVecOrMat) = F.vectors * (Diagonal(F.values) \ (F.vectors \ B))
det(F::Eigen) = prod(F.values)

eigsortby(λ::Number) = reim(λ)
_order(values::AbstractVector, sortby) = sortby === nothing ? collect(eachindex(values)) : sortperm(values; by = sortby)

_is_hermitian_type(A::AbstractMatrix) = A isa Union{RealHermSymComplexHerm,SymTridiagonal{<:Real}}

function _spectrum(A::AbstractMatrix, wants_vectors::Bool, permute::Bool, scale::Bool)
    checksquare(A)
    H = _check_finite(_float_copy(A))
    _is_hermitian_type(A) || ishermitian(H) || return _general_spectrum!(H, wants_vectors, permute, scale)
    values, vectors = _hermitian_spectrum!(H, wants_vectors)
    wants_vectors && foreach(_end_with_positive!, eachcol(vectors))
    values, vectors
end

function _end_with_positive!(v::AbstractVector)
    k = findlast(!iszero, v)
    isreal(v[k]) || (v .*= conj(sign(v[k])); v[k] = real(v[k]))
    real(v[k]) < 0 && (v .= 0 .- v)
    v
end

"""
    eigen(A; sortby, permute = true, scale = true)
    eigen(A, B)

The eigenvalues and unit eigenvectors of `A`, or the solutions of `A * v == λ * B * v`.
"""
function eigen(A::AbstractMatrix; sortby = eigsortby, permute::Bool = true, scale::Bool = true)
    values, vectors = _spectrum(A, true, permute, scale)
    order = _order(values, sortby)
    Eigen(values[order], vectors[:, order])
end

function eigen(A::AbstractMatrix, B::AbstractMatrix; sortby = eigsortby)
    ishermitian(A) && isposdef(B) && return eigen(A, cholesky(B); sortby)
    F = schur(A, B)
    values = _pair_values(F)
    order = _order(values, sortby)
    GeneralizedEigen(values[order], _pair_vectors(F)[:, order])
end

function eigen(A::AbstractMatrix, B::Cholesky; sortby = eigsortby)
    values, vectors = eigen(_congruent(A, B); sortby)
    GeneralizedEigen(values, B.U \ vectors)
end

_congruent(A::AbstractMatrix, B::Cholesky) = (C = B.U' \ A / B.U; ishermitian(A) ? Hermitian(C) : C)

function eigen(D::Diagonal; sortby = nothing, permute::Bool = true, scale::Bool = true)
    _check_finite(D.diag)
    order = _order(D.diag, sortby)
    Eigen(float(D.diag[order]), _identity_matrix(_float_type(D), size(D, 1))[:, order])
end

eigen(A::Union{HermOrSym,SymTridiagonal}, chosen::UnitRange) = (F = eigen(A); Eigen(F.values[chosen], F.vectors[:, chosen]))

eigen(A::Union{HermOrSym,SymTridiagonal}, low::Real, high::Real) =
    eigen(A, searchsortedlast(eigvals(A), low)+1:searchsortedlast(eigvals(A), high))
eigen(x::Number) = Eigen([x], fill(one(x), 1, 1))

"The eigenvalues alone, which is cheaper than `eigen`."
function eigvals(A::AbstractMatrix; sortby = eigsortby, permute::Bool = true, scale::Bool = true)
    values = _spectrum(A, false, permute, scale)[1]
    values[_order(values, sortby)]
end
eigvals(A::Union{Diagonal,AbstractTriangular}; sortby = nothing, permute::Bool = true, scale::Bool = true) = diag(A)[_order(diag(A), sortby)]
eigvals(A::AbstractMatrix, B::Cholesky; sortby = eigsortby) = eigvals(_congruent(A, B); sortby)
function eigvals(A::AbstractMatrix, B::AbstractMatrix; sortby = eigsortby)
    ishermitian(A) && isposdef(B) && return eigvals(A, cholesky(B); sortby)
    values = _pair_values(schur(A, B))
    values[_order(values, sortby)]
end
eigvals(A::Union{HermOrSym,SymTridiagonal}, chosen::UnitRange) = eigvals(A)[chosen]
eigvals(A::Union{HermOrSym,SymTridiagonal}, low::Real, high::Real) = filter(λ -> low < λ <= high, eigvals(A))
eigvals(F::Union{Spectrum,Schur,GeneralizedSchur}) = F.values
eigvals(x::Number; keywords...) = isreal(x) ? real(x) : x

"The eigenvectors, as the columns of a matrix."
eigvecs(A::AbstractMatrix, others::AbstractMatrix...; keywords...) = eigen(A, others...; keywords...).vectors
eigvecs(F::Spectrum) = F.vectors
eigvecs(A::SymTridiagonal, wanted::AbstractVector{<:Real}) = (F = eigen(A); F.vectors[:, map(λ -> argmin(abs.(F.values .- λ)), wanted)])

"Like `eigen`, but free to overwrite its arguments."
eigen!(args...; keywords...) = eigen(args...; keywords...)

"Like `eigvals`, but free to overwrite its arguments."
eigvals!(args...; keywords...) = eigvals(args...; keywords...)

_real_eigenvalues(A; keywords...) = (values = eigvals(A; keywords...);
    eltype(values) <: Real ? values : throw(DomainError(A, "`A` cannot have complex eigenvalues.")))

"The largest eigenvalue, if all are real."
eigmax(A::Union{Number,AbstractMatrix}; keywords...) = maximum(_real_eigenvalues(A; keywords...))

"The smallest eigenvalue, if all are real."
eigmin(A::Union{Number,AbstractMatrix}; keywords...) = minimum(_real_eigenvalues(A; keywords...))
