# Elementary functions and constants of `BigFloat`. Each is computed with guard bits and then rounded,
# from series that are summed in fixed point: an integer that counts units of `2^-bits`.

const _GUARD_BITS = 64

function _guarded(f, extra::Int=0)
    return _at_current_precision(_with_precision(f, _big_settings.precision + _GUARD_BITS + extra))
end

_to_fixed(x::BigFloat, bits::Int) = flipsign(x.significand << (x.power + bits), x)
_from_fixed(n::BigInt, bits::Int) = _rounded(signbit(n), abs(n), -bits)

# How many zero bits follow the point, which is how many a cancellation near zero loses.
_smallness(x::BigFloat) = iszero(x.significand) ? 0 : max(-_leading_power(x), 0)

# Whether `x` is so small that a function which is `x + O(x²)` rounds to `x`.
_negligible(x::BigFloat) = iszero(x) || x.nan || _smallness(x) > _big_settings.precision + x.prec

@noinline _throw_nan_result(x::BigFloat) = _throw_domain(x, "NaN result for non-NaN input.")

# `1/n + s/3n³ + 1/5n⁵ + s/7n⁷ + …`, which is `atan(1/n)` for `s == -1` and `atanh(1/n)` for `s == 1`.
function _inverse_series(n::Int, s::Int, bits::Int)
    total = power = div(BigInt(1) << bits, n)
    k = 1
    while !iszero(power)
        power = div(power, s * n * n)
        total += div(power, k += 2)
    end
    return total
end

# A constant in fixed point, to the most bits that were asked for so far.
mutable struct FixedConstant{F}
    const compute::F
    value::Union{BigInt,Nothing}
    bits::Int
end
function (constant::FixedConstant)(bits::Int)
    if constant.bits < bits + 32
        constant.value = constant.compute(bits + 128)
        constant.bits = bits + 128
    end
    return constant.value::BigInt >> (constant.bits - bits)
end
_machin_pi(bits::Int) = 16 * _inverse_series(5, -1, bits) - 4 * _inverse_series(239, -1, bits)
_series_log2(bits::Int) = 2 * _inverse_series(3, 1, bits)
const _fixed_pi = FixedConstant(_machin_pi, nothing, 0)
const _fixed_log2 = FixedConstant(_series_log2, nothing, 0)

_define_big(::Irrational{:π}) = _from_fixed(_fixed_pi(_big_settings.precision), _big_settings.precision)
_define_big(::Irrational{:ℯ}) = exp(BigFloat(1))
_define_big(::Irrational{:φ}) = (1 + sqrt(BigFloat(5))) / 2

# Brent and McMillan's ratio of Bessel series.
function _define_big(::Irrational{:γ})
    n = _big_settings.precision ÷ 5 + 1
    top = weighted = -log(BigFloat(n))
    bottom = term = BigFloat(1)
    for k in 1:4*n
        term = term * (n * n) / (k * k)
        weighted = (weighted * (n * n) / k + term) / k
        top += weighted
        bottom += term
    end
    return top / bottom
end

# Ramanujan's series of central binomial coefficients.
function _define_big(::Irrational{:catalan})
    total = term = BigFloat(1)
    for k in 1:_big_settings.precision÷2
        term = term * k / (4 * k - 2)
        total += term / (2 * k + 1)^2
    end
    return (BigFloat(pi) * log(2 + sqrt(BigFloat(3))) + 3 * total) / 8
end

function exp(x::BigFloat)
    x.nan && return x
    iszero(x) && return BigFloat(1)
    (x.infinite || _leading_power(x) > 62) && return x.negative ? _big_zero(false) : _big_infinity(false)
    halvings = isqrt(_big_settings.precision) >> 1
    bits = _big_settings.precision + 2 * _GUARD_BITS + halvings
    twos, reduced = divrem(_to_fixed(x, bits), _fixed_log2(bits))
    total = term = BigInt(1) << bits
    k = 0
    while !iszero(term)
        term = div((term * reduced) >> (bits + halvings), k += 1)
        total += term
    end
    for _ in 1:halvings
        total = (total * total) >> bits
    end
    return _rounded(false, total, Int(twos) - bits)
end
exp2(x::BigFloat) = isinteger(x) && _leading_power(x) < 64 ? ldexp(BigFloat(1), Int(x)) : BigFloat(2)^x
exp10(x::BigFloat) = BigFloat(10)^x
expm1(x::BigFloat) = _negligible(x) ? x : _guarded(() -> exp(x) - 1, _smallness(x))

# `t + s t³/3 + t⁵/5 + …` for a small `t`, which is `atan(t)` for `s == -1` and `atanh(t)` for `s == 1`.
function _odd_series(t::BigFloat, s::Int)
    _negligible(t) && return t
    bits = _big_settings.precision
    square = _to_fixed(t * t, bits)
    total = power = BigInt(1) << bits
    k = 1
    while !iszero(power)
        power = (power * square) >> bits
        k += 2
        total += div(power, k & 2 == 0 ? k : s * k)
    end
    return t * _from_fixed(total, bits)
end

function log(x::BigFloat)
    x < 0 && _throw_complex_result(:log, x)
    iszero(x.significand) && return iszero(x) ? _big_infinity(true) : x
    fraction, twos = frexp(x)
    return _guarded(max(x.prec - _big_settings.precision, 0)) do
        near_one, count = fraction < 0.7 ? (2 * fraction, twos - 1) : (fraction, twos)
        bits = _big_settings.precision
        2 * _odd_series((near_one - 1) / (near_one + 1), 1) + count * _from_fixed(_fixed_log2(bits), bits)
    end
end
log2(x::BigFloat) = x < 0 ? _throw_complex_result(:log2, x) : _guarded(() -> log(x) / log(BigFloat(2)))
log10(x::BigFloat) = x < 0 ? _throw_complex_result(:log10, x) : _guarded(() -> log(x) / log(BigFloat(10)))
log1p(x::BigFloat) = x < -1 ? _throw_complex_result(:log1p, x) : _negligible(x) ? x : _guarded(() -> log(1 + x), _smallness(x))

^(x::BigFloat, n::Integer) = _guarded(() -> n < 0 ? inv(power_by_squaring(x, uabs(n))) : power_by_squaring(x, n), top_set_bit(big(n)))
function ^(x::BigFloat, y::BigFloat)
    (iszero(y) || x == 1 || x == -1 && y.infinite) && return BigFloat(1)
    isinteger(y) && _leading_power(y) < 63 && return x^Int(y)
    x < 0 && isfinite(x) && isfinite(y) && !isinteger(y) && _throw_complex_power(x)
    magnitude = _guarded(() -> exp(y * log(abs(x))), _GUARD_BITS)
    return x.negative && isodd(y) ? -magnitude : magnitude
end
cbrt(x::BigFloat) = iszero(x.significand) ? x : _guarded(() -> flipsign(exp(log(abs(x)) / 3), x), _GUARD_BITS)
hypot(x::BigFloat, y::BigFloat) = x.infinite || y.infinite ? _big_infinity(false) : _guarded(() -> sqrt(x * x + y * y))

function sincos(x::BigFloat)
    x.infinite && _throw_nan_result(x)
    _negligible(x) && return (x, x.nan ? x : BigFloat(1))
    # The reduction needs twice the precision, since `x` may be as close to a multiple of π/2 as its own precision allows.
    bits = _big_settings.precision + _GUARD_BITS
    wide = bits + x.prec + abs(_leading_power(x))
    fixed, quarter = _to_fixed(x, wide), _fixed_pi(wide - 1)
    quarters = div(fixed, quarter, RoundNearest)
    angle = fixed - quarters * quarter
    square = (angle * angle) >> (2 * wide - bits)
    ratio = term = BigInt(1) << bits
    k = 1
    while !iszero(term)
        term = div((term * square) >> bits, -(k + 1) * (k + 2))
        ratio += term
        k += 2
    end
    sine = (angle * ratio) >> bits
    cosine = isqrt(BigInt(1) << (2 * wide) - sine * sine)
    for _ in 1:quarters%Int&3
        sine, cosine = cosine, -sine
    end
    return (_from_fixed(sine, wide), _from_fixed(cosine, wide))
end
sin(x::BigFloat) = sincos(x)[1]
cos(x::BigFloat) = sincos(x)[2]
tan(x::BigFloat) = _guarded(() -> /(sincos(x)...))

# The sine (`phase == 0`) or cosine (`phase == 1`) of `x`, in units of which `half_turn` make π.
function _circular(x::BigFloat, half_turn::Int, phase::Int)
    x.infinite && _throw_domain(x, "`x` cannot be infinite.")
    return _guarded(x.prec) do
        quarters = 2 * rem(x, BigFloat(2 * half_turn)) / half_turn
        isinteger(quarters) || return sincos(quarters * BigFloat(pi) / 2)[phase+1]
        quadrant = (Int(quarters) + phase) & 3
        isodd(quadrant) ? BigFloat(2 - quadrant) : _big_zero(phase == 0 && x.negative)
    end
end
sinpi(x::BigFloat) = _circular(x, 1, 0)
cospi(x::BigFloat) = _circular(x, 1, 1)
sind(x::BigFloat) = _circular(x, 180, 0)
cosd(x::BigFloat) = _circular(x, 180, 1)

function atan(x::BigFloat)
    _negligible(x) && return x
    return _guarded() do
        abs(x) > 1 && return flipsign(BigFloat(pi) / 2, x) - atan(inv(x))
        t = x
        for _ in 1:4
            t /= 1 + sqrt(1 + t * t)
        end
        16 * _odd_series(t, -1)
    end
end
function atan(y::BigFloat, x::BigFloat)
    (x.nan || y.nan) && return _big_nan()
    return _guarded() do
        acute = iszero(y) ? BigFloat(0) : atan(x.infinite && y.infinite ? BigFloat(1) : abs(y / x))
        flipsign(x.negative ? BigFloat(pi) - acute : acute, y)
    end
end
asin(x::BigFloat) = abs(x) > 1 ? _throw_nan_result(x) : _guarded(() -> atan(x, sqrt((1 - x) * (1 + x))))
acos(x::BigFloat) = abs(x) > 1 ? _throw_nan_result(x) : _guarded(() -> atan(sqrt((1 - x) * (1 + x)), x))

sinh(x::BigFloat) = _negligible(x) ? x : _guarded(() -> (exp(x) - exp(-x)) / 2, _smallness(x))
cosh(x::BigFloat) = _guarded(() -> (exp(x) + exp(-x)) / 2)
tanh(x::BigFloat) = _negligible(x) ? x : _guarded(() -> flipsign(1 - 2 / (exp(2 * abs(x)) + 1), x), _smallness(x))
asinh(x::BigFloat) = _negligible(x) ? x : _guarded(() -> flipsign(log(abs(x) + sqrt(x * x + 1)), x), _smallness(x))
acosh(x::BigFloat) = x < 1 ? _throw_nan_result(x) : _guarded(() -> log(x + sqrt((x - 1) * (x + 1))), x.prec)
atanh(x::BigFloat) = abs(x) > 1 ? _throw_nan_result(x) : _guarded(() -> (log1p(x) - log1p(-x)) / 2)

function rem2pi(x::BigFloat, mode::RoundingMode)
    isfinite(x) || return _big_nan()
    return _guarded(() -> rem(x, 2 * BigFloat(pi), mode), max(_leading_power(x), 0) + x.prec)
end

function factorial(x::BigFloat)
    x >= 0 && isinteger(x) || _throw_domain(x, "Must be a non-negative integer.")
    return BigFloat(factorial(BigInt(x)))
end
