# `Char` and the `AbstractChar` interface.
# A `Char` holds the bytes of its UTF-8 form from the top down, so any byte sequence can be held, valid or not.

@noinline throw_invalid_char(c::AbstractChar) = throw(InvalidCharError(c))
@noinline throw_code_point_err(u::Integer) = throw(CodePointError(u))

char_bits(c::Char) = bitcast(UInt32, c)
ascii_char(b::UInt8) = bitcast(Char, shl_int(zext_int(UInt32, b), 24))
lead_byte(c::Char) = trunc_int(UInt8, lshr_int(bitcast(UInt32, c), 24))
char_byte(c::Char, i::Int) = trunc_int(UInt8, lshr_int(bitcast(UInt32, c), 32 - 8 * i))
is_continuation(b::UInt8) = eq_int(and_int(b, 0xc0), 0x80)

function ncodeunits(c::Char)
    u = bitcast(UInt32, c)
    eq_int(and_int(u, 0x00ffffff), 0x00000000) && return 1
    4 - zext_int(Int, lshr_int(cttz_int(u), 3))
end

"Whether the bytes of `c` fail to have the shape of one UTF-8 sequence."
function ismalformed(c::Char)
    n = ncodeunits(c)
    promised = leading_ones(char_bits(c))
    promised == 0 && return n != 1
    (promised == 1 || promised != n) && return true
    for i in 2:n
        is_continuation(char_byte(c, i)) || return true
    end
    false
end
ismalformed(::AbstractChar) = false

is_overlong_enc(u::UInt32) =
    u & 0xfe000000 == 0xc0000000 || u & 0xffe00000 == 0xe0800000 || u & 0xfff00000 == 0xf0800000

"Whether `c` is encoded with more bytes than its code point needs."
isoverlong(c::Char) = is_overlong_enc(char_bits(c))
isoverlong(::AbstractChar) = false

"The code point of a well-formed `c`, even if its encoding is overlong."
function decode_overlong(c::Char)
    n = ncodeunits(c)
    n == 1 && return zext_int(UInt32, lead_byte(c))
    code = zext_int(UInt32, lead_byte(c) & lshr_int(0x7f, n))
    for i in 2:n
        code = shl_int(code, 6) | zext_int(UInt32, char_byte(c, i) & 0x3f)
    end
    code
end

@noinline function multibyte_codepoint(c::Char)
    (ismalformed(c) || isoverlong(c)) && throw_invalid_char(c)
    decode_overlong(c)
end

"""
    codepoint(c::AbstractChar)

The Unicode code point of `c`, as an unsigned integer.
"""
@inline function codepoint(c::Char)
    u = bitcast(UInt32, c)
    ult_int(u, 0x80000000) ? lshr_int(u, 24) : multibyte_codepoint(c)
end

@noinline function encode_multibyte(code::UInt32)
    code < 0x00200000 || throw_code_point_err(code)
    n = code < 0x00000800 ? 2 : code < 0x00010000 ? 3 : 4
    u = 0x00000000
    for _ in 2:n
        u = lshr_int(u, 8) | shl_int(code & 0x0000003f | 0x00000080, 24)
        code = lshr_int(code, 6)
    end
    bitcast(Char, lshr_int(u, 8) | shl_int(code, 24) | shl_int(0xf0000000, 4 - n))
end

@inline Char(code::UInt32) = ult_int(code, 0x00000080) ? bitcast(Char, shl_int(code, 24)) : encode_multibyte(code)
Char(c::Char) = c
(::Type{T})(x::Number) where {T<:AbstractChar} = T(UInt32(x))
(::Type{T})(c::AbstractChar) where {T<:AbstractChar} = c isa T ? c : T(UInt32(codepoint(c)))
(::Type{T})(c::AbstractChar) where {T<:Number} = T(codepoint(c))
AbstractChar(x::Number) = Char(x)
Int(c::Char) = zext_int(Int, codepoint(c))
UInt32(c::Char) = codepoint(c)

convert(::Type{T}, x::Number) where {T<:AbstractChar} = T(x)::T
convert(::Type{T}, c::AbstractChar) where {T<:Number} = T(c)::T
convert(::Type{T}, c::AbstractChar) where {T<:AbstractChar} = c isa T ? c : T(c)::T
rem(c::AbstractChar, ::Type{T}) where {T<:Number} = rem(codepoint(c), T)

typemin(::Type{Char}) = bitcast(Char, 0x00000000)
typemax(::Type{Char}) = bitcast(Char, 0xffffffff)
widen(::Type{T}) where {T<:AbstractChar} = T

# A character is a collection of itself, with no dimensions.
size(::AbstractChar) = ()
size(::AbstractChar, d::Integer) = d < 1 ? throw(BoundsError()) : 1
ndims(::AbstractChar) = 0
ndims(::Type{<:AbstractChar}) = 0
length(::AbstractChar) = 1
IteratorSize(::Type{Char}) = HasShape{0}()
eltype(::Type{T}) where {T<:AbstractChar} = T
firstindex(::AbstractChar) = 1
lastindex(::AbstractChar) = 1
first(c::AbstractChar) = c
last(c::AbstractChar) = c
isempty(::AbstractChar) = false
iterate(c::AbstractChar, finished::Bool = false) = finished ? nothing : (c, true)
getindex(c::AbstractChar, indices::Integer...) = all(isone, indices) ? c : throw(BoundsError())
getindex(c::AbstractChar, ::CartesianIndex{0}) = c
in(a::AbstractChar, b::AbstractChar) = a == b

==(a::Char, b::Char) = eq_int(a, b)
isequal(a::Char, b::Char) = eq_int(a, b)
isless(a::Char, b::Char) = ult_int(a, b)
<(a::Char, b::Char) = ult_int(a, b)
<=(a::Char, b::Char) = ule_int(a, b)
==(a::AbstractChar, b::AbstractChar) = Char(a) == Char(b)
isless(a::AbstractChar, b::AbstractChar) = Char(a) < Char(b)
hash(c::AbstractChar, h::UInt) = hash_uint64(shl_int(zext_int(UInt, char_bits(Char(c))) + 0xd4d64234, 32) ⊻ h)

-(a::AbstractChar, b::AbstractChar) = Int(a) - Int(b)
+(c::T, n::Integer) where {T<:AbstractChar} = T(Int(c) + Int(n))
-(c::T, n::Integer) where {T<:AbstractChar} = T(Int(c) - Int(n))
+(n::Integer, c::AbstractChar) = c + n

"""
    isascii(c::AbstractChar)
    isascii(s::AbstractString)

Whether the character, or every character of the string, is below U+0080.
"""
isascii(c::Char) = eq_int(and_int(bitcast(UInt32, c), 0x80ffffff), 0x00000000)
isascii(c::AbstractChar) = codepoint(c) < 0x80

"""
    isvalid(x)
    isvalid(T, x)
    isvalid(s::AbstractString, i::Integer)

Whether a character or string is valid Unicode, whether `x` would be valid as a `T`, or whether a character of
`s` starts at index `i`.
"""
isvalid(c::AbstractChar) = !ismalformed(c) && !isoverlong(c) && isvalid(Char, codepoint(c))
isvalid(::Type{<:AbstractChar}, code::Integer) = 0 <= code < 0xd800 || 0xe000 <= code <= 0x10ffff
isvalid(::Type{<:AbstractChar}, c::AbstractChar) = isvalid(c)
