# Inner products, norms, and the updates that treat any array as one long vector.
# Elements may themselves be arrays.

"""
    dot(x, y)
    x ⋅ y
    dot(x, A, y)

The inner product, in which `x` is conjugated; or `dot(x, A * y)`.
"""
dot(x::Number, y::Number) = conj(x) * y
dot(x, A, y) = dot(x, A * y)
const ⋅ = dot

function dot(x, y)
    a, b = collect(x), collect(y)
    length(a) == length(b) || throw(DimensionMismatch("x and y are of different lengths!"))
    dot(a, b)
end

function dot(x::AbstractArray, y::AbstractArray)
    n = length(x)
    n == length(y) || _throw_unequal_lengths(n, length(y))
    n == 0 && return dot(zero(eltype(x)), zero(eltype(y)))
    i, j = firstindex(x), firstindex(y)
    total = Base.reduce_first(+, dot(x[i], y[j]))
    @simd for k in 1:n-1
        total += dot(x[i+k], y[j+k])
    end
    total
end

@inline function dot(x::Array{T}, y::Array{T}) where {T<:BlasReal}
    length(x) == length(y) || _throw_unequal_lengths(length(x), length(y))
    T === Float64 && length(x) >= Base.SHORTEST_KERNEL_RUN && return _dot_in_blocks(x, y)
    total = zero(T)
    @inbounds @simd for i in 1:length(x)
        total += x[i] * y[i]
    end
    total
end

@noinline function _dot_in_blocks(x::Array{Float64}, y::Array{Float64})
    total, n = 0.0, length(x)
    for done in 0:Base.KERNEL_BLOCK:n-1
        total += Core._dot_floats(x, y, done, min(Base.KERNEL_BLOCK, n - done))
    end
    total
end

@noinline _throw_unequal_lengths(m::Integer, n::Integer) =
    throw(DimensionMismatch("first array has length $m which does not match the length of the second, $n."))

"""
    cross(a, b)
    a × b

The cross product of two vectors of length 3.
"""
@inline function cross(a::AbstractVector, b::AbstractVector)
    length(a) == length(b) == 3 || throw(DimensionMismatch("cross product is only defined for vectors of length 3"))
    [a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]]
end
const × = cross

"""
    norm(x, p = 2)

The `p`-norm of the elements of `x`, whatever its shape. `opnorm` is the norm of a matrix as an operator.
"""
norm(x) = norm2(x)
norm(x::Number, p::Real) = p == 0 ? oftype(norm(x), !iszero(x)) : norm(x)
norm(::Missing, ::Real) = missing
function norm(x, p::Real)
    p == 2 || isempty(x) ? norm2(x) : p == 1 ? norm1(x) : p == Inf ? normInf(x) : p == -Inf ? normMinusInf(x) : normp(x, p)
end

Broadcast.reads_each_element(::typeof(norm)) = true

norm1(x) = sum(norm, x)
norm2(x) = Base._euclidean_norm(x)
normInf(x) = maximum(norm, x)
normMinusInf(x) = minimum(norm, x)
function normp(x, p::Real)
    scale = p >= 0 ? normInf(x) : normMinusInf(x)
    p == 0 && return oftype(scale, count(!iszero, x))
    (iszero(scale) || !isfinite(scale)) && return scale
    # A power of two rescales without rounding.
    unit = 1e-8 < scale < 1e8 && abs(p) < 30 ? one(scale) : abs(p) < 30 ? ldexp(one(scale), exponent(scale)) : scale
    oftype(scale, unit * sum(item -> (norm(item) / unit)^p, x)^inv(float(p)))
end

norm_sqr(x::Number) = abs2(x)
norm_sqr(x) = sum(norm_sqr, x)

"""
    normalize(x, p = 2)

A multiple of `x` whose `p`-norm is 1.
"""
normalize(x::Number, p::Real = 2) = x / norm(x, p)
normalize(x::AbstractArray, p::Real = 2) = normalize!(copyto!(similar(x, _quotient_type(x)), x), p)

"Like `normalize`, but in place."
function normalize!(x::AbstractArray, p::Real = 2)
    magnitude = norm(x, p)
    isfinite(inv(magnitude)) ? rmul!(x, inv(magnitude)) : (x ./= magnitude)
end

"`rmul!(A, b)` overwrites `A` with `A * b`."
rmul!(A::AbstractArray, b::Number) = A .= A .* b
rmul!(A::AbstractArray, B) = copyto!(A, A * B)

"`lmul!(a, B)` overwrites `B` with `a * B`."
lmul!(a::Number, B::AbstractArray) = B .= a .* B
lmul!(A, B::AbstractArray) = copyto!(B, A * B)

"`rdiv!(A, b)` overwrites `A` with `A / b`."
rdiv!(A::AbstractArray, b::Number) = A .= A ./ b
rdiv!(A::AbstractArray, B) = copyto!(A, A / B)

"`ldiv!(a, B)` overwrites `B` with `a \\ B`, and `ldiv!(X, a, B)` overwrites `X`."
ldiv!(a::Number, B::AbstractArray) = B .= a .\ B
ldiv!(A, B::AbstractArray) = (X = A \ B; B[axes(X)...] = X; B)
ldiv!(X::AbstractVecOrMat, A, B::AbstractVecOrMat) = X .= A \ B

function _check_lengths(x::AbstractArray, y::AbstractArray)
    length(x) == length(y) || throw(DimensionMismatch("x has length $(length(x)), but y has length $(length(y))"))
    zip(eachindex(x), eachindex(y))
end

"`axpy!(a, x, y)` overwrites `y` with `x * a + y`."
function axpy!(a::Number, x::AbstractArray, y::AbstractArray)
    for (i, j) in _check_lengths(x, y)
        y[j] += x[i] * a
    end
    y
end

"`axpby!(a, x, b, y)` overwrites `y` with `x * a + y * b`."
function axpby!(a::Number, x::AbstractArray, b::Number, y::AbstractArray)
    for (i, j) in _check_lengths(x, y)
        y[j] = x[i] * a + y[j] * b
    end
    y
end

"`rotate!(x, y, c, s)` overwrites `x` and `y` with `c * x + s * y` and `conj(c) * y - conj(s) * x`."
function rotate!(x::AbstractVector, y::AbstractVector, c::Number, s::Number)
    for (i, j) in _check_lengths(x, y)
        x[i], y[j] = c * x[i] + s * y[j], conj(c) * y[j] - conj(s) * x[i]
    end
    x, y
end

"`reflect!(x, y, c, s)` overwrites `x` and `y` with `c * x + s * y` and `conj(s) * x - conj(c) * y`."
reflect!(x::AbstractVector, y::AbstractVector, c::Number, s::Number) = (rotate!(x, y, c, s); y .= .-y; (x, y))
