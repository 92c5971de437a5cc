# Text in other encodings: hexadecimal, UTF-16 and UTF-32.
# Unpaired surrogates and invalid bytes are carried over, not rejected.

"The value of a hexadecimal digit, or 16 for any other byte."
function hex_digit_value(b::UInt8)
    0x30 <= b <= 0x39 && return Int(b - 0x30)
    0x61 <= b | 0x20 <= 0x66 ? Int(b | 0x20) - 87 : 16
end

function checked_hex_digit(digit::Union{UInt8,AbstractChar})
    value = digit isa UInt8 ? hex_digit_value(digit) : isascii(digit) ? hex_digit_value(UInt8(digit)) : 16
    value < 16 ? value % UInt8 : throw(ArgumentError("byte is not an ASCII hexadecimal digit"))
end

"The bytes that a string or iterator of hexadecimal digits spells, two digits to each."
hex2bytes(digits) = hex2bytes!(Vector{UInt8}(undef, length(digits) ÷ 2), digits)

"`hex2bytes` into `bytes`, which must be half as long as `digits`."
function hex2bytes!(bytes::AbstractArray{UInt8}, digits)
    isodd(length(digits)) && throw(ArgumentError("length of iterable must be even"))
    length(digits) == 2 * length(bytes) || throw(ArgumentError("output array must be half length of input iterable"))
    for (k, digit) in enumerate(digits)
        i = firstindex(bytes) + (k - 1) ÷ 2
        bytes[i] = isodd(k) ? checked_hex_digit(digit) << 4 : bytes[i] | checked_hex_digit(digit)
    end
    bytes
end

"""
    bytes2hex([io::IO], bytes)

The bytes as lower-case hexadecimal text, two digits to each.
"""
function bytes2hex(io::IO, bytes)
    eltype(bytes) === UInt8 || throw(ArgumentError("eltype of iterator not UInt8"))
    for b in bytes, digit in (b >> 4, b & 0x0f)
        write(io, digit + (digit < 0x0a ? 0x30 : 0x57))
    end
end
bytes2hex(bytes) = sprint(bytes2hex, bytes)

"""
    transcode(T, source)

Unicode text, given as a string or a vector of code units, as a `String` or as a vector of the code units `T`:
`UInt8` for UTF-8, `UInt16` for UTF-16, and `UInt32` or `Int32` for UTF-32.
"""
transcode(::Type{String}, s::AbstractString) = String(s)
transcode(::Type{String}, bytes::AbstractVector{UInt8}) = String(collect(bytes))
transcode(::Type{String}, codes::AbstractVector{<:Union{Int32,UInt32}}) = join(Char(code) for code in codes)

function transcode(::Type{String}, units::AbstractVector{UInt16})
    out = IOBuffer()
    i = firstindex(units)
    while i <= lastindex(units)
        code = Int(units[i])
        if code & 0xfc00 == 0xd800 && i < lastindex(units) && units[i+1] & 0xfc00 == 0xdc00
            code = 0x10000 + (code & 0x03ff) << 10 + units[i+=1] & 0x03ff
        end
        write(out, Char(code))
        i += 1
    end
    buffer_string(out)
end

transcode(::Type{UInt8}, s::AbstractString) = codeunits(String(s))
transcode(::Type{T}, s::AbstractString) where {T<:Union{Int32,UInt32}} = T[T(c) for c in s]

function transcode(::Type{UInt16}, s::AbstractString)
    units = UInt16[]
    for c in s
        if ismalformed(c)
            append!(units, codeunits(string(c)))
        elseif (code = Int(decode_overlong(Char(c)))) < 0x10000
            push!(units, code)
        else
            push!(units, 0xd800 + (code - 0x10000) >> 10, 0xdc00 + code & 0x03ff)
        end
    end
    units
end

function transcode(::Type{T}, units::AbstractVector{<:Integer}) where {T<:Union{UInt8,UInt16,Int32,UInt32}}
    eltype(units) === T ? units : convert(Vector{T}, transcode(T, transcode(String, units)))
end
