# The singular value decomposition, and what follows from it: rank, null space, pseudo-inverse and condition number.
# Unless the kernel takes the matrix, pairs of columns are rotated until all are orthogonal (one-sided Jacobi).

"The result of `svd`: `U * Diagonal(S) * Vt` is the matrix, and `V` is `Vt'`."
struct SVD{T,R,M<:AbstractMatrix{T},C<:AbstractVector{R}} <: Factorization{T}
    U::M
    S::C
    Vt::M
end

abstract type Algorithm end
struct DivideAndConquer <: Algorithm end
struct QRIteration <: Algorithm end

size(F::SVD) = (size(F.U, 1), size(F.Vt, 2))
_parts(::SVD) = (:U, :S, :V)
_headings(::SVD) = ("U factor" => :U, "singular values" => :S, "Vt factor" => :Vt)
propertynames(::SVD, private::Bool = false) = (:U, :S, :V, :Vt)
getproperty(F::SVD, name::Symbol) = name === :V ? getfield(F, :Vt)' : getfield(F, name)
adjoint(F::SVD) = SVD(copy(F.Vt'), F.S, copy(F.U'))
Base.Matrix(F::SVD) = F.U[:, eachindex(F.S)] * Diagonal(F.S) * F.Vt[eachindex(F.S), :]
\(F::SVD, B::AbstractVecOrMat) = _pseudo_inverse(F, eps(eltype(F.S)) * maximum(F.S; init = 0)) * B

# Rotates the columns of `W`, and those of `V` alike. Gives the norms of the columns, which are the singular values.
function _orthogonalise!(W::Matrix{T}, V::Matrix{T}) where {T}
    scale = maximum(abs, W; init = zero(real(T)))
    unit = iszero(scale) ? one(scale) : ldexp(one(scale), exponent(scale))
    W ./= unit
    noise = eps(real(T))^4
    for sweep in 1:100
        settled = true
        for q in 2:size(W, 2), p in 1:q-1
            left, right = view(W, :, p), view(W, :, q)
            a, b, overlap = sum(abs2, left), sum(abs2, right), dot(left, right)
            abs(overlap) <= max(eps(real(T)) * sqrt(a * b * size(W, 1)), noise) && continue
            settled = false
            tangent = _diagonalising_tangent(a, abs(overlap), b)
            c = inv(hypot(tangent, one(tangent)))
            _rotate_columns!(W, p, q, c, c * tangent * sign(overlap))
            _rotate_columns!(V, p, q, c, c * tangent * sign(overlap))
        end
        settled && return real(T)[norm(column) * unit for column in eachcol(W)]
    end
    error("the Jacobi iteration did not converge")
end

# The decomposition of a matrix that is not wide, or `nothing`. `U` has so many columns; with none, `Vt` is empty too.
function _native_svd(W::Matrix{T}, columns::Int) where {T}
    m, n = size(W)
    order = min(columns, n)
    U, S, V = zeros(_wide_type(T), columns == 0 ? 0 : m, columns), zeros(n), zeros(_wide_type(T), order, order)
    Core._dense_decompose(:svd, _widened(W), S, U, V) == 0 || return nothing
    SVD(convert(Matrix{T}, U), convert(Vector{real(T)}, S), Matrix{T}(V'))
end

# Such a matrix is first reduced to the square factor of `qr`.
_is_tall(W::Matrix) = size(W, 1) > 2 * size(W, 2) && _suits_reflection_kernel(W)

"""
    svd(A; full = false, alg)
    svd(A, B)

The singular value decomposition, with the values in descending order. With `full`, both factors are square.
The method does not depend on `alg`. A pair of matrices gives a `GeneralizedSVD`.
"""
function svd(A::AbstractVecOrMat; full::Bool = false, alg::Algorithm = DivideAndConquer())
    size(A, 1) < size(A, 2) && return svd(A'; full)'
    W = _check_finite(_float_copy(reshape(A, Val(2))))
    m, n = size(W)
    if _is_tall(W)
        reduced = qr!(W)
        inner = svd(reduced.R)
        U = _identity_matrix(eltype(W), m, full ? m : n)
        U[1:n, 1:n] = inner.U
        return SVD(lmul!(reduced.Q, U), inner.S, inner.Vt)
    end
    native = _suits_spectral_kernel(W) ? _native_svd(W, full ? m : n) : nothing
    native === nothing ? _jacobi_svd!(W, full) : native
end

svd(x::Number; keywords...) = svd(fill(x, 1, 1); keywords...)

function _jacobi_svd!(W::Matrix, full::Bool)
    V = _identity_matrix(eltype(W), size(W, 2))
    values = _orthogonalise!(W, V)
    order = sortperm(values; rev = true)
    # Reflections normalise the columns, and supply those whose singular value is zero.
    F = qr!(W[:, order])
    phases = map(x -> iszero(x) ? one(x) : sign(x), diag(F.factors))
    SVD(full ? collect(F.Q) : Matrix(F.Q), values[order], copy(phases .* V[:, order]'))
end

"The singular values alone, in descending order."
function svdvals(A::AbstractVecOrMat)
    W = _check_finite(_float_copy(size(A, 1) < size(A, 2) ? A' : reshape(A, Val(2))))
    _is_tall(W) && return svdvals(qr!(W).R)
    native = _suits_spectral_kernel(W) ? _native_svd(W, 0) : nothing
    native === nothing ? sort!(_orthogonalise!(W, similar(W, 0, size(W, 2))); rev = true) : native.S
end
svdvals(F::SVD) = F.S
svdvals(x::Number) = abs(x)

"Like `svd`, but free to overwrite its argument."
svd!(A::AbstractVecOrMat; keywords...) = svd(A; keywords...)

"Like `svdvals`, but free to overwrite its argument."
svdvals!(A::AbstractVecOrMat) = svdvals(A)

_default_tolerance(A::AbstractVecOrMat, atol::Real) = min(size(A, 1), size(A, 2)) * eps(real(_float_type(A))) * iszero(atol)
_threshold(values::AbstractVector, atol::Real, rtol::Real) = max(atol, rtol * maximum(values; init = 0))

"""
    rank(A; atol = 0, rtol)

The number of singular values above `atol`, and above `rtol` times the largest.
"""
function rank(A::AbstractVecOrMat; atol::Real = 0, rtol::Real = _default_tolerance(A, atol))
    values = svdvals(A)
    count(>(_threshold(values, atol, rtol)), values)
end
rank(x::Number) = Int(!iszero(x))

"An orthonormal basis of the vectors that `A` maps to zero, as columns. The keywords are those of `rank`."
function nullspace(A::AbstractVecOrMat; atol::Real = 0, rtol::Real = _default_tolerance(A, atol))
    F = svd(A; full = true)
    F.V[:, count(>(_threshold(F.S, atol, rtol)), F.S)+1:end]
end

function _pseudo_inverse(F::SVD, threshold::Real)
    kept = 1:count(>(threshold), F.S)
    F.V[:, kept] * (F.S[kept] .\ F.U[:, kept]')
end

"The Moore-Penrose pseudo-inverse. The keywords are those of `rank`."
function pinv(A::AbstractMatrix; atol::Real = 0, rtol::Real = _default_tolerance(A, atol))
    F = svd(A)
    _pseudo_inverse(F, _threshold(F.S, atol, rtol))
end
pinv(v::AbstractVector) = iszero(v) ? float(v)' : v' / sum(abs2, v)
pinv(x::Number) = iszero(x) ? zero(inv(one(x))) : inv(x)

"The condition number of `A` in the operator `p`-norm, where `p` is 1, 2 or `Inf`."
function cond(A::AbstractMatrix, p::Real = 2)
    if p == 2
        smallest, largest = extrema(svdvals(A))
        return iszero(largest) ? oftype(largest, Inf) : largest / smallest
    end
    F = lu(A; check = false)
    issuccess(F) ? opnorm(A, p) * opnorm(inv(F), p) : oftype(opnorm(A, p), Inf)
end
cond(x::Number, p::Real = 2) = iszero(x) ? Inf : 1.0

"""
    condskeel(A, [x], p = Inf)

Skeel's condition number, which scaling the rows of `A` does not change. With `x`, that for this solution.
"""
condskeel(A::AbstractMatrix, p::Real = Inf) = opnorm(abs.(inv(A)) * abs.(A), p)
condskeel(A::AbstractMatrix, x::AbstractVector, p::Real = Inf) = norm(abs.(inv(A)) * (abs.(A) * abs.(x)), p) / norm(x, p)
