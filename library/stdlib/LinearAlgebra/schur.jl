# Reduction of a square matrix by unitary similarity: to Hessenberg form, and by shifted QR steps to Schur form.
# A real matrix stays real, with a block of two rows for each pair of complex eigenvalues.

"The result of `schur`: a unitary `Z` (`vectors`), the nearly triangular `T` (`Schur`), and the eigenvalues."
struct Schur{E,S<:AbstractMatrix{E},V<:AbstractVector} <: Factorization{E}
    T::S
    Z::S
    values::V
end

size(F::Schur) = size(F.T)
_parts(::Schur) = (:T, :Z, :values)
_headings(::Schur) = ("T factor" => :T, "Z factor" => :Z, "eigenvalues" => :values)
getproperty(F::Schur, name::Symbol) = getfield(F, name === :Schur ? :T : name === :vectors ? :Z : name)
Base.Matrix(F::Schur) = F.Z * F.T * F.Z'

# Multiplies the given rows of `B`, from column `left` on, by a reflection on the right.
function _reflect_rows!(B::AbstractMatrix, v::AbstractVector, τ::Number, left::Int, rows::AbstractUnitRange)
    overlaps = B[rows, left]
    for k in 2:length(v), (at, i) in enumerate(rows)
        overlaps[at] += B[i, left+k-1] * v[k]
    end
    for k in 1:length(v)
        weight = k == 1 ? τ : τ * conj(v[k])
        for (at, i) in enumerate(rows)
            B[i, left+k-1] -= overlaps[at] * weight
        end
    end
end

# Changes the basis of `H` from row `top` on, so that the vector `x` there comes to lie on one axis.
function _reflect_basis!(H::Matrix, Z::Matrix, x::Vector, top::Int, left::Int, bottom::Int)
    τ = _make_reflection!(x)
    iszero(τ) && return
    _reflect_columns!(H, x, conj(τ), top, left:size(H, 2))
    _reflect_rows!(H, x, τ, top, 1:bottom)
    _reflect_rows!(Z, x, τ, top, axes(Z, 1))
end

# `Z` accumulates the change of basis. It has no rows if that is not wanted.
function _to_hessenberg!(H::Matrix, Z::Matrix)
    n = checksquare(H)
    for k in 1:n-1
        _reflect_basis!(H, Z, H[k+1:n, k], k + 1, k, n)
        H[k+2:n, k] .= 0
    end
    H
end

\(F::Schur, B::AbstractVecOrMat) = F.Z * (UpperHessenberg(F.T) \ (F.Z' * B))

# The mean of the eigenvalues of the block at `k`, and the square of their distance from it.
function _block_spectrum(H::Matrix, k::Int)
    half = (H[k, k] - H[k+1, k+1]) / 2
    H[k+1, k+1] + half, half^2 + H[k, k+1] * H[k+1, k]
end

# Makes the block at `k` triangular, given a square root of its discriminant.
function _split_block!(H::Matrix, Z::Matrix, k::Int, root::Number)
    half = (H[k, k] - H[k+1, k+1]) / 2
    _lead_with!(H, Z, k, real(conj(half) * root) >= 0 ? half + root : half - root)
end

# Rotates the basis so that the eigenvector `[head, H[k+1, k]]` of the block at `k` comes first.
function _lead_with!(H::Matrix, Z::Matrix, k::Int, head::Number)
    c, s = (head, H[k+1, k]) ./ hypot(abs(head), abs(H[k+1, k]))
    rotate!(view(H, k, k:size(H, 2)), view(H, k + 1, k:size(H, 2)), conj(c), conj(s))
    rotate!(view(H, 1:k+1, k), view(H, 1:k+1, k + 1), c, s)
    rotate!(view(Z, :, k), view(Z, :, k + 1), c, s)
    H[k+1, k] = 0
end

function _to_schur!(H::Matrix{T}, Z::Matrix{T}) where {T}
    high, attempts, scale = size(H, 1), 0, norm(H)
    while high > 1
        low = high
        while low > 1 && !_is_negligible(H, low, scale)
            low -= 1
        end
        low > 1 && (H[low, low-1] = 0)
        if low >= high - 1
            if low < high
                discriminant = _block_spectrum(H, low)[2]
                T <: Real && discriminant < 0 || _split_block!(H, Z, low, sqrt(discriminant))
            end
            high, attempts = low - 1, 0
        else
            (attempts += 1) > 30 * max(10, size(H, 1)) && error("the QR iteration did not converge")
            _double_shift_step!(H, Z, low, high, attempts % 10 == 0)
        end
    end
    H
end

function _is_negligible(H::Matrix{T}, k::Int, scale::Real) where {T}
    beside = abs(H[k-1, k-1]) + abs(H[k, k])
    abs(H[k, k-1]) <= eps(real(T)) * (iszero(beside) ? scale : beside)
end

# One QR step with both eigenvalues of the last block as shifts, done by chasing a bulge down the diagonal.
function _double_shift_step!(H::Matrix, Z::Matrix, low::Int, high::Int, stalled::Bool)
    a, d, cross = H[high-1, high-1], H[high, high], H[high-1, high] * H[high, high-1]
    if stalled
        nudge = abs(H[high, high-1]) + abs(H[high-1, high-2])
        a = d = d + 3 * nudge / 4
        cross = oftype(cross, -7 * nudge^2 / 16)
    end
    corner, under = H[low, low], H[low+1, low]
    x = [((corner - a) * (corner - d) - cross) / under + H[low, low+1], (corner - a) + (H[low+1, low+1] - d), H[low+2, low+1]]
    _reflect_basis!(H, Z, x, low, low, min(low + 3, high))
    for k in low+1:high-1
        stop = min(k + 2, high)
        _reflect_basis!(H, Z, H[k:stop, k-1], k, k - 1, min(k + 3, high))
        H[k+1:stop, k-1] .= 0
    end
end

function _schur_values(H::Matrix)
    blocks = findall(!iszero, diag(H, -1))
    isempty(blocks) && return diag(H)
    values = complex(diag(H))
    for k in blocks
        middle, discriminant = _block_spectrum(H, k)
        values[k], values[k+1] = complex(middle, sqrt(-discriminant)), complex(middle, -sqrt(-discriminant))
    end
    values
end

"""
    schur(A)
    schur(A, B)

The factorisation `F` for which `F.Z * F.T * F.Z' == A`, or the `GeneralizedSchur` factorisation of a pair.
"""
function schur(A::AbstractMatrix)
    H = _check_finite(_float_copy(A))
    Z = _identity_matrix(eltype(H), size(H, 1))
    _to_schur!(_to_hessenberg!(H, Z), Z)
    Schur(H, Z, _schur_values(H))
end

Schur{E}(F::Schur) where {E<:Complex} = Schur(map(Matrix{E}, _triangular_schur(F))..., Vector{E}(F.values))
Schur{Complex}(F::Schur{E}) where {E} = Schur{complex(E)}(F)
propertynames(F::Schur, private::Bool = false) = (:Schur, :vectors, _parts(F)...)

"Like `schur`, but free to overwrite `A`."
schur!(A::AbstractMatrix) = schur(A)

"Like `ordschur`, but in place."
function ordschur!(F::Schur, chosen::AbstractVector{Bool})
    _bring_forward!((upper, lower) -> _exchange_blocks!(F.T, F.Z, upper, lower), F.T, chosen)
    copyto!(F.values, _schur_values(F.T))
    F
end

# Moves the chosen blocks of `T` to the front, by exchanges of neighbours.
function _bring_forward!(exchange!, T::AbstractMatrix, chosen::AbstractVector{Bool})
    n = size(T, 1)
    length(chosen) == n || throw(DimensionMismatch("there are $n eigenvalues, and $(length(chosen)) choices"))
    placed, k = 0, 1
    while k <= n
        width = k < n && !iszero(T[k+1, k]) ? 2 : 1
        if chosen[k] || chosen[k+width-1]
            at = k
            while at > placed + 1
                above = at > 2 && !iszero(T[at-1, at-2]) ? 2 : 1
                exchange!(at-above:at-1, at:at+width-1)
                at -= above
            end
            placed += width
        end
        k += width
    end
end

"The Schur factorisation in which the eigenvalues that `chosen` marks come first. A complex pair moves as one."
ordschur(F::Schur, chosen::AbstractVector{Bool}) = ordschur!(Schur(copy(F.T), copy(F.Z), copy(F.values)), chosen)

# Rotates the invariant subspace of the second of two neighbouring blocks to the front.
function _exchange_blocks!(T::Matrix, Z::Matrix, upper::UnitRange{Int}, lower::UnitRange{Int})
    both = first(upper):last(lower)
    Q = collect(qr([sylvester(T[upper, upper], -T[lower, lower], T[upper, lower]); I]).Q)
    T[both, :] = Q' * T[both, :]
    T[:, both] *= Q
    Z[:, both] *= Q
    T[both[length(lower)+1:end], both[1:length(lower)]] .= 0
end

# The same form made strictly triangular, in complex numbers if it has blocks.
function _triangular_schur(F::Schur)
    eltype(F.values) === eltype(F.T) && return F.T, F.Z
    H, Z = complex(F.T), complex(F.Z)
    for k in findall(!iszero, diag(F.T, -1))
        _lead_with!(H, Z, k, F.values[k] - H[k+1, k+1])
        H[k, k], H[k+1, k+1] = F.values[k], F.values[k+1]
    end
    H, Z
end

"The matrix `X` for which `A * X + X * B + C == 0`."
function sylvester(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix)
    R, U = _triangular_schur(schur(A))
    S, V = _triangular_schur(schur(B))
    Y = -(U' * C * V)
    for j in axes(Y, 2)
        Y[:, j] = UpperTriangular(R + S[j, j] * I) \ (Y[:, j] - Y[:, 1:j-1] * S[1:j-1, j])
    end
    X = U * Y * V'
    all(M -> eltype(M) <: Real, (A, B, C)) ? real(X) : X
end
sylvester(a::Union{Real,Complex}, b::Union{Real,Complex}, c::Union{Real,Complex}) = -c / (a + b)

"The matrix `X` for which `A * X + X * A' + C == 0`."
lyap(A::AbstractMatrix, C::AbstractMatrix) = sylvester(A, A', C)
lyap(a::Union{Real,Complex}, c::Union{Real,Complex}) = -c / 2real(a)
