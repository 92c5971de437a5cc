# How variables vary together. A matrix holds one variable in each column, or in each row when `dims = 2`.
# Both measures start from the deviations from the mean, so that large means lose no precision.

# The deviations from the mean, with one variable in each column.
_centred(x::AbstractVector, dims::Integer) = x .- mean(x)
function _centred(X::AbstractMatrix, dims::Integer)
    dims == 1 || dims == 2 || throw(ArgumentError("dims must be 1 or 2, got $dims"))
    deviations = X .- mean(X; dims)
    dims == 1 ? deviations : permutedims(deviations)
end

function _comoments(x::AbstractVecOrMat, y::AbstractVecOrMat)
    size(x, 1) == size(y, 1) || throw(DimensionMismatch("the variables have $(size(x, 1)) and $(size(y, 1)) observations"))
    x isa AbstractVector && y isa AbstractVector && return sum(x .* conj(y))
    x === y && return conj(x' * x)
    transpose(reshape(x, Val(2))) * conj(reshape(y, Val(2)))
end

"""
    cov(x, [y]; corrected = true, dims = 1)

The covariance of two vectors, or the matrix of covariances between the variables of `x` and those of `y`.
"""
cov(x::AbstractVector{<:Union{Number,Missing}}; corrected::Bool = true) = var(x; corrected)
cov(observations::AbstractVector; corrected::Bool = true) = cov(stack(observations); corrected, dims = 2)
cov(X::AbstractMatrix; corrected::Bool = true, dims::Integer = 1) = cov(X, X; corrected, dims)
function cov(x::AbstractVecOrMat, y::AbstractVecOrMat; corrected::Bool = true, dims::Integer = 1)
    a = _centred(x, dims)
    _comoments(a, x === y ? a : _centred(y, dims)) / max(0, size(a, 1) - corrected)
end

_within_one(r) = r isa Real ? clamp(r, -1, 1) : r

"""
    cor(x, [y]; dims = 1)

Pearson's correlation of two vectors, or the matrix of correlations between the variables of `x` and those of `y`.
"""
cor(x::AbstractVector) = one(real(float(eltype(x))))
function cor(X::AbstractMatrix; dims::Integer = 1)
    C = cor(X, X; dims)
    foreach(k -> C[k, k] = 1, axes(C, 1))
    C
end
function cor(x::AbstractVecOrMat, y::AbstractVecOrMat; dims::Integer = 1)
    a = _centred(x, dims)
    b = x === y ? a : _centred(y, dims)
    together = _comoments(a, b)
    if x isa AbstractVector && y isa AbstractVector
        low, high = minmax(sum(abs2, a), sum(abs2, b))
        return _within_one(together / high / sqrt(low / high))
    end
    _within_one.(together ./ (sqrt.(vec(sum(abs2, a; dims = 1))) .* sqrt.(permutedims(vec(sum(abs2, b; dims = 1))))))
end
