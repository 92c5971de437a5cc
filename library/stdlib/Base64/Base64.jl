# The Base64 standard library, as RFC 4648 defines the encoding.
# Both directions are streams that hold the bits of an unfinished byte or digit.

"Bytes as Base64 text, and back."
module Base64

export Base64EncodePipe, Base64DecodePipe, base64encode, base64decode, stringmime

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
const PADDING = UInt8('=')

"""
    Base64EncodePipe(io::IO)

A stream that writes to `io` the Base64 form of what is written to it. `close` finishes the text, and leaves `io` open.
"""
mutable struct Base64EncodePipe{S<:IO} <: IO
    const io::S
    bits::Int
    held::Int
end

Base64EncodePipe(io::IO) = Base64EncodePipe(io, 0, 0)

write_digit(pipe::Base64EncodePipe, value::Int) = write(pipe.io, codeunit(DIGITS, value & 63 + 1))

function Base.write(pipe::Base64EncodePipe, b::UInt8)
    pipe.bits = pipe.bits << 8 | b
    pipe.held += 8
    while pipe.held >= 6
        pipe.held -= 6
        write_digit(pipe, pipe.bits >> pipe.held)
    end
    1
end

function Base.write_bytes(pipe::Base64EncodePipe, bytes::Base.Bytes, offset::Int, count::Int)
    units = bytes isa String ? codeunits(bytes) : bytes
    for i in offset+1:offset+count
        write(pipe, units[i])
    end
    count
end

function Base.close(pipe::Base64EncodePipe)
    if pipe.held > 0
        write_digit(pipe, pipe.bits << (6 - pipe.held))
        write(pipe.io, pipe.held == 2 ? "==" : "=")
    end
    pipe.held = 0
    nothing
end

Base.isreadable(::Base64EncodePipe) = false
Base.iswritable(pipe::Base64EncodePipe) = iswritable(pipe.io)

"""
    base64encode(xs...)
    base64encode(f::Function, args...; context = nothing)

The Base64 text of what `write(io, xs...)` or `f(io, args...)` writes.
"""
function base64encode(f::Function, args...; context = nothing)
    sprint() do io
        pipe = Base64EncodePipe(io)
        f(Base.in_context(pipe, context), args...)
        close(pipe)
    end
end
base64encode(xs...; context = nothing) = base64encode(write, xs...; context)

"""
    Base64DecodePipe(io::IO)

A stream of the bytes that the Base64 text in `io` stands for. Characters that are not Base64 digits are skipped.
"""
struct Base64DecodePipe{S<:IO} <: IO
    io::S
    decoded::Vector{UInt8}
end

Base64DecodePipe(io::IO) = Base64DecodePipe(io, UInt8[])

@noinline malformed() = throw(ArgumentError("malformed base64 sequence"))

"Decodes the next four digits, if there are any."
function decode_group!(pipe::Base64DecodePipe)
    bits = digits = padding = 0
    while digits + padding < 4 && !eof(pipe.io)
        b = read(pipe.io, UInt8)
        value = Base.find_byte(DIGITS, b, 1) - 1
        if b == PADDING
            padding += 1
        elseif value >= 0
            padding == 0 || malformed()
            digits += 1
            bits |= value << (24 - 6 * digits)
        end
    end
    (digits == 1 || (digits == 0 && padding > 0)) && malformed()
    for k in 1:digits-1
        push!(pipe.decoded, (bits >> (24 - 8 * k)) % UInt8)
    end
end

function Base.eof(pipe::Base64DecodePipe)
    isempty(pipe.decoded) && decode_group!(pipe)
    isempty(pipe.decoded)
end

Base.peek(pipe::Base64DecodePipe, ::Type{UInt8}) = eof(pipe) ? throw(EOFError()) : pipe.decoded[1]
Base.read(pipe::Base64DecodePipe, ::Type{UInt8}) = eof(pipe) ? throw(EOFError()) : popfirst!(pipe.decoded)
Base.bytesavailable(pipe::Base64DecodePipe) = length(pipe.decoded)
Base.close(::Base64DecodePipe) = nothing
Base.isreadable(pipe::Base64DecodePipe) = !isempty(pipe.decoded) || isreadable(pipe.io)
Base.iswritable(::Base64DecodePipe) = false

"The bytes that Base64 text stands for."
base64decode(text::Union{AbstractString,AbstractVector{UInt8}}) = read(Base64DecodePipe(IOBuffer(text)))

"`repr(mime, x)` as a string: in Base64 unless the media type is text."
function stringmime(mime::Union{MIME,AbstractString}, x; context = nothing)
    shown = repr(mime, x; context)
    istextmime(mime) ? shown : base64encode(shown)
end

end
