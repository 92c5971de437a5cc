# The eigenvalues and eigenvectors of a Hermitian matrix.
# Unless the kernel takes it, it is made tridiagonal by reflections and then diagonal by rotations.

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

# The iterations of the generic code cost more than a call from this order on.
_suits_spectral_kernel(A::AbstractMatrix) = eltype(A) <: BlasFloat && min(size(A, 1), size(A, 2)) >= 4

# The values, in no order, and the unit vectors, which have no rows unless they are wanted. `H` is working space.
function _hermitian_spectrum!(H::Matrix{T}, wants_vectors::Bool) where {T}
    n = size(H, 1)
    rows = wants_vectors ? n : 0
    if _suits_spectral_kernel(H)
        values, vectors = zeros(n), zeros(_wide_type(T), rows, n)
        if Core._dense_decompose(:eigen_hermitian, _widened(H), values, vectors) == 0
            return convert(Vector{real(T)}, values), convert(Matrix{T}, vectors)
        end
    end
    Z = _identity_matrix(T, rows, n)
    _to_hessenberg!(H, Z)
    _diagonalise!(real(diag(H)), real(diag(H, -1)), Z), Z
end
