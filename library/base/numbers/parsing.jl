# Numbers read from text, and the string macros behind big literals.
# One scanner serves `parse` and `tryparse`; its `raise` argument says whether to throw or give `nothing`.

"""
    parse(T, text; base)

The number of type `T` that `text` spells. An integer may be in any base from 2 to 62, or start with `0x`, `0o` or `0b`.
"""
parse(::Type{T}, text::AbstractString; base::Union{Nothing,Integer}=nothing) where {T<:Integer} = _parse_integer(T, text, base, true)::T

"Like `parse`, but gives `nothing` if the text is not a valid number."
tryparse(::Type{T}, text::AbstractString; base::Union{Nothing,Integer}=nothing) where {T<:Integer} = _parse_integer(T, text, base, false)

function parse(::Type{T}, c::AbstractChar; base::Integer=10) where {T<:Integer}
    _check_base(base)
    digit = _digit_value(c, Int(base))
    digit == 62 && throw(ArgumentError("invalid digit: $(repr(c))"))
    digit < base || throw(ArgumentError("invalid base $base digit $(repr(c))"))
    return convert(T, digit)
end
function tryparse(::Type{T}, c::AbstractChar; base::Integer=10) where {T<:Integer}
    _check_base(base)
    digit = _digit_value(c, Int(base))
    return digit < base ? convert(T, digit) : nothing
end

_check_base(base::Integer) = 2 <= base <= 62 ? Int(base) : throw(ArgumentError("invalid base: base must be 2 ≤ base ≤ 62, got $base"))

# 62 for a character that is a digit in no base.
_digit_value(c::AbstractChar, base::Int) =
    '0' <= c <= '9' ? c - '0' : 'A' <= c <= 'Z' ? c - 'A' + 10 : 'a' <= c <= 'z' ? c - 'a' + (base <= 36 ? 10 : 36) : 62

function _parse_integer(::Type{T}, text::AbstractString, base::Union{Nothing,Integer}, raise::Bool) where {T<:Integer}
    if T <: BitInteger && text isa Union{String,SubString{String}}
        plain = base === nothing || base == 10 ? _plain_decimal(text) : 2 <= base <= 16 ? _plain_numerals(text, base % Int) : nothing
        plain !== nothing && (T <: Signed || codeunit(text, 1) != 0x2d) && plain % T == plain && return plain % T
    end
    scanned = _scan_integer(text, base === nothing ? 0 : _check_base(base), T <: Signed, raise)
    scanned === nothing && return nothing
    negative, radix, numerals = scanned
    return _from_numerals(T, numerals, radix, negative, text, raise)
end

# The usual case, a sign and up to 18 ASCII digits, needs no checks for overflow.
function _plain_decimal(text::AbstractString)
    n = ncodeunits(text)
    0 < n <= 18 || return nothing
    negative = n > 1 && codeunit(text, 1) == 0x2d
    total = 0
    for i in (negative ? 2 : 1):n
        digit = codeunit(text, i) - 0x30
        digit <= 0x09 || return nothing
        total = 10 * total + digit
    end
    return negative ? -total : total
end

# The same for up to 15 digits without a sign, in a base up to 16.
function _plain_numerals(text::AbstractString, base::Int)
    0 < ncodeunits(text) <= 15 || return nothing
    total, is_valid = 0, true
    for i in 1:ncodeunits(text)
        byte = codeunit(text, i)
        digit = ifelse(byte <= 0x39, Int(byte - 0x30), Int((byte | 0x20) - 0x61) + 10)
        is_valid &= digit < base
        total = base * total + digit
    end
    return is_valid ? total : nothing
end

_refuse(raise::Bool, message::String) = raise ? throw(ArgumentError(message)) : nothing

# Gives the sign, the base and the digits, which are all valid in that base.
function _scan_integer(text::AbstractString, base::Int, signed::Bool, raise::Bool)
    body = lstrip(text)
    isempty(body) && return _refuse(raise, "input string is empty or only contains whitespace")
    negative = signed && body[1] == '-'
    if negative || body[1] == '+'
        body = lstrip(SubString(body, nextind(body, 1)))
    end
    if base == 0
        base = startswith(body, "0x") ? 16 : startswith(body, "0o") ? 8 : startswith(body, "0b") ? 2 : 10
        base == 10 || (body = SubString(body, nextind(body, 1, 2)))
    end
    body = rstrip(body)
    isempty(body) && return _refuse(raise, "premature end of integer: $(repr(text))")
    for (i, c) in enumerate(body)
        _digit_value(c, base) < base && continue
        raise || return nothing
        isspace(c) && i > 1 && throw(ArgumentError("extra characters after whitespace in $(repr(text))"))
        throw(ArgumentError("invalid base $base digit $(repr(c)) in $(repr(text))"))
    end
    return (negative, base, body)
end

function _from_numerals(::Type{T}, numerals::AbstractString, base::Int, negative::Bool, text::AbstractString, raise::Bool) where {T<:Integer}
    total = zero(T)
    for c in numerals
        digit = _digit_value(c, base)
        total, scaling_overflowed = mul_with_overflow(total, T(base))
        total, adding_overflowed = add_with_overflow(total, T(negative ? -digit : digit))
        if scaling_overflowed | adding_overflowed
            return raise ? throw(OverflowError("overflow parsing $(repr(text))")) : nothing
        end
    end
    return total
end

function _parse_integer(::Type{Bool}, text::AbstractString, base::Union{Nothing,Integer}, raise::Bool)
    isempty(text) && return _refuse(raise, "input string is empty")
    word = strip(text)
    word == "true" && return true
    word == "false" && return false
    isempty(word) && return _refuse(raise, "input string only contains whitespace")
    value = _parse_integer(UInt8, word, base, false)
    return value == 0 ? false : value == 1 ? true : _refuse(raise, "invalid Bool representation: $(repr(text))")
end

tryparse(::Type{Float64}, text::AbstractString) = Core._parse_float(String(text), 64)::Union{Float64,Nothing}
function tryparse(::Type{T}, text::AbstractString) where {T<:Union{Float16,Float32}}
    value = Core._parse_float(String(text), 32)::Union{Float64,Nothing}
    return value === nothing ? nothing : T(value)
end

function parse(::Type{T}, text::AbstractString; keywords...) where {T<:Real}
    value = tryparse(T, text; keywords...)
    value === nothing && throw(ArgumentError("cannot parse $(repr(text)) as $T"))
    return value
end

function parse(::Type{Rational{T}}, text::AbstractString) where {T<:Integer}
    parts = split(text, occursin("//", text) ? "//" : "/"; limit=2)
    return Rational{T}(parse(T, parts[1]), length(parts) == 2 ? parse(T, parts[2]) : one(T))
end

parse(::Type{Complex{T}}, text::AbstractString) where {T<:Real} = _parse_complex(T, text, parse)::Complex{T}
tryparse(::Type{Complex{T}}, text::AbstractString) where {T<:Real} = _parse_complex(T, text, tryparse)

function _parse_complex(::Type{T}, text::AbstractString, read_part) where {T<:Real}
    raise = read_part === parse
    body = strip(String(text))
    isempty(body) && return _refuse(raise, "input string is empty or only contains whitespace")
    # The sign between the parts is neither the first character nor that of an exponent.
    separator = findfirst(i -> i > 1 && codeunit(body, i) in (0x2b, 0x2d) && !(codeunit(body, i - 1) in (0x65, 0x45)), 1:ncodeunits(body))
    unit = endswith(body, "im") ? 2 : endswith(body, 'i') || endswith(body, 'j') ? 1 : 0
    if separator === nothing
        part = read_part(T, chop(body; tail=unit))
        return part === nothing ? nothing : unit == 0 ? Complex{T}(part) : Complex{T}(zero(T), part)
    end
    unit == 0 && return _refuse(raise, "missing imaginary unit")
    x = read_part(T, body[1:prevind(body, separator)])
    y = read_part(T, chop(body[separator+1:end]; tail=unit))
    (x === nothing || y === nothing) && return nothing
    return Complex{T}(x, body[separator] == '-' ? -y : y)
end

"An `Int128` literal."
macro int128_str(text)
    return parse(Int128, replace(text, "_" => ""))
end

"A `UInt128` literal."
macro uint128_str(text)
    return parse(UInt128, replace(text, "_" => ""))
end

"A `BigInt` literal, or a `BigFloat` one if it has a point or an exponent."
macro big_str(text)
    if !startswith(text, '_') && !endswith(text, '_') && !occursin("_.", text) && !occursin("._", text)
        bare = replace(text, "_" => "")
        value = tryparse(BigInt, bare)
        value === nothing && (value = tryparse(BigFloat, bare))
        value === nothing || return value
    end
    return :(throw(ArgumentError($("invalid number format $text for BigInt or BigFloat"))))
end
