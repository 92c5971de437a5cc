# Eigenvalues and eigenvectors. A Hermitian matrix is made tridiagonal and then diagonal by rotations;
# any other goes through its Schur form. Values are sorted by real part, then imaginary part.

"The result of `eigen`: `vectors[:, k]` belongs to `values[k]`."
struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

"The result of `eigen(A, B)`."
const GeneralizedEigen = Eigen

size(F::Eigen) = size(F.vectors)
_parts(::Eigen) = (:values, :vectors)
_headings(::Eigen) = ("values" => :values, "vectors" => :vectors)
Base.Matrix(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
\(F::Eigen, B::AbstractVecOrMat) = F.vectors * (Diagonal(F.values) \ (F.vectors \ B))
det(F::Eigen) = prod(F.values)

eigsortby(λ::Number) = reim(λ)
_order(values::AbstractVector, sortby) = sortby === nothing ? collect(eachindex(values)) : sortperm(values; by = sortby)

function _rotate_columns!(Z::AbstractMatrix, p::Int, q::Int, c::Real, s::Number)
    for i in axes(Z, 1)
        x, y = Z[i, p], Z[i, q]
        Z[i, p], Z[i, q] = c * x - conj(s) * y, s * x + c * y
    end
end

# Implicit QL steps on the tridiagonal matrix with diagonal `d` and neighbours `e`, until `d` holds the eigenvalues.
function _diagonalise!(d::Vector{R}, e::Vector{R}, Z::Matrix) where {R<:Real}
    n = length(d)
    push!(e, zero(R))
    for low in 1:n, attempt in 1:100
        high = low
        while high < n && abs(e[high]) > eps(R) * (abs(d[high]) + abs(d[high+1])) / 2
            high += 1
        end
        high == low && continue
        attempt == 100 && error("the QL iteration did not converge")
        high == low + 1 ? _diagonalise_pair!(d, e, Z, low) : _shifted_sweep!(d, e, Z, low, high)
    end
    d
end

# The tangent of the smaller rotation that makes the matrix `[a b; b d]` diagonal.
function _diagonalising_tangent(a::Real, b::Real, d::Real)
    slope = (d - a) / 2b
    copysign(inv(abs(slope) + hypot(slope, one(slope))), slope)
end

function _diagonalise_pair!(d::Vector{R}, e::Vector{R}, Z::Matrix, k::Int) where {R<:Real}
    tangent = _diagonalising_tangent(d[k], e[k], d[k+1])
    d[k], d[k+1], e[k], e[k+1] = d[k] - tangent * e[k], d[k+1] + tangent * e[k], 0, 0
    c = inv(hypot(tangent, one(R)))
    _rotate_columns!(Z, k, k + 1, c, c * tangent)
end

function _shifted_sweep!(d::Vector{R}, e::Vector{R}, Z::Matrix, low::Int, high::Int) where {R<:Real}
    slope = (d[low+1] - d[low]) / 2e[low]
    lead = d[high] - d[low] + e[low] / (slope + copysign(hypot(slope, one(R)), slope))
    s, c, moved = one(R), one(R), zero(R)
    for i in high-1:-1:low
        bulge, kept = s * e[i], c * e[i]
        radius = e[i+1] = hypot(bulge, lead)
        if iszero(radius)
            d[i+1] -= moved
            e[high] = 0
            return
        end
        s, c = bulge / radius, lead / radius
        below = d[i+1] - moved
        mixed = (d[i] - below) * s + 2 * c * kept
        moved = s * mixed
        d[i+1] = below + moved
        lead = c * mixed - kept
        _rotate_columns!(Z, i, i + 1, c, s)
    end
    d[low] -= moved
    e[low], e[high] = lead, 0
    return
end

_is_hermitian_type(A::AbstractMatrix) = A isa Union{RealHermSymComplexHerm,SymTridiagonal{<:Real}}

function _hermitian_values!(H::Matrix, Z::Matrix)
    _to_hessenberg!(H, Z)
    _diagonalise!(real(diag(H)), real(diag(H, -1)), Z)
end

# The eigenvectors of a triangular matrix, by substitution. A repeated eigenvalue is moved by a rounding error.
function _triangular_vectors(R::Matrix{T}) where {T}
    X = _identity_matrix(T, size(R, 1))
    tiny = max(eps(real(T)) * norm(R), floatmin(real(T)))
    for j in axes(R, 2), k in j:-1:1
        if k < j
            gap = R[j, j] - R[k, k]
            X[k, j] /= abs(gap) < tiny ? tiny : gap
            abs(X[k, j]) > inv(eps(real(T))) && (X[:, j] ./= abs(X[k, j]))
        end
        for i in 1:k-1
            X[i, j] += R[i, k] * X[k, j]
        end
    end
    X
end

"""
    eigen(A; sortby)
    eigen(A, B)

The eigenvalues and unit eigenvectors of `A`, or the solutions of `A * v == λ * B * v` for an invertible `B`.
"""
function eigen(A::AbstractMatrix; sortby = eigsortby, permute::Bool = true, scale::Bool = true)
    H = _check_finite(_float_copy(A))
    if _is_hermitian_type(A) || ishermitian(H)
        vectors = _identity_matrix(eltype(H), size(H, 1))
        values = _hermitian_values!(H, vectors)
        foreach(v -> real(v[findlast(!iszero, v)]) < 0 && (v .= 0 .- v), eachcol(vectors))
    else
        F = schur(H)
        R, Z = _triangular_schur(F)
        values, vectors = F.values, Z * _triangular_vectors(R)
        for v in eachcol(vectors)
            normalize!(v)
            eltype(v) <: Complex && (v .*= conj(sign(argmax(abs, v))))
        end
    end
    order = _order(values, sortby)
    Eigen(values[order], vectors[:, order])
end

function eigen(A::AbstractMatrix, B::AbstractMatrix; sortby = eigsortby)
    ishermitian(A) && isposdef(B) || return eigen(B \ A; sortby)
    U = cholesky(B).U
    values, vectors = eigen(Hermitian(U' \ A / U); sortby)
    Eigen(values, U \ vectors)
end

function eigen(D::Diagonal; sortby = nothing)
    order = _order(D.diag, sortby)
    Eigen(float(D.diag[order]), _identity_matrix(_float_type(D), size(D, 1))[:, order])
end

eigen(A::Union{HermOrSym,SymTridiagonal}, chosen::UnitRange) = (F = eigen(A); Eigen(F.values[chosen], F.vectors[:, chosen]))

eigen(A::Union{HermOrSym,SymTridiagonal}, low::Real, high::Real) =
    eigen(A, searchsortedlast(eigvals(A), low)+1:searchsortedlast(eigvals(A), high))
eigen(x::Number) = Eigen([x], fill(one(x), 1, 1))

"The eigenvalues alone, which is cheaper than `eigen`."
function eigvals(A::AbstractMatrix; sortby = eigsortby, permute::Bool = true, scale::Bool = true)
    H = _check_finite(_float_copy(A))
    unwanted = similar(H, 0, size(H, 2))
    values = if _is_hermitian_type(A) || ishermitian(H)
        _hermitian_values!(H, unwanted)
    else
        _schur_values(_to_schur!(_to_hessenberg!(H, unwanted), unwanted))
    end
    values[_order(values, sortby)]
end
eigvals(A::Union{Diagonal,AbstractTriangular}) = diag(A)
eigvals(A::AbstractMatrix, B::AbstractMatrix; keywords...) = eigen(A, B; keywords...).values
eigvals(A::Union{HermOrSym,SymTridiagonal}, chosen::UnitRange) = eigvals(A)[chosen]
eigvals(A::Union{HermOrSym,SymTridiagonal}, low::Real, high::Real) = filter(λ -> low < λ <= high, eigvals(A))
eigvals(F::Union{Eigen,Schur}) = F.values
eigvals(x::Number) = x

"The eigenvectors, as the columns of a matrix."
eigvecs(A::AbstractMatrix, others::AbstractMatrix...; keywords...) = eigen(A, others...; keywords...).vectors
eigvecs(F::Eigen) = F.vectors
eigvecs(A::SymTridiagonal, wanted::AbstractVector{<:Real}) = (F = eigen(A); F.vectors[:, map(λ -> argmin(abs.(F.values .- λ)), wanted)])

"Like `eigen`, but free to overwrite its arguments."
eigen!(args...; keywords...) = eigen(args...; keywords...)

"Like `eigvals`, but free to overwrite its arguments."
eigvals!(args...; keywords...) = eigvals(args...; keywords...)

_real_eigenvalues(A) = (values = eigvals(A); eltype(values) <: Real ? values : throw(DomainError(A, "`A` cannot have complex eigenvalues.")))

"The largest eigenvalue, if all are real."
eigmax(A::Union{Number,AbstractMatrix}) = maximum(_real_eigenvalues(A))

"The smallest eigenvalue, if all are real."
eigmin(A::Union{Number,AbstractMatrix}) = minimum(_real_eigenvalues(A))
