# Comparison and arithmetic of `BigFloat`s, each rounded once from the exact result.
# An integer or machine float operand takes part exactly, whatever the precision.

const ExactOperand = Union{BitInteger,BigInt,IEEEFloat}

_leading_power(x::BigFloat) = x.power + top_set_bit(x.significand)
_at_current_precision(x::BigFloat) = _to_big_float(x, _big_settings.precision, _big_settings.mode)

# Neither operand is NaN.
function _compare_big(x::BigFloat, y::BigFloat)
    iszero(x) && iszero(y) && return 0
    x.negative == y.negative || return x.negative ? -1 : 1
    order = if iszero(x.significand) || iszero(y.significand)
        cmp(x.infinite - iszero(x), y.infinite - iszero(y))
    elseif _leading_power(x) != _leading_power(y)
        cmp(_leading_power(x), _leading_power(y))
    else
        lowest = min(x.power, y.power)
        cmp(x.significand << (x.power - lowest), y.significand << (y.power - lowest))
    end
    return x.negative ? -order : order
end

function _add_big(x::BigFloat, y::BigFloat)
    if !isfinite(x) || !isfinite(y)
        (x.nan || y.nan || x.infinite && y.infinite && x.negative != y.negative) && return _big_nan()
        return _big_infinity(x.infinite ? x.negative : y.negative)
    end
    cancelled = _big_settings.mode === RoundDown
    iszero(y) && return iszero(x) && x.negative != y.negative ? _big_zero(cancelled) : _at_current_precision(x)
    iszero(x) && return _at_current_precision(y)
    large, small = _leading_power(x) < _leading_power(y) ? (y, x) : (x, y)
    # An operand that lies wholly below the last place only decides the direction of rounding, so one bit can stand for it.
    floor = min(large.power, _leading_power(large) - _big_settings.precision) - 4
    significand, power = _leading_power(small) < floor ? (BigInt(1), floor) : (small.significand, small.power)
    lowest = min(large.power, power)
    a, b = large.significand << (large.power - lowest), significand << (power - lowest)
    total = large.negative == small.negative ? a + b : a - b
    return _rounded(iszero(total) ? cancelled : large.negative != signbit(total), abs(total), lowest)
end
_subtract_big(x::BigFloat, y::BigFloat) = _add_big(x, _negated(y))

function _multiply_big(x::BigFloat, y::BigFloat, bits::Int=_big_settings.precision)
    negative = x.negative != y.negative
    isfinite(x) && isfinite(y) && return _rounded(negative, x.significand * y.significand, _power_sum(x.power, y.power), false, bits)
    return x.nan || y.nan || iszero(x) || iszero(y) ? _big_nan() : _big_infinity(negative)
end

function _divide_big(x::BigFloat, y::BigFloat)
    negative = x.negative != y.negative
    (x.nan || y.nan || x.infinite && y.infinite || iszero(x) && iszero(y)) && return _big_nan()
    (x.infinite || iszero(y)) && return _big_infinity(negative)
    (y.infinite || iszero(x)) && return _big_zero(negative)
    return _rounded_quotient(negative, x.significand, y.significand, _power_sum(x.power, -y.power))
end

# Saturates well beyond the largest exponent, and well before an `Int` would overflow.
_power_sum(a::Int, b::Int) = 2 * clamp(a >> 1 + b >> 1, -3 << 60, 3 << 60) + (a & 1 + b & 1)

for (A, B) in ((BigFloat, BigFloat), (BigFloat, ExactOperand), (ExactOperand, BigFloat))
    for (op, exact) in ((:+, :_add_big), (:-, :_subtract_big), (:*, :_multiply_big), (:/, :_divide_big))
        @eval $op(x::$A, y::$B) = $exact(_exactly(x), _exactly(y))
    end
end
for (A, B) in ((BigFloat, BigFloat), (BigFloat, ExactOperand), (ExactOperand, BigFloat), (BigInt, IEEEFloat), (IEEEFloat, BigInt))
    for op in (:(==), :<, :<=)
        @eval $op(x::$A, y::$B) = !isnan(x) && !isnan(y) && $op(_compare_big(_exactly(x), _exactly(y)), 0)
    end
end
/(x::BigInt, y::BigInt) = _divide_big(_exactly(x), _exactly(y))
-(x::BigFloat) = _at_current_precision(_negated(x))
fma(x::BigFloat, y::BigFloat, z::BigFloat) = _add_big(_multiply_big(x, y, x.prec + y.prec), z)

function sqrt(x::BigFloat)
    x < 0 && _throw_domain(x, "NaN result for non-NaN input.")
    iszero(x.significand) && return x
    places = 2 * _big_settings.precision + 4 + isodd(x.power)
    square = x.significand << places
    root = isqrt(square)
    return _rounded(false, root, (x.power - places) >> 1, root * root != square)
end

function round(x::BigFloat, mode::RoundingMode)
    x.power >= 0 && return x
    return _rounded(x.negative, _shift_rounding(x.significand, -x.power, x.negative, false, mode), 0)
end
_round_float(x::BigFloat, mode::RoundingMode) = round(x, mode)
function round(::Type{T}, x::BigFloat, mode::RoundingMode=RoundNearest) where {T<:Integer}
    return convert(T, x.power >= 0 ? x : flipsign(_shift_rounding(x.significand, -x.power, x.negative, false, mode), x))
end

function rem(x::BigFloat, y::BigFloat)
    (!isfinite(x) || y.nan || iszero(y)) && return _big_nan()
    (iszero(x) || y.infinite || _leading_power(x) < _leading_power(y)) && return _at_current_precision(x)
    x.power < y.power && return _rounded(x.negative, rem(x.significand, y.significand << (y.power - x.power)), x.power)
    return _rounded(x.negative, rem(x.significand * powermod(2, x.power - y.power, y.significand), y.significand), y.power)
end
