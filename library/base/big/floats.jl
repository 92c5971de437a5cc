# `BigFloat`: its representation, the precision and rounding mode in force, and conversions.
# Every result is made by `_rounded` from an integer, a power of two, and whether anything was already cut off.

"""
    BigFloat(x, mode=rounding(BigFloat); precision=precision(BigFloat))

A binary floating-point number whose significand has any number of bits. `x` may be a number or a string.
"""
mutable struct BigFloat <: AbstractFloat
    # The magnitude is `significand * 2^power`. The significand is odd, or zero for zeros, infinities and NaN.
    significand::BigInt
    power::Int
    prec::Int
    negative::Bool
    infinite::Bool
    nan::Bool
end

mutable struct BigFloatSettings
    precision::Int
    mode::RoundingMode
end
const _big_settings = BigFloatSettings(256, RoundNearest)

# The largest exponent, as `frexp` gives it.
const _BIG_EXPONENT_LIMIT = 4611686018427387903

_precision(x::BigFloat) = x.prec
_precision(::Type{BigFloat}) = _big_settings.precision
_checked_precision(bits::Integer) = bits < 1 ? throw(DomainError(bits, "`precision` cannot be less than 1.")) : Int(bits)

"""
    setprecision([f,] [BigFloat,] precision; base=2)

Sets the number of digits in the results of `BigFloat` arithmetic, for the call of `f` if given.
"""
function setprecision(::Type{BigFloat}, precision::Integer; base::Integer=2)
    base > 1 || throw(DomainError(base, "`base` cannot be less than 2."))
    _big_settings.precision = _checked_precision(base == 2 ? precision : ceil(Int, precision * log2(base)))
    return precision
end
setprecision(precision::Integer; base::Integer=2) = setprecision(BigFloat, precision; base)
setprecision(f::Function, precision::Integer; base::Integer=2) = setprecision(f, BigFloat, precision; base)
function setprecision(f::Function, ::Type{T}, digits::Integer; keywords...) where {T}
    previous = precision(T)
    setprecision(T, digits; keywords...)
    try
        return f()
    finally
        setprecision(T, previous)
    end
end

rounding(::Type{BigFloat}) = _big_settings.mode
setrounding(::Type{BigFloat}, mode::RoundingMode) = _big_settings.mode = mode
function setrounding(f::Function, ::Type{T}, mode::RoundingMode) where {T}
    previous = rounding(T)
    setrounding(T, mode)
    try
        return f()
    finally
        setrounding(T, previous)
    end
end

_big_zero(negative::Bool, bits::Int=_big_settings.precision) = BigFloat(BigInt(0), 0, bits, negative, false, false)
_big_infinity(negative::Bool, bits::Int=_big_settings.precision) = BigFloat(BigInt(0), 0, bits, negative, true, false)
_big_nan(bits::Int=_big_settings.precision) = BigFloat(BigInt(0), 0, bits, false, false, true)

# Whether `magnitude / 2^places` rounds away from zero. `inexact` says that the true magnitude is a little larger.
function _rounds_up(magnitude::BigInt, places::Int, negative::Bool, inexact::Bool, mode::RoundingMode)
    zeros = trailing_zeros(magnitude)
    zeros >= places && !inexact && return false
    half = places < 1 || !_has_bit(magnitude, places - 1) ? -1 : zeros == places - 1 && !inexact ? 0 : 1
    odd = places >= 0 && _has_bit(magnitude, places)
    return mode === RoundNearest ? half > 0 || half == 0 && odd : _rounds_away(mode, negative, half, odd)::Bool
end

function _shift_rounding(magnitude::BigInt, places::Int, negative::Bool, inexact::Bool, mode::RoundingMode)
    kept = magnitude >> places
    return _rounds_up(magnitude, places, negative, inexact, mode) ? kept + 1 : kept
end

# If `inexact`, `magnitude` must have more than `bits` bits.
function _rounded(negative::Bool, magnitude::BigInt, power::Integer, inexact::Bool=false,
                  bits::Int=_big_settings.precision, mode::RoundingMode=_big_settings.mode)::BigFloat
    iszero(magnitude) && return _big_zero(negative, bits)
    width = top_set_bit(magnitude)
    excess = max(width - bits, 0)
    up = excess > 0 && _rounds_up(magnitude, excess, negative, inexact, mode)
    significand = BigInt(excess == 0 && isodd(magnitude) ? magnitude.data : Core._big_odd_part(magnitude.data, excess, up), nothing)
    exponent = power + width + (up && isone(significand))
    exponent > _BIG_EXPONENT_LIMIT && return _big_infinity(negative, bits)
    exponent < -_BIG_EXPONENT_LIMIT && return _big_zero(negative, bits)
    return BigFloat(significand, Int(exponent) - top_set_bit(significand), bits, negative, false, false)
end

function _rounded_quotient(negative::Bool, top::BigInt, bottom::BigInt, power::Integer,
                           bits::Int=_big_settings.precision, mode::RoundingMode=_big_settings.mode)
    places = max(bits + 2 + top_set_bit(bottom) - top_set_bit(top), 0)
    quotient, remainder = divrem(top << places, bottom)
    return _rounded(negative, quotient, power - places, !iszero(remainder), bits, mode)
end

const BigFloatSource = Union{Integer,IEEEFloat,BigFloat,Rational,Irrational,AbstractString}
BigFloat(x::BigFloatSource, mode::RoundingMode=_big_settings.mode; precision::Integer=_big_settings.precision) =
    _to_big_float(x, _checked_precision(precision), mode)
BigFloat(x::Rational) = _to_big_float(x, _big_settings.precision, _big_settings.mode)
BigFloat(x::BigFloat) = x.prec == _big_settings.precision ? x : _to_big_float(x, _big_settings.precision, _big_settings.mode)
BigFloat(x::BigFloatSource, precision::Integer, mode::RoundingMode=_big_settings.mode) = BigFloat(x, mode; precision)
BigFloat(; precision::Integer=_big_settings.precision) = _big_nan(_checked_precision(precision))

function _to_big_float(x::Real, bits::Int, mode::RoundingMode)
    top, power, bottom = decompose(x)
    iszero(bottom) && return iszero(top) ? _with_sign(_big_nan(bits), signbit(x)) : _big_infinity(signbit(top), bits)
    negative = signbit(top) != signbit(bottom)
    isone(abs(bottom)) && return _rounded(negative, abs(big(top)), power, false, bits, mode)
    return _rounded_quotient(negative, abs(big(top)), abs(big(bottom)), power, bits, mode)
end
function _to_big_float(x::Irrational, bits::Int, mode::RoundingMode)::BigFloat
    x === π && return _rounded(false, _fixed_pi(bits + 64), -bits - 64, true, bits, mode)
    return _to_big_float(_with_precision(() -> _define_big(x), bits + 64), bits, mode)
end

function _with_precision(f, bits::Int)
    previous_bits, previous_mode = _big_settings.precision, _big_settings.mode
    _big_settings.precision, _big_settings.mode = bits, RoundNearest
    try
        return f()
    finally
        _big_settings.precision, _big_settings.mode = previous_bits, previous_mode
    end
end

# With as many bits as it takes to lose nothing.
_exactly(x::BigFloat) = x
_exactly(x::IEEEFloat) = _to_big_float(x, 53, RoundNearest)
_exactly(n::Integer) = (magnitude = abs(big(n)); _rounded(signbit(n), magnitude, 0, false, max(top_set_bit(magnitude), 1)))

function decompose(x::BigFloat)
    isfinite(x) && return (x.significand, x.power, x.negative ? -1 : 1)
    return (BigInt(x.nan ? 0 : x.negative ? -1 : 1), 0, 0)
end

(::Type{AbstractFloat})(n::BigInt) = BigFloat(n)
(::Type{AbstractFloat})(x::Rational{BigInt}) = BigFloat(x)
float(::Type{BigInt}) = BigFloat
widen(::Type{<:Union{Float64,BigFloat}}) = BigFloat
promote_rule(::Type{BigFloat}, ::Type{<:Real}) = BigFloat
promote_rule(::Type{BigInt}, ::Type{<:AbstractFloat}) = BigFloat

function (::Type{T})(x::BigFloat, mode::RoundingMode=_big_settings.mode) where {T<:IEEEFloat}
    x.nan && return flipsign(T(NaN), x)
    iszero(x.significand) && return flipsign(x.infinite ? T(Inf) : zero(T), x)
    unit = max(exponent(x), 1 - exponent_bias(T)) - significand_bits(T)
    magnitude = ldexp(T(_shift_rounding(x.significand, unit - x.power, x.negative, false, mode)), unit)
    return flipsign(isinf(magnitude) && !_rounds_away(mode, x.negative, 1, true) ? floatmax(T) : magnitude, x)
end
for T in (Float16, Float32, Float64)
    @eval (::Type{$T})(x::Rational{BigInt}) = $T(_to_big_float(x, 128, RoundNearest), RoundNearest)
end

function BigInt(x::BigFloat)
    isinteger(x) || throw_inexacterror(:BigInt, BigInt, x)
    return flipsign(x.significand << x.power, x)
end
(::Type{T})(x::BigFloat) where {T<:BitInteger} = isinteger(x) && typemin(T) <= x <= typemax(T) ? BigInt(x) % T : throw_inexacterror(nameof(T), T, x)
(::Type{Integer})(x::BigFloat) = BigInt(x)
(::Type{Signed})(x::BigFloat) = BigInt(x)
Rational(x::BigFloat) = Rational{BigInt}(x)
unsafe_trunc(::Type{T}, x::BigFloat) where {T<:BitInteger} = isfinite(x) && x.power < 128 ? BigInt(trunc(x)) % T : zero(T)

isnan(x::BigFloat) = x.nan
isinf(x::BigFloat) = x.infinite
isfinite(x::BigFloat) = !(x.nan | x.infinite)
iszero(x::BigFloat) = iszero(x.significand) && isfinite(x)
isinteger(x::BigFloat) = isfinite(x) && x.power >= 0
isodd(x::BigFloat) = x.power == 0 && !iszero(x.significand)
iseven(x::BigFloat) = isinteger(x) && !isodd(x)
signbit(x::BigFloat) = x.negative

typemax(::Type{BigFloat}) = _big_infinity(false)
typemin(::Type{BigFloat}) = _big_infinity(true)
floatmin(::Type{BigFloat}) = _rounded(false, BigInt(1), -_BIG_EXPONENT_LIMIT - 1)
floatmax(::Type{BigFloat}) = prevfloat(typemax(BigFloat))
eps(::Type{BigFloat}) = _rounded(false, BigInt(1), 1 - _big_settings.precision)
eps(x::BigFloat) = !isfinite(x) ? _big_nan() : iszero(x) ? floatmin(BigFloat) : _rounded(false, BigInt(1), exponent(x) + 1 - x.prec)
maxintfloat(::Type{BigFloat}) = _rounded(false, BigInt(1), _big_settings.precision)
maxintfloat(x::BigFloat) = _rounded(false, BigInt(1), x.prec)

function frexp(x::BigFloat)
    iszero(x.significand) && return (x, 0)
    width = top_set_bit(x.significand)
    return (BigFloat(x.significand, -width, x.prec, x.negative, false, false), x.power + width)
end
ldexp(x::BigFloat, n::Integer) = iszero(x.significand) ? x : _rounded(x.negative, x.significand, x.power + widen(n))

function nextfloat(x::BigFloat)
    (x.nan || x.infinite && !x.negative) && return x
    x.infinite && return _rounded(true, (BigInt(1) << x.prec) - 1, _BIG_EXPONENT_LIMIT - x.prec, false, x.prec)
    iszero(x) && return _rounded(false, BigInt(1), -_BIG_EXPONENT_LIMIT - 1, false, x.prec)
    places = x.prec + 2
    return _rounded(x.negative, (x.significand << places) + (x.negative ? -1 : 1), x.power - places, false, x.prec, RoundUp)
end
nextfloat(x::BigFloat, n::Integer) = n < 0 ? prevfloat(x, -n) : foldl((y, _) -> nextfloat(y), 1:n; init=x)
prevfloat(x::BigFloat, n::Integer=1) = _negated(nextfloat(_negated(x), n))

_with_sign(x::BigFloat, negative::Bool) = BigFloat(x.significand, x.power, x.prec, negative, x.infinite, x.nan)
_negated(x::BigFloat) = _with_sign(x, !x.negative)
