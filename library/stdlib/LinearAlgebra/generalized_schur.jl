# The Schur form of a pair of matrices, by the QZ algorithm, and the eigenvalues of `A * v == λ * B * v`.
# Only rotations are used and `B` is never inverted, so it may be singular: an eigenvalue is then infinite.

"The result of `schur(A, B)`: `Q * S * Z'` is `A`, `Q * T * Z'` is `B`, and the `values` are `α ./ β`."
struct GeneralizedSchur{E,M<:AbstractMatrix{E},A<:AbstractVector,B<:AbstractVector{E}} <: Factorization{E}
    S::M
    T::M
    α::A
    β::B
    Q::M
    Z::M
end

size(F::GeneralizedSchur) = size(F.S)
_parts(::GeneralizedSchur) = (:S, :T, :Q, :Z, :α, :β)
_headings(::GeneralizedSchur) = ("S factor" => :S, "T factor" => :T, "Q factor" => :Q, "Z factor" => :Z, "α" => :α, "β" => :β)
propertynames(F::GeneralizedSchur, private::Bool = false) = (:values, :left, :right, _parts(F)...)

function getproperty(F::GeneralizedSchur, name::Symbol)
    name === :values && return getfield(F, :α) ./ getfield(F, :β)
    getfield(F, name === :left ? :Q : name === :right ? :Z : name === :alpha ? :α : name === :beta ? :β : name)
end

# Mixes two rows so that values `f` and `g` in them become the result and zero.
function _mix_rows!(F::GeneralizedSchur, kept::Int, cleared::Int, f::Number, g::Number)
    c, s, r = givensAlgorithm(f, g)
    _rotate_columns!(transpose(F.S), kept, cleared, c, -conj(s))
    _rotate_columns!(transpose(F.T), kept, cleared, c, -conj(s))
    _rotate_columns!(F.Q, kept, cleared, c, -s)
    r
end

function _mix_columns!(F::GeneralizedSchur, kept::Int, cleared::Int, f::Number, g::Number)
    c, s, _ = givensAlgorithm(f, g)
    foreach(M -> _rotate_columns!(M, kept, cleared, c, -conj(s)), (F.S, F.T, F.Z))
end

# Each of these makes `M[i, j]` zero, where `M` is one of the two factors.
_clear_from_above!(F::GeneralizedSchur, M::Matrix, i::Int, j::Int) = (_mix_rows!(F, i - 1, i, M[i-1, j], M[i, j]); M[i, j] = 0)
_clear_from_right!(F::GeneralizedSchur, M::Matrix, i::Int, j::Int) = (_mix_columns!(F, j + 1, j, M[i, j+1], M[i, j]); M[i, j] = 0)

_block_quotient(F::GeneralizedSchur, rows::UnitRange{Int}, k::Int) = F.S[rows, k:k+1] / UpperTriangular(F.T[k:k+1, k:k+1])

# Moves a zero on the diagonal of `T` down to row `high`, and splits it off.
function _deflate_infinite!(F::GeneralizedSchur, k::Int, low::Int, high::Int)
    F.T[k, k] = 0
    for j in k:high-1
        _clear_from_above!(F, F.T, j + 1, j + 1)
        j > low && _clear_from_right!(F, F.S, j + 1, j - 1)
    end
    _clear_from_right!(F, F.S, high, high - 1)
end

# Makes the block at `k` triangular, with its eigenvalue `λ` first.
function _split_pair!(F::GeneralizedSchur, k::Int, λ::Number)
    block = k:k+1
    singular = F.S[block, block] - λ * F.T[block, block]
    row = argmax(i -> norm(singular[i, :]), 1:2)
    _mix_columns!(F, k + 1, k, singular[row, 2], singular[row, 1])
    _clear_from_above!(F, norm(F.S[block, block]) >= abs(λ) * norm(F.T[block, block]) ? F.T : F.S, k + 1, k)
    F.S[k+1, k] = F.T[k+1, k] = 0
end

function _qz_step!(F::GeneralizedSchur, low::Int, high::Int, stalled::Bool)
    top, bottom = _block_quotient(F, low:low+2, low), _block_quotient(F, high-1:high, high - 1)
    stalled && (bottom += (abs(bottom[2, 1]) + abs(top[2, 1])) * [3 -2; 1 3] / 4)
    a, d, cross = bottom[1, 1], bottom[2, 2], bottom[1, 2] * bottom[2, 1]
    x = [((top[1, 1] - a) * (top[1, 1] - d) - cross) / top[2, 1] + top[1, 2], (top[1, 1] - a) + (top[2, 2] - d), top[3, 2]]
    for k in low:high-1, i in min(k + 2, high):-1:k+1
        if k == low
            x[i-k] = _mix_rows!(F, i - 1, i, x[i-k], x[i-k+1])
        else
            _clear_from_above!(F, F.S, i, k - 1)
        end
        _clear_from_right!(F, F.T, i, i - 1)
    end
end

function _iterate_qz!(F::GeneralizedSchur{E}) where {E}
    high, attempts = size(F, 1), 0
    small_s, small_t = eps(real(E)) * norm(F.S), eps(real(E)) * norm(F.T)
    while high > 0
        low = high
        while low > 1 && abs(F.S[low, low-1]) > small_s
            low -= 1
        end
        low > 1 && (F.S[low, low-1] = 0)
        infinite = findlast(<=(small_t), [abs(F.T[k, k]) for k in low:high])
        if low == high
            infinite === nothing || (F.T[high, high] = 0)
            high, attempts = high - 1, 0
        elseif infinite !== nothing
            _deflate_infinite!(F, low - 1 + infinite, low, high)
        elseif low == high - 1
            middle, discriminant = _block_spectrum(_block_quotient(F, low:high, low), 1)
            E <: Real && discriminant < 0 ? (high -= 2) : _split_pair!(F, low, middle + copysign(1, real(middle)) * sqrt(discriminant))
        else
            (attempts += 1) > 30 * max(10, size(F, 1)) && error("the QZ iteration did not converge")
            _qz_step!(F, low, high, attempts % 10 == 0)
        end
    end
    F
end

# Makes the diagonal of `T` real and not negative, and fills in `α` and `β`.
function _read_values!(F::GeneralizedSchur)
    for k in 1:size(F, 1)
        iszero(F.T[k, k]) || (phase = conj(sign(F.T[k, k])); foreach(M -> rmul!(view(M, :, k), phase), (F.S, F.T, F.Z)))
        F.α[k] = F.S[k, k]
        F.β[k] = F.T[k, k] = real(F.T[k, k])
    end
    for k in findall(!iszero, diag(F.S, -1))
        middle, discriminant = _block_spectrum(_block_quotient(F, k:k+1, k), 1)
        F.β[k] = F.β[k+1] = sqrt(F.β[k]) * sqrt(F.β[k+1])
        F.α[k] = F.β[k] * (middle + sqrt(complex(discriminant)))
        F.α[k+1] = F.β[k] * (middle - sqrt(complex(discriminant)))
    end
    F
end

function schur(A::AbstractMatrix, B::AbstractMatrix)
    n, E = checksquare(A), promote_type(_float_type(A), _float_type(B))
    checksquare(B) == n || throw(DimensionMismatch("dimensions of A, $(size(A)), and B, $(size(B)), must match"))
    Q, R = qr!(_check_finite(Matrix{E}(B)))
    F = GeneralizedSchur(Q' * _check_finite(Matrix{E}(A)), R, zeros(complex(E), n), zeros(E, n), Matrix(Q), _identity_matrix(E, n))
    for j in 1:n-2, i in n:-1:j+2
        _clear_from_above!(F, F.S, i, j)
        _clear_from_right!(F, F.T, i, i - 1)
    end
    _read_values!(_iterate_qz!(F))
end
schur!(A::AbstractMatrix, B::AbstractMatrix) = schur(A, B)

_map_factors(f, F::GeneralizedSchur) = GeneralizedSchur(f(F.S), f(F.T), f(F.α), f(F.β), f(F.Q), f(F.Z))
copy(F::GeneralizedSchur) = _map_factors(copy, F)

function ordschur!(F::GeneralizedSchur, chosen::AbstractVector{Bool})
    _bring_forward!((upper, lower) -> _exchange_blocks!(F, upper, lower), F.S, chosen)
    _read_values!(F)
end
ordschur(F::GeneralizedSchur, chosen::AbstractVector{Bool}) = ordschur!(copy(F), chosen)

# The deflating subspaces of the lower block come from a pair of coupled Sylvester equations.
function _exchange_blocks!(F::GeneralizedSchur, upper::UnitRange{Int}, lower::UnitRange{Int})
    p, q, both = length(upper), length(lower), first(upper):last(lower)
    equations(M) = [kron(I(q), M[upper, upper]) -kron(transpose(M[lower, lower]), I(p))]
    solution = reshape([equations(F.S); equations(F.T)] \ -[vec(F.S[upper, lower]); vec(F.T[upper, lower])], p, q, 2)
    right, left = (collect(qr([solution[:, :, side]; I]).Q) for side in 1:2)
    for M in (F.S, F.T)
        M[both, :] = left' * M[both, :]
        M[:, both] *= right
        M[both[q+1:end], both[1:q]] .= 0
    end
    F.Q[:, both] *= left
    F.Z[:, both] *= right
    foreach(i -> iszero(F.T[i, i-1]) || _clear_from_right!(F, F.T, i, i - 1), both[2:end])
end

_pair_values(F::GeneralizedSchur{E}) where {E} = E <: Real && isreal(F.α) ? real(F.α) ./ F.β : F.values

# The eigenvectors by substitution, each scaled so that its largest element has parts that sum to one.
function _pair_vectors(F::GeneralizedSchur{E}) where {E}
    blocks, n = findall(!iszero, diag(F.S, -1)), size(F, 1)
    G = isempty(blocks) ? F : _map_factors(complex, F)
    foreach(k -> _split_pair!(G, k, F.α[k] / F.β[k]), blocks)
    X, size_s, size_t = _identity_matrix(eltype(G), n), norm(G.S), norm(G.T)
    for j in 1:n, k in j-1:-1:1
        α, β = G.S[j, j], G.T[j, j]
        tiny = max(eps(real(E)) * (abs(β) * size_s + abs(α) * size_t), floatmin(real(E)))
        gap = α * G.T[k, k] - β * G.S[k, k]
        X[k, j] = sum(l -> (β * G.S[k, l] - α * G.T[k, l]) * X[l, j], k+1:j) / (abs(gap) < tiny ? tiny : gap)
        abs(X[k, j]) > inv(eps(real(E))) && (X[:, j] ./= abs(X[k, j]))
    end
    vectors = G.Z * X
    foreach(v -> v ./= maximum(Base._pivot_size, v), eachcol(vectors))
    vectors
end
