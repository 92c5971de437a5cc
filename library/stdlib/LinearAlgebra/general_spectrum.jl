# The eigenvalues and eigenvectors of a matrix that is not Hermitian.
# It is balanced, and then goes to the kernel or through its Schur form.

# Moves rows and columns that isolate an eigenvalue to the ends. Gives the range of those that are left.
function _isolate!(H::Matrix, order::Vector{Int})
    rest = 1:size(H, 1)
    while length(rest) > 1
        row = _isolated_row(H, rest)
        column = row == 0 ? _isolated_row(transpose(H), rest) : 0
        row == column == 0 && break
        _exchange_symmetric!(H, order, max(row, column), row > 0 ? last(rest) : first(rest))
        rest = row > 0 ? (first(rest):last(rest)-1) : (first(rest)+1:last(rest))
    end
    rest
end

function _isolated_row(H::AbstractMatrix, among::UnitRange{Int})
    for i in reverse(among)
        all(j -> i == j || iszero(H[i, j]), among) && return i
    end
    0
end

# Scales by powers of two until each row has about the norm of its column.
function _equalise!(H::Matrix, scales::Vector{R}, among::UnitRange{Int}) where {R<:Real}
    is_settled = false
    while !is_settled
        is_settled = true
        for k in among
            column, row = norm(view(H, among, k)), norm(view(H, k, among))
            0 < column < Inf && 0 < row < Inf || continue
            factor = ldexp(one(R), (exponent(row) - exponent(column)) ÷ 2)
            column * factor + row / factor < 0.95 * (column + row) && sqrt(floatmin(R)) < scales[k] * factor < sqrt(floatmax(R)) || continue
            view(H, :, k) .*= factor
            view(H, k, :) ./= factor
            scales[k] *= factor
            is_settled = false
        end
    end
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

function _native_spectrum(H::Matrix{T}, rows::Int) where {T}
    n = size(H, 1)
    found, packed = zeros(ComplexF64, n), zeros(_wide_type(T), rows, n)
    Core._dense_decompose(:eigen, _widened(H), found, packed) == 0 || return nothing
    T <: Real && all(isreal, found) && return convert(Vector{T}, real(found)), convert(Matrix{T}, packed)
    vectors, k = convert(Matrix{complex(T)}, packed), 1
    while T <: Real && k < n
        if !isreal(found[k])
            for i in 1:rows
                vectors[i, k] = complex(packed[i, k], packed[i, k+1])
                vectors[i, k+1] = conj(vectors[i, k])
            end
            found[k+1] = conj(found[k])
            k += 1
        end
        k += 1
    end
    convert(Vector{complex(T)}, found), vectors
end

function _spectrum_by_schur!(H::Matrix{T}, rows::Int) where {T}
    Z = _identity_matrix(T, rows, size(H, 1))
    values = _schur_values(_to_schur!(_to_hessenberg!(H, Z), Z))
    rows == 0 && return values, Z
    R, basis = _triangular_schur(Schur(H, Z, values))
    values, basis * _triangular_vectors(R)
end

# Like `_hermitian_spectrum!`. The largest element of a complex vector is real.
function _general_spectrum!(H::Matrix{T}, wants_vectors::Bool, permute::Bool, scale::Bool) where {T}
    n = size(H, 1)
    order, scales, rows = collect(1:n), ones(real(T), n), wants_vectors ? n : 0
    among = permute ? _isolate!(H, order) : (1:n)
    scale && _equalise!(H, scales, among)
    native = _suits_spectral_kernel(H) ? _native_spectrum(H, rows) : nothing
    values, vectors = native === nothing ? _spectrum_by_schur!(H, rows) : native
    wants_vectors ? (values, _normalize_columns!((scales .* vectors)[invperm(order), :])) : (values, vectors)
end

function _normalize_columns!(vectors::Matrix{T}) where {T}
    for v in eachcol(vectors)
        normalize!(v)
        T <: Complex || continue
        k = findmax(abs2, v)[2]
        v .*= conj(sign(v[k]))
        v[k] = real(v[k])
    end
    vectors
end
