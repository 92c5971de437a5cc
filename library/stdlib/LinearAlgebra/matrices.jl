# Diagonals, triangles and symmetry of any matrix, and products into existing storage.
# Diagonal `k` is above the main one when `k` is positive.

"""
    mul!(C, A, B, α = true, β = false)

Overwrite `C` with `A * B * α + C * β`. `C` must not share memory with `A` or `B`.
"""
mul!(C::AbstractArray, A, B) = mul!(C, A, B, true, false)
mul!(C::AbstractArray, A, B, α::Number, β::Number) = iszero(β) ? (C .= (A * B) .* α) : (C .= (A * B) .* α .+ C .* β)
function mul!(C::AbstractVecOrMat, A::AbstractVecOrMat, B::AbstractVecOrMat, α::Number, β::Number)
    Base._check_inner_dimensions(A, B)
    (size(C, 1), size(C, 2)) == (size(A, 1), size(B, 2)) ||
        throw(DimensionMismatch("result C has dimensions $(size(C)), needs ($(size(A, 1)),$(size(B, 2)))"))
    (C === A || C === B) && throw(ArgumentError("output matrix must not be aliased with input matrix"))
    Base._multiply!(C, A, B, α, β)
end

function _copy_flipped!(dest::AbstractVecOrMat, flipped::AbstractVecOrMat)
    (size(dest, 1), size(dest, 2)) == (size(flipped, 1), size(flipped, 2)) || throw(DimensionMismatch("transpose"))
    copyto!(dest, flipped)
end

"Store `transpose(A)` in `dest`."
transpose!(dest::AbstractVecOrMat, A::AbstractVecOrMat) = _copy_flipped!(dest, transpose(A))

"Store `A'` in `dest`."
adjoint!(dest::AbstractVecOrMat, A::AbstractVecOrMat) = _copy_flipped!(dest, A')

"The trace: the sum of the diagonal of a square matrix."
tr(A::AbstractMatrix) = (checksquare(A); sum(diag(A)))
tr(x::Number) = x

"The linear indices of diagonal `k` of a matrix, or of one with `m` rows and `n` columns."
diagind(A::AbstractMatrix, k::Integer = 0) = diagind(size(A, 1), size(A, 2), k)
function diagind(m::Integer, n::Integer, k::Integer = 0)
    count = max(0, k <= 0 ? min(m + k, n) : min(m, n - k))
    start = k <= 0 ? 1 - k : k * m + 1
    start:m+1:start+(count-1)*(m+1)
end

"Diagonal `k` of a matrix, as a new vector."
diag(A::AbstractMatrix, k::Integer = 0) = (require_one_based_indexing(A); A[diagind(A, k)])
diag(::AbstractVector) = throw(ArgumentError("use diagm instead of diag to construct a diagonal matrix"))

"""
    diagm([m, n], k => v...)
    diagm([m, n], v)

A matrix that has each vector `v` on its diagonal `k`, and zeros elsewhere. It is square unless a size is given.
"""
diagm(v::AbstractVector) = diagm(0 => v)
diagm(m::Integer, n::Integer, v::AbstractVector) = diagm(m, n, 0 => v)
function diagm(bands::Pair{<:Integer,<:AbstractVector}...)
    n = maximum(band -> length(band.second) + abs(band.first), bands)
    diagm(n, n, bands...)
end
function diagm(m::Integer, n::Integer, bands::Pair{<:Integer,<:AbstractVector}...)
    A = zeros(promote_type(map(band -> eltype(band.second), bands)...), m, n)
    for (k, v) in bands
        positions = diagind(A, k)
        length(v) <= length(positions) || throw(DimensionMismatch("invalid size=$((m, n))"))
        for (at, x) in zip(positions, v)
            A[at] += x
        end
    end
    A
end

function _clear!(outside, A::AbstractMatrix)
    for j in axes(A, 2), i in axes(A, 1)
        outside(j - i) && (A[i, j] = zero(A[i, j]))
    end
    A
end

"Like `triu`, but in place."
triu!(A::AbstractMatrix, k::Integer = 0) = _clear!(<(k), A)

"Like `tril`, but in place."
tril!(A::AbstractMatrix, k::Integer = 0) = _clear!(>(k), A)

"A copy of `A` with zeros below diagonal `k`."
triu(A::AbstractMatrix, k::Integer = 0) = triu!(Matrix(A), k)

"A copy of `A` with zeros above diagonal `k`."
tril(A::AbstractMatrix, k::Integer = 0) = tril!(Matrix(A), k)

isbanded(A::AbstractMatrix, low::Integer, high::Integer) = all(at -> low <= at[2] - at[1] <= high || iszero(A[at]), CartesianIndices(A))

"Whether every element below diagonal `k` is zero."
istriu(A::AbstractMatrix, k::Integer = 0) = isbanded(A, k, typemax(Int))
istriu(::Number) = true

"Whether every element above diagonal `k` is zero."
istril(A::AbstractMatrix, k::Integer = 0) = isbanded(A, typemin(Int), k)
istril(::Number) = true

"Whether every element off the main diagonal is zero."
isdiag(A::AbstractMatrix) = isbanded(A, 0, 0)
isdiag(::Number) = true

_is_own_mirror(flip, A::AbstractMatrix) =
    axes(A, 1) == axes(A, 2) && all(j -> all(i -> A[i, j] == flip(A[j, i]), firstindex(A, 1):j), axes(A, 2))

"Whether `A == transpose(A)`."
issymmetric(A::AbstractMatrix) = _is_own_mirror(transpose, A)
issymmetric(x::Number) = x == x

"Whether `A == A'`."
ishermitian(A::AbstractMatrix) = _is_own_mirror(adjoint, A)
ishermitian(x::Number) = x == conj(x)

"""
    opnorm(A, p = 2)

The most that `A` can stretch a vector in the `p`-norm, where `p` is 1, 2 or `Inf`.
"""
opnorm(x::Number, p::Real = 2) = norm(x, p)
function opnorm(A::AbstractMatrix, p::Real = 2)
    p == 1 || p == 2 || p == Inf || throw(ArgumentError("invalid p-norm p=$p. Valid: 1, 2, Inf"))
    isempty(A) ? norm(A) : p == 2 ? svdvals(A)[1] : maximum(sum(norm, A; dims = p == 1 ? 1 : 2))
end

# A structured matrix shows a dot for each element outside its band of diagonals.
_marked(low::Integer, high::Integer, i::Integer, j::Integer, text::AbstractString) =
    low <= j - i <= high ? text : replace_with_centered_mark(text)

_float_type(A::AbstractArray) = float(_quotient_type(A))
_float_copy(A::AbstractMatrix) = Matrix{_float_type(A)}(A)

_check_finite(A::AbstractArray) = all(isfinite, A) ? A : throw(ArgumentError("matrix contains Infs or NaNs"))

"The distance in memory between neighbouring elements of a column."
stride1(A) = stride(A, 1)

"The floating-point operations per second of the best of `ntrials` products of two `n × n` matrices."
function peakflops(n::Integer = 4096; eltype::DataType = Float64, ntrials::Integer = 3, parallel::Bool = false)
    A = ones(eltype, n, n)
    2 * Float64(n)^3 / minimum(_ -> @elapsed(A * A), 1:ntrials)
end
