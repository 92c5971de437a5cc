# The singular value decomposition of a pair of matrices with the same columns.
# An orthonormal basis of the stacked pair is split into cosines and sines.

"""
The result of `svd(A, B)`: `U * D1 * R0 * Q'` is `A` and `V * D2 * R0 * Q'` is `B`, where `U`, `V` and `Q` are unitary.
`D1` and `D2` hold the cosines `a` and the sines `b`. `l` is the rank of `B`, and `k + l` that of `[A; B]`.
"""
struct GeneralizedSVD{T,R<:Real} <: Factorization{T}
    U::Matrix{T}
    V::Matrix{T}
    Q::Matrix{T}
    a::Vector{R}
    b::Vector{R}
    k::Int
    l::Int
    R::Matrix{T}
end

_parts(::GeneralizedSVD) = (:U, :V, :Q, :D1, :D2, :R0)
propertynames(F::GeneralizedSVD, private::Bool = false) = (:alpha, :beta, :vals, :S, :D1, :D2, :R0, fieldnames(GeneralizedSVD)...)
svdvals(F::GeneralizedSVD) = F.a[1:F.k+F.l] ./ F.b[1:F.k+F.l]
svdvals(A::AbstractMatrix, B::AbstractMatrix) = svdvals(svd(A, B))
svdvals(x::Number, y::Number) = abs(x / y)
svdvals!(A::AbstractMatrix, B::AbstractMatrix) = svdvals(A, B)
svd!(A::AbstractMatrix, B::AbstractMatrix) = svd(A, B)
svd(x::Number, y::Number) = svd(fill(x, 1, 1), fill(y, 1, 1))

function getproperty(F::GeneralizedSVD{T}, name::Symbol) where {T}
    k, l = getfield(F, :k), getfield(F, :l)
    name === :D1 && return diagm(size(F.U, 1), k + l, Vector{T}(F.a[1:min(size(F.U, 1), k + l)]))
    name === :D2 && return diagm(size(F.V, 1), k + l, k => Vector{T}(F.b[k+1:k+l]))
    name === :R0 && return [zeros(T, k + l, size(F.Q, 1) - k - l) F.R]
    name === :vals || name === :S ? svdvals(F) : getfield(F, name === :alpha ? :a : name === :beta ? :b : name)
end

# For orthogonal columns of descending norm: a unitary matrix that starts with their directions, and their norms.
function _directions_and_norms(W::Matrix{T}) where {T}
    F = qr(W)
    basis, norms = collect(F.Q), zeros(real(T), size(W, 2))
    for (j, x) in enumerate(diag(F.factors))
        norms[j] = abs(x)
        iszero(x) || rmul!(view(basis, :, j), sign(x))
    end
    basis, norms
end

# The unitary matrix that makes the columns of both parts of an orthonormal basis orthogonal, with the cosines descending.
# Each part decides the columns that are small in it, which the other cannot tell apart.
function _cosine_sine_basis(top::Matrix, bottom::Matrix)
    F = svd(bottom; full = true)
    X = reverse(Matrix(F.V); dims = 2)
    start = size(X, 2) - count(s -> 2s^2 > 1, F.S) + 1
    X[:, start:end] *= svd(qr(top * X).R[start:end, start:end]; full = true).V
    X
end

function svd(A::AbstractMatrix, B::AbstractMatrix)
    m, n, T = size(A, 1), size(A, 2), promote_type(_float_type(A), _float_type(B))
    size(B, 2) == n || throw(DimensionMismatch("B has second dimension $(size(B, 2)) but needs $n"))
    scale_a, scale_b = map(M -> iszero(M) ? one(real(T)) : real(T)(norm(M)), (A, B))
    both = svd(T[A / scale_a; B / scale_b])
    r = count(>(_threshold(both.S, 0, maximum(size(both)) * eps(real(T)))), both.S)
    l = clamp(rank(B; rtol = maximum(size(both)) * eps(real(T))), r - min(m, r), r)
    top, bottom = both.U[1:m, 1:r], both.U[m+1:end, 1:r]
    X = _cosine_sine_basis(top, bottom)
    U, a = _directions_and_norms(top * X)
    V, b = _directions_and_norms(bottom * X[:, r:-1:r-l+1])
    V[:, 1:l] = V[:, l:-1:1]
    a, b = a * scale_a, [zeros(real(T), r - l); reverse(b) * scale_b]
    radii, padding = hypot.(a, b), zeros(real(T), n - r)
    # Reversing the rows and columns turns a QR factorisation into the RQ factorisation of the common factor.
    common = qr(reverse(both.V[:, 1:r] * (both.S[1:r] .* X .* radii'); dims = 2))
    GeneralizedSVD(U, V, reverse(collect(common.Q); dims = 2), [a ./ radii; padding], [b ./ radii; padding], r - l, l, reverse(Matrix(common.R')))
end
