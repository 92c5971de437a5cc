# `BigFloat`s to and from decimal text.
# They print with enough digits to read back, which depends on the precision and not on the value.

# Scaling by a power of ten up to this one is exact; beyond it, guard bits have to do.
const _EXACT_DECIMAL_POWER = 100_000

# `abs(x) * 10^n`, rounded to a whole number.
function _scaled_by_ten(x::BigFloat, n::Int)
    if abs(n) > _EXACT_DECIMAL_POWER
        return _with_precision(() -> round(BigInt, abs(x) * BigFloat(10)^(n >> 1) * BigFloat(10)^(n - n >> 1)), x.prec + 4 * _GUARD_BITS)
    end
    top = (x.significand * BigInt(10)^max(n, 0)) << max(x.power, 0)
    return div(top, BigInt(10)^max(-n, 0) << max(-x.power, 0), RoundNearest)
end

# The first `count` digits of a finite `x`, rounded, and the power of ten of the first one.
function _decimal_digits(x::BigFloat, count::Int)
    iszero(x) && return ("0"^count, 0)
    # This is `log10(2) * 2^64`, so the estimate is right or one too small.
    power = Int(widemul(exponent(x) - (exponent(x) < 0), 5553023288523357132) >> 64)
    while true
        numerals = string(_scaled_by_ten(x, count - 1 - power))
        length(numerals) <= count && return (numerals, power)
        power += 1
    end
end

function _big_float_text(x::BigFloat, count::Int)
    isfinite(x) || return string(Float64(x))
    numerals, power = _decimal_digits(x, count)
    positional = -5 < power < 6
    whole = positional ? max(power + 1, 1) : 1
    numerals = rpad(string("0"^(positional ? max(-power, 0) : 0), rstrip(numerals, '0')), whole + 1, '0')
    suffix = positional ? "" : string(power < 0 ? "e-" : "e+", string(abs(power); pad=2))
    return string(x.negative ? "-" : "", numerals[1:whole], ".", numerals[whole+1:end], suffix)
end

string(x::BigFloat) = _big_float_text(x, 1 + ceil(Int, x.prec * log10(2.0)))
print(io::IO, x::BigFloat) = print(io, string(x))
show(io::IO, x::BigFloat) = print(io, get(io, :compact, false)::Bool ? _big_float_text(x, 6) : string(x))

function _to_big_float(text::AbstractString, bits::Int, mode::RoundingMode)
    x = _read_big_float(text, bits, mode)
    return x === nothing ? throw(ArgumentError("cannot parse $(repr(text)) as BigFloat")) : x
end

function tryparse(::Type{BigFloat}, text::AbstractString; precision::Integer=_big_settings.precision, rounding::RoundingMode=_big_settings.mode)
    return _read_big_float(text, _checked_precision(precision), rounding)
end

function _read_big_float(text::AbstractString, bits::Int, mode::RoundingMode)
    body = lowercase(strip(text))
    negative = startswith(body, '-')
    body = negative || startswith(body, '+') ? body[2:end] : body
    body == "nan" && return _big_nan(bits)
    body in ("inf", "infinity") && return _big_infinity(negative, bits)
    hexadecimal = startswith(body, "0x")
    parts = hexadecimal ? split(body[3:end], 'p'; limit=2) : split(body, 'e'; limit=2)
    pieces = split(parts[1], '.'; limit=2)
    numerals = join(pieces)
    power = length(parts) == 2 ? tryparse(Int, parts[2]; base=10) : 0
    (power === nothing || isempty(numerals) || !all(hexadecimal ? isxdigit : isdigit, numerals)) && return nothing
    places = length(pieces) == 2 ? length(pieces[2]) : 0
    significand = parse(BigInt, numerals; base=hexadecimal ? 16 : 10)
    (hexadecimal || iszero(significand)) && return _rounded(negative, significand, widen(power) - 4 * places, false, bits, mode)
    power -= places
    if abs(power) > _EXACT_DECIMAL_POWER
        magnitude = _with_precision(() -> significand * BigFloat(10)^power, bits + _GUARD_BITS)
        return _to_big_float(_with_sign(magnitude, negative), bits, mode)
    end
    return _rounded_quotient(negative, significand * BigInt(10)^max(power, 0), BigInt(10)^max(-power, 0), 0, bits, mode)
end
