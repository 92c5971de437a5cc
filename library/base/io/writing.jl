# `write` for any stream, and byte order.
# A stream type need only define `write(io, ::UInt8)`. Runs of bytes all pass through `write_bytes`.

const Bytes = Union{String,Vector{UInt8}}
const FixedWidthNumber = Union{Int8,Int16,UInt16,Int32,UInt32,Int64,UInt64,Int128,UInt128,Float16,Float32,Float64}

"Writes the `count` bytes that follow the first `offset`, and returns how many were written."
function write_bytes(io::IO, bytes::Bytes, offset::Int, count::Int)
    checkbounds(bytes, offset+1:offset+count)
    # A sandbox follows no pointers.
    Core._system_is_allowed() || return sum(i -> write(io, bytes isa String ? codeunit(bytes, i) : bytes[i]), offset+1:offset+count; init = 0)
    Int(GC.@preserve bytes unsafe_write(io, pointer(bytes) + offset, UInt(count)))
end

"""
    unsafe_write(io::IO, p::Ptr, count)

Write the `count` bytes at `p`, and return how many were written.
"""
function unsafe_write(io::IO, p::Ptr{UInt8}, count::UInt)
    written = 0
    for i in 1:Int(count)
        written += write(io, unsafe_load(p, i))
    end
    written
end
unsafe_write(io::IO, p::Ptr, count::Integer) = unsafe_write(io, Ptr{UInt8}(p), UInt(count))
unsafe_write(io::IO, r::Ref{T}, count::Integer) where {T} = GC.@preserve r unsafe_write(io, unsafe_convert(Ptr{T}, r), count)

"The unsigned integer type that is as wide as `T`."
bits_type(::Type{T}) where {T} =
    sizeof(T) == 1 ? UInt8 : sizeof(T) == 2 ? UInt16 : sizeof(T) == 4 ? UInt32 : sizeof(T) == 8 ? UInt64 : UInt128

"""
    write(io::IO, xs...)
    write(path::AbstractString, xs...)

Write the binary form of each value, and return the number of bytes written. Numbers are in the machine's byte order.
"""
write(io::IO, ::UInt8) = error(typeof(io), " does not support byte I/O")
write(io::IO, s::UTF8Text) = write_bytes(io, parent_bytes(s), byte_offset(s), ncodeunits(s))::Int
write(io::IO, s::Symbol) = write(io, String(s))
write(io::IO, bytes::Vector{UInt8}) = write_bytes(io, bytes, 0, length(bytes))
write(io::IO, units::CodeUnits{UInt8,<:UTF8Text}) = write(io, units.s)
write(io::IO, x::Bool) = write(io, UInt8(x))
write(io::IO, p::Ptr) = write(io, UInt(p))
write(io::IO, z::Complex) = write(io, real(z), imag(z))
write(io::IO, q::Rational) = write(io, numerator(q), denominator(q))
write(io::IO, r::Ref) = write_raw(io, r[])

write(io::IO, x::FixedWidthNumber) = write(io, Core._bits_string(x))
write(io::IO, items::Array{<:FixedWidthNumber}) = write(io, Core._bits_string(items))

function write(io::IO, c::Char)
    for k in 1:ncodeunits(c)
        write(io, char_byte(c, k))
    end
    ncodeunits(c)
end

function write(io::IO, s::AbstractString)
    written = 0
    for c in s
        written += Int(write(io, c))::Int
    end
    written
end

function write(io::IO, x, y, rest...)
    written = Int(write(io, x))::Int
    for item in (y, rest...)
        written += Int(write(io, item))::Int
    end
    written
end

"Writes a bits value as it lies in memory, with zeros for padding."
function write_raw(io::IO, x::T) where {T}
    isprimitivetype(T) && return write(io, bitcast(bits_type(T), x))
    isbitstype(T) || error("write cannot copy from a non-isbits type")
    written = 0
    for k in 1:fieldcount(T)
        written += write(io, zeros(UInt8, Int(fieldoffset(T, k)) - written))
        written += write_raw(io, getfield(x, k))
    end
    written + write(io, zeros(UInt8, sizeof(T) - written))
end

function write(io::IO, items::AbstractArray)
    isbitstype(eltype(items)) || error("`write` is not supported on non-isbits arrays")
    written = 0
    for item in items
        written += write_raw(io, item)
    end
    written
end

function write(io::IO, bits::BitArray)
    words = zeros(UInt64, cld(length(bits), 64))
    for (i, bit) in enumerate(bits)
        words[(i-1)>>6+1] |= UInt64(bit) << ((i - 1) & 63)
    end
    write(io, words)
end

function write(io::IO, source::IO)
    written = 0
    while !eof(source)
        written += Int(write(io, readavailable(source)))::Int
    end
    written
end

write(path::AbstractString, x, rest...) = open(io -> write(io, x, rest...), path, "w")

"Hand what `io` has buffered to its destination."
flush(::IO) = nothing

lock(::IO) = nothing
unlock(::IO) = nothing

"Reads as `0x04030201` on a little-endian machine, which is the only kind supported."
const ENDIAN_BOM = 0x04030201

"`x` with its bytes changed from network order (big-endian) to the machine's."
ntoh(x) = bswap(x)

"`x` with its bytes changed from the machine's order to network order (big-endian)."
hton(x) = bswap(x)

"`x` with its bytes changed from little-endian order to the machine's."
ltoh(x) = x

"`x` with its bytes changed from the machine's order to little-endian."
htol(x) = x
