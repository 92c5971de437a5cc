# Exponentiation: by repeated squaring, with a literal exponent, of floats, and modulo a number.
# Also the searches for the powers next to a number.

"`x` raised to the power `y`."
^(x::Number, n::Integer) = power_by_squaring(x, n)
^(x::T, n::T) where {T<:Integer} = power_by_squaring(x, n)
^(x::Bool, n::Bool) = x | !n
^(x::Bool, n::Integer) = n < 0 && !x ? _throw_negative_power(x, n) : x | iszero(n)

function ^(x::Int, n::Int)
    n < 0 && return power_by_squaring(x, n)
    result = 1
    while n > 0
        isodd(n) && (result *= x)
        x *= x
        n = ashr_int(n, 1)
    end
    return result
end

to_power_type(x) = x
to_power_type(x::Number) = oftype(one(x) * one(x), x)

function power_by_squaring(base, n::Integer)
    x = to_power_type(base)
    n == 1 && return x isa AbstractArray ? copy(x) : x
    n == 0 && return one(x)
    n == 2 && return x * x
    if n < 0
        isone(x) || isone(-x) || _throw_negative_power(x, n)
        return isodd(n) ? copy(x) : one(x)
    end
    while iseven(n)
        x *= x
        n >>= 1
    end
    result = x
    while (n >>= 1) > 0
        x *= x
        isodd(n) && (result *= x)
    end
    return result
end

@noinline function _throw_negative_power(x, n::Integer)
    message = if x isa Integer
        "Cannot raise an integer x to a negative power $n.\nMake x or $n a float by adding a zero decimal " *
        "(e.g., 2.0^$n or 2^$(float(n)) instead of 2^$n) or write 1/x^$(-n), float(x)^$n, x^float($n) or (x//1)^$n."
    elseif x isa AbstractMatrix
        "Cannot raise an integer matrix x to a negative power $n.\nMake x a float matrix by adding a zero decimal " *
        "(e.g., [2.0 1.0;1.0 0.0]^$n instead of [2 1;1 0]^$n) or write float(x)^$n or Rational.(x)^$n."
    else
        "Cannot raise an integer x to a negative power $n.\nConvert input to float."
    end
    throw(DomainError(n, message))
end

# `x^2` with a literal exponent arrives here, so a negative one can change the result's type.
literal_pow(f, x, ::Val{n}) where {n} = f(x, n)
literal_pow(::typeof(^), x, ::Val{n}) where {n} = _literal_power(x, Val{n}(), Val{slt_int(n, 0)}())
literal_pow(::typeof(^), x::Union{HWReal,Bool}, ::Val{2}) = x * x
literal_pow(::typeof(^), x::HWReal, ::Val{3}) = x * x * x
literal_pow(::typeof(^), x::HWReal, ::Val{-1}) = inv(x)
literal_pow(::typeof(^), x::HWReal, ::Val{-2}) = abs2(inv(x))
_literal_power(x, ::Val{n}, negative::Val{false}) where {n} = x^n
_literal_power(x, ::Val{n}, negative::Val{true}) where {n} =
    x isa BitInteger64 ? Float64(x)^n : x isa AbstractFloat ? x^n : literal_pow(^, inv(x), Val{-n}())

function ^(x::Float64, y::Float64)
    abs(y) == 2.0 && return abs2(y > 0.0 ? x : inv(x))
    result = libm_pow(x, y)
    isnan(result) && !isnan(x + y) && _throw_complex_power(x)
    return result
end
function ^(x::T, y::T) where {T<:Union{Float16,Float32}}
    x < 0 && isfinite(x + y) && !isinteger(y) && _throw_complex_power(x)
    return y == -2 ? abs2(inv(x)) : T(Float64(x)^Float64(y))
end
^(x::Int, y::Float64) = Float64(x)^y
^(x::T, n::Integer) where {T<:Union{Float16,Float32}} = n == -2 ? abs2(inv(x)) : n == 3 ? x * x * x : T(Float64(x)^n)

@noinline _throw_complex_power(x) = throw(DomainError(x,
    "Exponentiation yielding a complex result requires a complex argument.\nReplace x^y with (x+0im)^y, Complex(x)^y, or similar."))

function ^(x::Float64, n::Integer)
    n == 2 && return x * x
    n == 3 && return x * x * x
    n == -2 && return abs2(inv(x))
    if 0 < n <= 64
        result = _compensated_power(x, n % Int)
        1e-280 < abs(result) < Inf && return result
    end
    magnitude = libm_pow(abs(x), Float64(n))
    return signbit(x) && isodd(n) ? -magnitude : magnitude
end

# Squaring that carries each product's rounding error, so the result is rounded about once.
function _compensated_power(x::Float64, n::Int)
    high = x
    low = 0.0
    bit = top_set_bit(n) - 1
    while (bit -= 1) >= 0
        square = high * high
        low = fma_float(high, high, -square) + 2.0 * high * low
        high = square
        if isodd(n >> bit)
            product = high * x
            low = fma_float(high, x, -product) + low * x
            high = product
        end
    end
    return high + low
end

"`mod(x^n, m)`, computed without overflow."
function powermod(x::Integer, n::Integer, m::T) where {T<:Integer}
    factor = n < 0 ? T(invmod(x, m)) : T(mod(x, m))
    result = mod(one(m), m)
    remaining = uabs(n)
    while remaining > 0
        isodd(remaining) && (result = _multiply_modulo(result, factor, m))
        remaining >>= 1
        factor = _multiply_modulo(factor, factor, m)
    end
    return result
end
_multiply_modulo(x::T, y::T, m::T) where {T<:Integer} = T(mod(widemul(x, y), m))
function _multiply_modulo(x::Int, y::Int, m::Int)
    product, overflowed = checked_smul_int(x, y)
    return overflowed ? mod(widemul(x, y), m) % Int : mod(product, m)
end

"Whether `x` is two raised to a whole power."
ispow2(x::Number) = isreal(x) && ispow2(real(x))
ispow2(x::Real) = isinteger(x) && ispow2(Integer(x))
ispow2(x::Integer) = x > 0 && count_ones(x) == 1
ispow2(x::AbstractFloat) = frexp(x)[1] == 0.5

_nextpow2(x::Integer) = x <= 1 ? x : one(x) << top_set_bit(x - one(x))
_prevpow2(x::Integer) = x <= 1 ? x : one(x) << (top_set_bit(x) - 1)

"The smallest `a^n`, for a whole `n >= 0`, that is at least `x`."
function nextpow(a::Real, x::Real)
    x <= 0 && _throw_domain(x, "`x` must be positive.")
    a <= 1 && _throw_domain(a, "`a` must be greater than 1.")
    x <= 1 && return a == 2 && x isa Integer ? x : one(a)
    a == 2 && x isa Integer && return _nextpow2(x)
    below = prevpow(a, x)
    below == x && return below
    a isa BitInteger || return a^(round(Int, log(a, below)) + 1)
    above, overflowed = mul_with_overflow(below, a)
    overflowed && throw(OverflowError("result is beyond the range of type of the base"))
    return above
end

"The largest `a^n`, for a whole `n >= 0`, that is at most `x`."
function prevpow(a::Real, x::Real)
    x < 1 && _throw_domain(x, "`x` must be ≥ 1.")
    a == 2 && x isa Integer && return _prevpow2(x)
    a <= 1 && _throw_domain(a, "`a` must be greater than 1.")
    a isa BitInteger && x > typemax(a) && _throw_domain(x, "argument is beyond the range of type of the base")
    # The logarithm may be one off in either direction.
    n = max(floor(Int, log(a, x)) - 1, 0)
    for _ in 1:2
        a isa BitInteger && mul_with_overflow(a^n, a)[2] && break
        a^(n + 1) <= x && (n += 1)
    end
    return a^n
end

"The smallest integer of at least `x` that is a product of powers of the `factors`."
function nextprod(factors::Union{Tuple{Vararg{Integer}},AbstractVector{<:Integer}}, x::Real)
    x > typemax(Int) && throw(ArgumentError("unsafe for x > typemax(Int), got $x"))
    return Int(_least_product(collect(Int, factors), 1, Int128(1), ceil(Int, x)))
end
function _least_product(factors::Vector{Int}, i::Int, product::Int128, target::Int)
    product >= target && return product
    i > length(factors) && return typemax(Int128)
    without = _least_product(factors, i + 1, product, target)
    return factors[i] > 1 ? min(without, _least_product(factors, i, product * factors[i], target)) : without
end
