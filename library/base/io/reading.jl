# `read` and its relatives for any stream, and marks.
# A stream type need only define `read(io, UInt8)` and `eof`; `peek` also needs `mark` and `reset`, or `seek`.

"Whether `io` has nothing more to read. Waits until that is known."
function eof end

"The number of bytes that can be read from `io` without waiting."
function bytesavailable end

"Close `io`, after flushing it."
function close end

"Close the writing half of `io`, so that its reader sees the end."
function closewrite end

"Whether a stream, channel or timer has not been closed."
function isopen end

"The offset, from 0, at which `io` will next read or write."
function position end

"""
    seek(io::IO, offset::Integer)

Move `io` to the given offset from its start, and return it.
"""
function seek end

"Move `io` to its start."
seekstart(io::IO) = seek(io, 0)

"Whether `io` can be read."
isreadable(io::IO) = isopen(io)

"Whether `io` can be written."
iswritable(io::IO) = isopen(io)

"Whether `io` can be read and not written."
isreadonly(io::IO) = isreadable(io) && !iswritable(io)

"""
    read(io::IO, T)
    read(io::IO, [count::Integer])

One value of type `T` in binary form, all that remains as a `String`, or up to `count` bytes.
A path or a command may stand for `io`.
"""
read(io::IO, ::Type{UInt8}) = error(typeof(io), " does not support byte I/O")
read(io::IO, ::Type{Bool}) = read(io, UInt8) != 0x00
read(io::IO, ::Type{String}) = String(read(io))
read(io::IO, ::Type{Ptr{T}}) where {T} = Ptr{T}(read(io, UInt))
read(io::IO, ::Type{Complex{T}}) where {T<:Real} = Complex{T}(read(io, T), read(io, T))
read(io::IO, ::Type{Rational{T}}) where {T<:Integer} = read(io, T) // read(io, T)

function read(io::IO, ::Type{T}) where {T<:FixedWidthNumber}
    U = bits_type(T)
    bits = zero(U)
    for k in 0:sizeof(T)-1
        bits |= shl_int(U(read(io, UInt8)), 8 * k)
    end
    bitcast(T, bits)
end

function read(io::IO, ::Type{Char})
    lead = read(io, UInt8)::UInt8
    bits = shl_int(UInt32(lead), 24)
    for k in 2:promised_bytes(lead)
        (eof(io) || !is_continuation(peek(io)::UInt8)) && break
        bits |= shl_int(UInt32(read(io, UInt8)), 32 - 8 * k)
    end
    bitcast(Char, bits)
end

function read(io::IO, count::Integer = typemax(Int))
    # Not empty, since a stream may grow the vector by doubling it.
    bytes = Vector{UInt8}(undef, clamp(count, 0, 256))
    resize!(bytes, readbytes!(io, bytes, count))
end

"Reads a bits value as `write_raw` wrote it."
function read_raw(io::IO, ::Type{T}) where {T}
    isprimitivetype(T) && return bitcast(T, read(io, bits_type(T)))
    consumed = 0
    fields = Any[]
    for k in 1:fieldcount(T)
        read(io, Int(fieldoffset(T, k)) - consumed)
        push!(fields, read_raw(io, fieldtype(T, k)))
        consumed = Int(fieldoffset(T, k)) + sizeof(fieldtype(T, k))
    end
    read(io, sizeof(T) - consumed)
    (T <: Tuple ? (fields...,) : Core._new(T, fields...))::T
end

"""
    read!(io::IO, array)

Fill `array` with values read in binary form, and return it.
"""
function read!(io::IO, items::AbstractArray{T}) where {T}
    for i in eachindex(items)
        items[i] = isbitstype(T) ? read_raw(io, T) : read(io, T)
    end
    items
end
read!(io::IO, bytes::Vector{UInt8}) = readbytes!(io, bytes) == length(bytes) ? bytes : throw(EOFError())
function read!(io::IO, items::Array{<:FixedWidthNumber})
    bytes = read!(io, Vector{UInt8}(undef, sizeof(items)))
    Core._bits_store(items, bytes)
    items
end
function read!(io::IO, bits::BitArray)
    words = read!(io, Vector{UInt64}(undef, cld(length(bits), 64)))
    for i in 1:length(bits)
        bits[i] = isodd(words[(i-1)>>6+1] >> ((i - 1) & 63))
    end
    bits
end
read!(io::IO, r::Ref{T}) where {T} = (r[] = read_raw(io, T); r)

"""
    readbytes!(io::IO, bytes::AbstractVector{UInt8}, count = length(bytes))

Read up to `count` bytes into `bytes`, which grows if it must, and return how many were read.
"""
function readbytes!(io::IO, bytes::AbstractArray{UInt8}, count = length(bytes))
    filled = 0
    while filled < count && !eof(io)
        b = read(io, UInt8)
        filled < length(bytes) ? (bytes[begin+filled] = b) : push!(bytes, b)
        filled += 1
    end
    filled
end

"""
    unsafe_read(io::IO, p::Ptr, count)

Read `count` bytes into the memory at `p`.
"""
function unsafe_read(io::IO, p::Ptr{UInt8}, count::UInt)
    for i in 1:Int(count)
        unsafe_store!(p, read(io, UInt8), i)
    end
end
unsafe_read(io::IO, p::Ptr, count::Integer) = unsafe_read(io, Ptr{UInt8}(p), UInt(count))
unsafe_read(io::IO, r::Ref{T}, count::Integer) where {T} = GC.@preserve r unsafe_read(io, unsafe_convert(Ptr{T}, r), count)

"The bytes that `io` has ready. Waits only if there are none."
readavailable(io::IO) = eof(io) ? UInt8[] : read(io, max(bytesavailable(io), 1))

"All the text of a stream, file or command, without its final newline."
readchomp(source) = chomp(read(source, String))

read(path::AbstractString, args...) = open(io -> read(io, args...), path)
read!(path::AbstractString, items::AbstractArray) = open(io -> read!(io, items), path)

"""
    peek(io::IO, T = UInt8)

The next value of type `T`, which stays to be read.
"""
peek(io::IO) = peek(io, UInt8)
function peek(io::IO, ::Type{T}) where {T}
    earlier = hasfield(typeof(io), :mark) ? getfield(io, :mark) : nothing
    mark(io)
    try
        read(io, T)::T
    finally
        reset(io)
        earlier === nothing || setfield!(io, :mark, earlier)
    end
end

"Remember the position of `io` for `reset`, and return it."
mark(io::IO) = io.mark = position(io)

"Whether `io` has a mark."
ismarked(io::IO) = io.mark >= 0

"Forget the mark of `io`, and return whether it had one."
function unmark(io::IO)
    had_mark = ismarked(io)
    io.mark = -1
    had_mark
end

"Move `io` back to its mark, forget the mark, and return that position."
function reset(io::IO)
    ismarked(io) || throw(ArgumentError("$(typeof(io)) not marked"))
    target = io.mark
    seek(io, target)
    unmark(io)
    target
end

"""
    skipchars(test, io::IO; linecomment = nothing)

Move `io` past the characters that pass `test`, and past lines from the character `linecomment` on.
"""
function skipchars(test, io::IO; linecomment::Union{AbstractChar,Nothing} = nothing)
    while !eof(io)
        c = peek(io, Char)
        if c == linecomment
            readline(io)
        elseif test(c)
            read(io, Char)
        else
            break
        end
    end
    io
end

function startswith(io::IO, prefix::AbstractString)
    mark(io)
    start = read(io, ncodeunits(prefix))
    reset(io)
    start == codeunits(prefix)
end
startswith(io::IO, chars::Chars) = !eof(io) && peek(io, Char) in chars

struct ReadEachIterator{T,S<:IO}
    stream::S
end

"""
    readeach(io::IO, T)

An iterator that calls `read(io, T)` until the stream ends.
"""
readeach(io::S, ::Type{T}) where {S<:IO,T} = ReadEachIterator{T,S}(io)

iterate(items::ReadEachIterator{T}, ::Nothing = nothing) where {T} =
    eof(items.stream) ? nothing : (read(items.stream, T), nothing)
eltype(::Type{<:ReadEachIterator{T}}) where {T} = T
IteratorSize(::Type{<:ReadEachIterator}) = SizeUnknown()
isdone(items::ReadEachIterator, state...) = eof(items.stream)
