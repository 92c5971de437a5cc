# The text of one value, as one specification says.
# Floats are rounded from their exact binary value, with ties to even.

# The commonest cases are chosen here, where a macro's specification is a constant.
@inline function field(spec::Spec, value)
    is_plain = spec.width == 0 && spec.precision < 0 && !(spec.plus | spec.space | spec.alternate)
    is_plain && spec.conversion == 'd' && value isa Int && return string(value)
    is_plain && spec.conversion == 's' && value isa String && return value
    spec.conversion == 'f' && value isa Float64 && return float_field(spec, value)
    return any_field(spec, value)
end

@noinline function any_field(spec::Spec, value)::String
    conversion = spec.conversion
    if conversion == 'd' || conversion in "iuxXo"
        integer_field(spec, value)
    elseif conversion == 'f' || conversion in "eEFgGaA"
        float_field(spec, tofloat(value))
    elseif conversion == 'p'
        padded(spec, "0x", string(UInt(value); base=16, pad=16), false)
    else
        text = conversion in "cC" ? string(value isa AbstractString ? first(value) : Char(value)) : string(value)
        spec.alternate && value isa Union{AbstractString,Symbol} && (text = repr(value))
        padded(spec, "", spec.precision >= 0 && conversion in "sS" ? leading_columns(text, spec.precision) : text, false)
    end
end

leading_columns(text::AbstractString, columns::Int) = first(text, count(<=(columns), accumulate(+, map(textwidth, collect(text)))))

function padded(spec::Spec, prefix::String, body::AbstractString, zeros::Bool)
    padding = spec.width == 0 ? 0 : spec.width - ncodeunits(prefix) - (spec.conversion in ('s', 'c', 'S', 'C') ? textwidth(body) : ncodeunits(body))
    text = String(body)
    padding <= 0 && return isempty(prefix) ? text : prefix * text
    filler = Core._string_repeat(zeros && !spec.left ? "0" : " ", padding)
    return spec.left ? string(prefix, text, filler) : zeros ? string(prefix, filler, text) : string(filler, prefix, text)
end

sign_text(spec::Spec, negative::Bool) = negative ? "-" : spec.plus ? "+" : spec.space ? " " : ""

@noinline function integer_field(spec::Spec, n::Integer)
    conversion = spec.conversion
    if conversion == 'd' && spec.precision < 0 && n isa Int && n != typemin(Int)
        return padded(spec, sign_text(spec, n < 0), string(abs(n)), spec.zero)
    end
    base = conversion == 'o' ? 8 : conversion == 'x' || conversion == 'X' ? 16 : 10
    magnitude = n isa Bool ? Int(n) : n == -n ? Base.uabs(n) : abs(n)
    numerals = string(magnitude; base, pad=max(spec.precision, 1))
    marker = !spec.alternate || base == 10 ? "" : base == 8 ? (iszero(n) ? "" : "0") : "0" * conversion
    body = conversion == 'X' ? uppercase(numerals) : numerals
    padded(spec, sign_text(spec, n < 0) * marker, body, spec.zero && spec.precision < 0)
end
@noinline function integer_field(spec::Spec, x)
    x isa Union{AbstractChar,Ptr} || x isa Rational && isinteger(x) ? integer_field(spec, Integer(x)) :
    float_field(Spec('f', spec.left, spec.plus, spec.space, spec.zero, false, spec.width, 0), tofloat(x))
end

"The `Float64` or `BigFloat` that stands for `x` in a floating-point conversion. A number type may add a method."
tofloat(x) = Float64(x)
tofloat(x::Union{BigFloat,BigInt}) = float(x)

@noinline function float_field(spec::Spec, x::AbstractFloat)
    sign = sign_text(spec, signbit(x) && !isnan(x))
    isfinite(x) || return padded(spec, sign, isnan(x) ? "NaN" : "Inf", false)
    magnitude = x isa BigFloat ? abs(x) : abs(Float64(x))
    places = spec.precision < 0 ? 6 : spec.precision
    spec.conversion == 'f' && !spec.alternate && return padded(spec, sign, positional(magnitude, places), spec.zero)
    style = lowercase(spec.conversion)
    significand, suffix = style == 'f' ? (positional(magnitude, places), "") :
                          style == 'e' ? scientific(magnitude, places) :
                          style == 'g' ? general(magnitude, max(places, 1), spec.alternate) : hexadecimal(magnitude, spec.precision)
    body = string(significand, spec.alternate && !('.' in significand) ? "." : "", suffix)
    prefix = style == 'a' ? sign * "0x" : sign
    upper = style != spec.conversion
    padded(spec, upper ? uppercase(prefix) : prefix, upper ? uppercase(body) : body, spec.zero)
end

# The kernel stops here, and every digit beyond is a zero.
const MOST_PLACES = 1100

function positional(x::Float64, places::Int)
    places <= 9 && 1e-9 < x < 1e9 && return short_positional(x, places)
    text = Core._float_places(x, places, false)
    return places > MOST_PLACES ? text * "0"^(places - MOST_PLACES) : text
end

# Exact like the kernel, since the significand times a small power of ten fits in 128 bits.
@noinline function short_positional(x::Float64, places::Int)
    significand, power, _ = Base.decompose(x)
    product = widemul(significand, 10^places)
    whole = (product >> -power) % Int
    twice_rest = (product - Int128(whole) << -power) << 1
    unit = Int128(1) << -power
    whole += twice_rest > unit || twice_rest == unit && isodd(whole)
    text = Vector{UInt8}(undef, max(ndigits(whole), places + 1) + (places > 0))
    for i in length(text):-1:1
        if places > 0 && i == length(text) - places
            text[i] = UInt8('.')
        else
            text[i] = UInt8('0') + (whole % 10) % UInt8
            whole ÷= 10
        end
    end
    return String(text)
end

positional(x::BigFloat, places::Int) = with_point(string(Base._scaled_by_ten(x, places); pad=places + 1), places)

with_point(numerals::String, places::Int) = places == 0 ? numerals : string(numerals[1:end-places], ".", numerals[end-places+1:end])

function significand_and_power(x::Float64, places::Int)
    text = Core._float_places(x, places, true)
    mark = places == 0 ? 2 : min(places, MOST_PLACES) + 3
    significand = Core._bytes_string(text, 0, mark - 1)
    return (places > MOST_PLACES ? significand * "0"^(places - MOST_PLACES) : significand, parse(Int, SubString(text, mark + 1)))
end
function significand_and_power(x::BigFloat, places::Int)
    numerals, power = Base._decimal_digits(x, places + 1)
    return (with_point(numerals, places), power)
end

power_text(letter::Char, power::Int, pad::Int) = string(letter, power < 0 ? "-" : "+", abs(power) < 10 && pad == 2 ? "0" : "", abs(power))

@noinline function scientific(x::AbstractFloat, places::Int)
    significand, power = significand_and_power(x, places)
    return (significand, power_text('e', power, 2))
end

without_trailing_zeros(text::String) = '.' in text ? String(rstrip(rstrip(text, '0'), '.')) : text

@noinline function general(x::AbstractFloat, digits::Int, keep_zeros::Bool)
    significand, power = significand_and_power(x, digits - 1)
    text, suffix = -4 <= power < digits ? (positional(x, digits - 1 - power), "") : (significand, power_text('e', power, 2))
    return (keep_zeros ? text : without_trailing_zeros(text), suffix)
end

@noinline function hexadecimal(x::AbstractFloat, wanted::Int)
    places = wanted < 0 ? cld(precision(x), 4) : wanted
    power = iszero(x) ? 0 : exponent(x)
    scaled = round(BigInt, ldexp(big(x), 4 * places - power))
    text = with_point(string(scaled; base=16, pad=places + 1), places)
    return (wanted < 0 ? without_trailing_zeros(text) : text, power_text('p', power, 1))
end
