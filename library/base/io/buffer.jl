# `IOBuffer`, a stream over a vector of bytes.
# The first `size` bytes of `data` are the contents, and the rest is room to grow.

mutable struct GenericIOBuffer{T<:AbstractVector{UInt8}} <: IO
    data::T
    readable::Bool
    writable::Bool
    seekable::Bool
    append::Bool
    size::Int
    maxsize::Int
    ptr::Int
    mark::Int
end

"""
    IOBuffer([bytes]; read, write, append, truncate, maxsize, sizehint)
    IOBuffer(s::AbstractString)

A stream in memory. With no contents it can be read and written; given bytes or text, only read unless told otherwise.
"""
const IOBuffer = GenericIOBuffer{Vector{UInt8}}

"An empty buffer with room for `capacity` bytes."
text_buffer(capacity::Int) = IOBuffer(Vector{UInt8}(undef, capacity), true, true, true, false, 0, typemax(Int), 1, -1)

"The contents of a buffer as a `String`."
buffer_string(io::IOBuffer) = Core._bytes_string(io.data, 0, io.size)

const Switch = Union{Bool,Nothing}

"Fills in the access options that `open` and `IOBuffer` were not given."
function open_flags(; read::Switch = nothing, write::Switch = nothing, create::Switch = nothing,
        truncate::Switch = nothing, append::Switch = nothing)
    only_writes = write === true && read !== true && append !== true
    truncate = something(truncate, only_writes)
    append = something(append, false)
    write = something(write, truncate || append)
    (read = something(read, !write), write, create = something(create, only_writes || truncate || append), truncate, append)
end

function IOBuffer(data::AbstractVector{UInt8}; read::Switch = nothing, write::Switch = nothing, append::Switch = nothing,
        truncate::Switch = nothing, maxsize::Integer = typemax(Int), sizehint::Union{Integer,Nothing} = nothing)
    maxsize < 0 && throw(ArgumentError("negative maxsize"))
    sizehint === nothing || sizehint!(data, sizehint)
    flags = open_flags(; read, write, append, truncate)
    size = flags.truncate ? 0 : length(data)
    GenericIOBuffer{typeof(data)}(data, flags.read, flags.write, true, flags.append, size, Int(maxsize), 1, -1)
end

function IOBuffer(; read::Switch = true, write::Switch = true, append::Switch = nothing, truncate::Switch = true,
        maxsize::Integer = typemax(Int), sizehint::Union{Integer,Nothing} = nothing)
    maxsize < 0 && throw(ArgumentError("negative maxsize"))
    data = Vector{UInt8}(undef, sizehint === nothing ? 32 : Int(sizehint))
    IOBuffer(data, read !== false, write !== false, true, append === true, 0, Int(maxsize), 1, -1)
end

function IOBuffer(s::AbstractString)
    data = Vector{UInt8}(s)
    IOBuffer(data, true, false, true, false, length(data), typemax(Int), 1, -1)
end

"""
    PipeBuffer([bytes]; maxsize)

A buffer that is written at its end and read from its start, and cannot seek.
"""
PipeBuffer(data::AbstractVector{UInt8} = UInt8[]; maxsize::Integer = typemax(Int)) =
    GenericIOBuffer{typeof(data)}(data, true, true, false, true, length(data), Int(maxsize), 1, -1)

function copy(io::B) where {B<:GenericIOBuffer}
    B(io.writable ? copy(io.data) : io.data, io.readable, io.writable, io.seekable, io.append, io.size, io.maxsize, io.ptr, -1)
end

function show(io::IO, buffer::GenericIOBuffer)
    print(io, "IOBuffer(data=UInt8[...]")
    for name in (:readable, :writable, :seekable, :append, :size, :maxsize, :ptr, :mark)
        value = getfield(buffer, name)
        print(io, ", ", name, '=', value === typemax(Int) ? "Inf" : value)
    end
    print(io, ')')
end

@noinline refuse_buffer(action::String, quality::String) = throw(ArgumentError("$action failed, IOBuffer is not $quality"))

"Copies `count` bytes. The offsets count from 0."
copy_bytes!(target::Vector{UInt8}, at::Int, source::Bytes, from::Int, count::Int) =
    Core._bytes_copy(target, at, source, from, count)
copy_bytes!(target::AbstractArray{UInt8}, at::Int, source, from::Int, count::Int) =
    copyto!(target, firstindex(target) + at, source isa String ? codeunits(source) : source, from + 1, count)

"Drops what a pipe buffer has already given to its reader."
function discard_consumed!(io::GenericIOBuffer)
    consumed = ismarked(io) ? min(io.mark, io.ptr - 1) : io.ptr - 1
    copy_bytes!(io.data, 0, io.data, consumed, io.size - consumed)
    io.size -= consumed
    io.ptr -= consumed
    ismarked(io) && (io.mark -= consumed)
    nothing
end

write_offset(io::GenericIOBuffer) = io.append ? io.size : io.ptr - 1

"Makes room to write `count` bytes, and returns how many of them fit."
@noinline function grow_buffer!(io::GenericIOBuffer, count::Int)
    io.writable || refuse_buffer("ensureroom", "writeable")
    # Moving the contents is worth it only if it frees at least half, or nothing else can make room.
    !io.seekable && (2 * io.ptr > io.size || io.size + count > io.maxsize) && discard_consumed!(io)
    at = write_offset(io)
    count = max(0, min(count, io.maxsize - at))
    if at + count > length(io.data)
        resize!(io.data, min(io.maxsize, max(at + count, 2 * length(io.data))))
    end
    count
end

@inline function make_room!(io::GenericIOBuffer, count::Int)
    stop = write_offset(io) + count
    io.writable && stop <= length(io.data) && stop <= io.maxsize ? count : grow_buffer!(io, count)
end

@inline function wrote_until!(io::GenericIOBuffer, stop::Int)
    stop > io.size && (io.size = stop)
    io.append || (io.ptr = stop + 1)
    nothing
end

function write_bytes(io::GenericIOBuffer, bytes::Bytes, offset::Int, count::Int)
    count = make_room!(io, count)
    at = write_offset(io)
    copy_bytes!(io.data, at, bytes, offset, count)
    wrote_until!(io, at + count)
    count
end

@inline function write(io::GenericIOBuffer, b::UInt8)
    make_room!(io, 1) == 0 && return 0
    stop = write_offset(io) + 1
    io.data[stop] = b
    wrote_until!(io, stop)
    1
end

@inline write(io::GenericIOBuffer, c::Char) = isascii(c) ? write(io, lead_byte(c)) : write(io, string(c))

function write(io::GenericIOBuffer, source::GenericIOBuffer)
    io === source || return write(io, read(source))
    unread = bytesavailable(io)
    seekend(io)
    unread
end

function peek(io::GenericIOBuffer, ::Type{UInt8})
    io.readable || refuse_buffer("read", "readable")
    io.ptr > io.size && throw(EOFError())
    io.data[io.ptr]
end

function read(io::GenericIOBuffer, ::Type{UInt8})
    b = peek(io, UInt8)
    io.ptr += 1
    b
end

function readbytes!(io::GenericIOBuffer, bytes::AbstractArray{UInt8}, count::Integer = length(bytes))
    io.readable || refuse_buffer("read", "readable")
    n = Int(clamp(count, 0, bytesavailable(io)))
    n > length(bytes) && resize!(bytes, n)
    copy_bytes!(bytes, 0, io.data, io.ptr - 1, n)
    io.ptr += n
    n
end

"How many bytes there are up to and including the next `delimiter`, or up to the end."
function length_through(io::IOBuffer, delimiter::UInt8)
    io.readable || refuse_buffer("read", "readable")
    found = Core._bytes_find_byte(io.data, io.ptr - 1, bytesavailable(io), delimiter)
    found < 0 ? bytesavailable(io) : found + 1
end

"Consumes `count` bytes, and returns the first `kept` of them as a `String`."
function consume_string!(io::IOBuffer, count::Int, kept::Int = count)
    text = Core._bytes_string(io.data, io.ptr - 1, kept)
    io.ptr += count
    text
end

read_through(io::IOBuffer, delimiter::UInt8) = consume_string!(io, length_through(io, delimiter))

function read_line(io::IOBuffer, keep::Bool)
    kept = count = length_through(io, 0x0a)
    if !keep && count > 0 && io.data[io.ptr+count-1] == 0x0a
        kept -= count > 1 && io.data[io.ptr+count-2] == 0x0d ? 2 : 1
    end
    consume_string!(io, count, kept)
end

eof(io::GenericIOBuffer) = io.ptr > io.size
bytesavailable(io::GenericIOBuffer) = io.size - io.ptr + 1
position(io::GenericIOBuffer) = io.ptr - 1
filesize(io::GenericIOBuffer) = io.seekable ? io.size : bytesavailable(io)
isreadable(io::GenericIOBuffer) = io.readable
iswritable(io::GenericIOBuffer) = io.writable
isopen(io::GenericIOBuffer) = io.readable || io.writable || io.seekable || !eof(io)

function seek(io::GenericIOBuffer, offset::Integer)
    io.seekable || (ismarked(io) && offset == io.mark) || refuse_buffer("seek", "seekable and is not marked")
    io.ptr = Int(clamp(offset, 0, io.size)) + 1
    io
end

"Move `io` to its end."
function seekend(io::GenericIOBuffer)
    io.ptr = io.size + 1
    io
end

"""
    skip(io::IO, count::Integer)

Move `io` by `count` bytes from where it is, and return it.
"""
function skip(io::GenericIOBuffer, count::Integer)
    count < 0 && return seek(io, position(io) + count)
    io.ptr += Int(min(count, bytesavailable(io)))
    io
end

"""
    truncate(io::IO, size::Integer)

Make a buffer or file `size` bytes long, by cutting it or adding zeros.
"""
function truncate(io::GenericIOBuffer, size::Integer)
    io.writable || refuse_buffer("truncate", "writeable")
    io.seekable || refuse_buffer("truncate", "seekable")
    size < 0 && throw(ArgumentError("truncate failed, n bytes must be ≥ 0, got $size"))
    size > io.maxsize && throw(ArgumentError("truncate failed, $size bytes is exceeds IOBuffer maxsize $(io.maxsize)"))
    size > length(io.data) && resize!(io.data, size)
    for i in io.size+1:size
        io.data[i] = 0x00
    end
    io.size = size
    io.ptr = min(io.ptr, io.size + 1)
    io.mark > size && unmark(io)
    io
end

function closewrite(io::GenericIOBuffer)
    io.writable = false
    nothing
end

function close(io::GenericIOBuffer)
    io.readable = io.writable = io.seekable = false
    io.size = io.maxsize = 0
    io.ptr = 1
    unmark(io)
    nothing
end

"""
    take!(io::IOBuffer)

The contents of a buffer as a vector of bytes. A buffer that can be written is left empty.
"""
function take!(io::GenericIOBuffer)
    unmark(io)
    if io isa IOBuffer && io.seekable && io.writable
        bytes = resize!(io.data, io.size)
        io.data = UInt8[]
    else
        bytes = io.seekable ? collect(io.data[1:io.size]) : read(io)
    end
    if io.writable
        io.size = 0
        io.ptr = 1
    end
    bytes
end
