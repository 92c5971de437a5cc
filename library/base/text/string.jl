# `String`: its constructors, and the decoding of UTF-8 that it shares with `SubString{String}`.
# Invalid bytes are kept: a character is a lead byte and as many of the promised continuation bytes as follow it.

@noinline throw_string_bounds(s::AbstractString, i) = throw(BoundsError(s, i))
@noinline string_index_err(s::AbstractString, i::Integer) = throw(StringIndexError(s, Int(i)))

"""
    String(bytes::AbstractVector{UInt8})
    String(s::AbstractString)

A string with the given UTF-8 bytes or characters. A `Vector{UInt8}` is left empty.
"""
function String(bytes::Vector{UInt8})
    n = length(bytes)
    s = Core._bytes_string(bytes, 0, n)
    Core._delete_end(bytes, n)
    s
end
String(bytes::AbstractVector{UInt8}) = String(copyto!(Vector{UInt8}(undef, length(bytes)), bytes))
String(chars::AbstractVector{<:AbstractChar}) = join(chars)
function String(chars::Vector{Char})
    size = 0
    for c in chars
        size += ncodeunits(c)
    end
    bytes = Vector{UInt8}(undef, size)
    filled = 0
    for c in chars, k in 1:ncodeunits(c)
        bytes[filled+=1] = char_byte(c, k)
    end
    Core._bytes_string(bytes, 0, size)
end
String(s::String) = s
String(s::SubString{String}) = Core._bytes_string(s.string, s.offset, s.ncodeunits)
String(s::AbstractString) = print_to_string(s)
String(s::Symbol) = Core._symbol_string(s)

Core.Symbol(bytes::Vector{UInt8}) = Symbol(Core._bytes_string(bytes, 0, length(bytes)))

convert(::Type{T}, s::AbstractString) where {T<:AbstractString} = s isa T ? s : T(s)::T

"`s` itself if its bytes can be handed to a kernel, and otherwise a copy whose bytes can."
utf8(s::UTF8Text) = s
utf8(s::AbstractString) = String(s)
utf8(c::AbstractChar) = string(c)

"""
    ncodeunits(s::AbstractString)
    ncodeunits(c::Char)

The number of code units (bytes, for UTF-8) in the encoding of a string or character.
"""
ncodeunits(s::String) = Core.sizeof(s)

"""
    codeunit(s::AbstractString)
    codeunit(s::AbstractString, i::Integer)

The type of the code units of `s`, or the code unit at index `i`.
"""
codeunit(::String) = UInt8
codeunit(s::String, i::Int) = Core._string_byte(s, i)

sizeof(s::String) = Core.sizeof(s)
typemin(::Type{String}) = ""
typemin(::String) = ""

"How many bytes a sequence that starts with `lead` should have."
promised_bytes(lead::UInt8) = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf8 ? 4 : 1

function decode_multibyte(s::String, i::Int, lead::UInt8)
    u = shl_int(zext_int(UInt32, lead), 24)
    stop = min(i + promised_bytes(lead) - 1, ncodeunits(s))
    shift = 16
    i += 1
    while i <= stop
        b = Core._string_byte(s, i)
        is_continuation(b) || break
        u = or_int(u, shl_int(zext_int(UInt32, b), shift))
        shift -= 8
        i += 1
    end
    (bitcast(Char, u), i)
end

@inline function iterate(s::String, i::Int = 1)
    ult_int(i - 1, Core.sizeof(s)) || return nothing
    b = @inbounds Core._string_byte(s, i)
    ult_int(b, 0xc0) ? (bitcast(Char, shl_int(zext_int(UInt32, b), 24)), i + 1) : decode_multibyte(s, i, b)
end

"Where the character that holds the continuation byte at `i` starts."
function sequence_start(s::UTF8Text, i::Int)
    k = i - 1
    while k >= 1 && i - k <= 3
        b = codeunit(s, k)
        is_continuation(b) || return i - k < promised_bytes(b) ? k : i
        k -= 1
    end
    i
end

@inline function isvalid(s::String, i::Int)
    ult_int(i - 1, ncodeunits(s)) && (!is_continuation(Core._string_byte(s, i)) || sequence_start(s, i) == i)
end

@inline function thisind(s::UTF8Text, i::Int)
    n = ncodeunits(s)
    if ult_int(i - 1, n)
        return is_continuation(codeunit(s, i)) ? sequence_start(s, i) : i
    end
    (i == 0 || i == n + 1) ? i : throw_string_bounds(s, i)
end

@inline function nextind(s::UTF8Text, i::Int)
    i == 0 && return 1
    ult_int(codeunit(s, i), 0x80) ? i + 1 : iterate(s, thisind(s, i))[2]
end

@inline function getindex(s::UTF8Text, i::Int)
    b = codeunit(s, i)
    ult_int(b, 0x80) ? ascii_char(b) : multibyte_at(s, i)
end

function multibyte_at(s::UTF8Text, i::Int)
    isvalid(s, i) || string_index_err(s, i)
    iterate(s, i)[1]
end

function getindex(s::String, r::AbstractUnitRange{<:Integer})
    i, j = Int(first(r)), Int(last(r))
    j < i ? "" : Core._bytes_string(s, i - 1, checked_span(s, i, j))
end

length(s::UTF8Text) = Core._bytes_length(parent_bytes(s), byte_offset(s), ncodeunits(s))
isascii(s::UTF8Text) = Core._bytes_are_ascii(parent_bytes(s), byte_offset(s), ncodeunits(s))
isvalid(s::UTF8Text) = Core._bytes_are_utf8(parent_bytes(s), byte_offset(s), ncodeunits(s))
isvalid(s::AbstractString) = all(isvalid, s)
isvalid(::Type{String}, s::AbstractString) = isvalid(s)
isvalid(::Type{String}, bytes::Vector{UInt8}) = Core._bytes_are_utf8(bytes, 0, length(bytes))
isvalid(::Type{String}, bytes::AbstractVector{UInt8}) = isvalid(String(bytes))
isascii(s::AbstractString) = all(isascii, s)
isascii(units::AbstractVector{<:Integer}) = all(u -> 0 <= u < 0x80, units)

"""
    ascii(s::AbstractString)

`s` as a `String`. Throws an `ArgumentError` if it has a character outside ASCII.
"""
function ascii(s::AbstractString)
    text = String(s)
    isascii(text) && return text
    throw(ArgumentError("invalid ASCII at index $(findfirst(!isascii, text)) in $(repr(text))"))
end
