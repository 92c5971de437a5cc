# Floats as text in the three forms of C's `printf`, under the names of Julia's own float printer.
# Each function gives a string, or with a buffer and a position first, writes there and gives the next position.

module Ryu

using Base: IEEEFloat

# A buffer of this many bytes holds any value with its shortest digits, in any form.
neededdigits(::Type{Float64}) = 309 + 17
neededdigits(::Type{Float32}) = 39 + 9 + 2
neededdigits(::Type{Float16}) = 9 + 5 + 9

sign_text(x::IEEEFloat, plus::Bool, space::Bool) = signbit(x) && !isnan(x) ? "-" : plus ? "+" : space ? " " : ""
power_text(letter::UInt8, power::Int, padded::Bool) =
    string(Char(letter), power < 0 ? "-" : padded ? "+" : "", string(abs(power); pad = padded ? 2 : 1))

function joined(whole::AbstractString, fraction::AbstractString, point::UInt8, always_point::Bool, trim::Bool)
    kept = trim ? rstrip(fraction, '0') : fraction
    isempty(kept) && !always_point ? String(whole) : string(whole, Char(point), kept)
end

function split_at(text::AbstractString, mark::Char)
    at = findfirst(mark, text)
    at === nothing ? (String(text), "") : (String(text[1:at-1]), String(text[at+1:end]))
end

function writefixed(x::IEEEFloat, precision::Integer, plus::Bool = false, space::Bool = false, hash::Bool = false,
        point::UInt8 = UInt8('.'), trim::Bool = false)
    isfinite(x) || return sign_text(x, plus, space) * string(abs(x))
    whole, fraction = split_at(Core._float_places(abs(Float64(x)), Int(max(precision, 0)), false), '.')
    sign_text(x, plus, space) * joined(whole, rpad(fraction, precision, '0'), point, hash, trim)
end

function writeexp(x::IEEEFloat, precision::Integer, plus::Bool = false, space::Bool = false, hash::Bool = false,
        letter::UInt8 = UInt8('e'), point::UInt8 = UInt8('.'), trim::Bool = false)
    isfinite(x) || return sign_text(x, plus, space) * string(abs(x))
    significand, power = split_at(Core._float_places(abs(Float64(x)), Int(max(precision, 0)), true), 'e')
    whole, fraction = split_at(significand, '.')
    string(sign_text(x, plus, space), joined(whole, rpad(fraction, precision, '0'), point, hash, trim),
        power_text(letter, parse(Int, power), true))
end

# The fewest digits that identify `x`, and how many of them stand before the point.
function shortest_digits(x::IEEEFloat, compact::Bool)
    iszero(x) && return "0", 1
    significand, power = split_at(Base._float_text(abs(x), compact), 'e')
    whole, fraction = split_at(significand, '.')
    numerals = lstrip(whole * fraction, '0')
    String(rstrip(numerals, '0')), length(numerals) - length(fraction) + (isempty(power) ? 0 : parse(Int, power))
end

function writeshortest(x::T, plus::Bool = false, space::Bool = false, hash::Bool = true, precision::Integer = -1,
        letter::UInt8 = UInt8('e'), padded::Bool = false, point::UInt8 = UInt8('.'), typed::Bool = false,
        compact::Bool = false) where {T<:IEEEFloat}
    sign = sign_text(x, plus, space)
    isfinite(x) || return string(sign, abs(x), typed && T !== Float64 ? 8 * sizeof(T) : "")
    numerals, before = shortest_digits(x, compact)
    is_positional = -4 < before <= (precision >= 0 ? precision : T === Float16 ? 3 : 6)
    hash && (numerals = rpad(numerals, precision, '0'))
    places = is_positional ? before : 1
    whole = places <= 0 ? "0" : rpad(first(numerals, places), places, '0')
    fraction = places <= 0 ? "0"^-places * numerals : numerals[places+1:end]
    text = sign * joined(whole, hash && precision < 0 ? rpad(fraction, 1, '0') : fraction, point, hash, false)
    text *= !is_positional ? power_text(letter, before - 1, padded) : typed && T === Float32 ? "f0" : ""
    typed && T === Float16 ? "Float16($text)" : text
end

for name in (:writefixed, :writeexp, :writeshortest)
    @eval function $name(buffer::AbstractVector{UInt8}, position::Integer, x::IEEEFloat, options...)
        text = $name(x, (options === () && $(name !== :writeshortest) ? (-1,) : options)...)
        copyto!(buffer, position, codeunits(text), 1, sizeof(text))
        position + sizeof(text)
    end
end

end
