# Streams of the operating system: files, terminals and the ends of pipes.
# Each holds a handle into the engine's table of streams, where the buffers are. Kernels report failure as minus `errno`.

abstract type NativeStream <: IO end

const CLOSED_HANDLE = -1

"A stream on an open file."
mutable struct IOStream <: NativeStream
    handle::Int
    const name::String
    const readable::Bool
    const writable::Bool
    mark::Int
end

"A stream on a terminal."
mutable struct TTY <: NativeStream
    handle::Int
    const name::String
    const readable::Bool
    const writable::Bool
    mark::Int
end

"The number by which the operating system knows an open file."
primitive type RawFD 32 end
RawFD(number::Integer) = bitcast(RawFD, Int32(number))
cconvert(::Type{Int32}, descriptor::RawFD) = bitcast(Int32, descriptor)
show(io::IO, descriptor::RawFD) = print(io, "RawFD(", bitcast(Int32, descriptor), ')')

"""
    systemerror(action, failed::Bool)
    systemerror(action, errno = Libc.errno())

Throw a `SystemError` about `action`, unless `failed` is given and false.
"""
systemerror(action, failed::Bool; extrainfo = nothing) = failed ? systemerror(action; extrainfo) : nothing
@noinline systemerror(action, errno::Integer = Libc.errno(); extrainfo = nothing) =
    throw(SystemError(string(action), errno, extrainfo))

"The result of a kernel, unless it is a failure."
@inline checked_status(result::Int, action::String) = result < 0 ? systemerror(action, -result) : result
checked_status(result::Union{String,Tuple}, ::String) = result

"Lets other tasks run until `io` can be read or written without blocking. A file always can."
@inline function wait_ready(io::NativeStream, writing::Bool)
    io isa IOStream && io.handle != 0 || Core._stream_is_ready(io.handle, writing) || poll_stream(io, writing)
    nothing
end

@noinline refuse_write(io::NativeStream) = throw(ArgumentError("write failed, $(nameof(typeof(io))) is not writeable"))

function write_bytes(io::NativeStream, bytes::Bytes, offset::Int, count::Int)
    iswritable(io) || refuse_write(io)
    checked_status(Core._stream_write(io.handle, bytes, offset, count), "write")
end

function write(io::NativeStream, c::Char)
    iswritable(io) || refuse_write(io)
    checked_status(Core._stream_write_char(io.handle, c), "write")
end
write(io::NativeStream, b::UInt8) = write(io, ascii_char(b))

const END_OF_STREAM = 256

function next_byte(io::NativeStream, consume::Bool)
    isreadable(io) || return END_OF_STREAM
    wait_ready(io, false)
    checked_status(Core._stream_byte(io.handle, consume), "read")
end

byte_or_throw(b::Int) = b == END_OF_STREAM ? throw(EOFError()) : b % UInt8
read(io::NativeStream, ::Type{UInt8}) = byte_or_throw(next_byte(io, true))
peek(io::NativeStream, ::Type{UInt8}) = byte_or_throw(next_byte(io, false))
eof(io::NativeStream) = next_byte(io, false) == END_OF_STREAM

function readbytes!(io::NativeStream, bytes::Vector{UInt8}, count::Integer = length(bytes); all::Bool = true)
    original, filled = length(bytes), 0
    !all && original < count && resize!(bytes, Int(min(count, max(original, 65536))))
    while filled < count && !eof(io)
        filled == length(bytes) && resize!(bytes, Int(min(count, max(4096, 2 * filled))))
        filled += checked_status(Core._stream_read(io.handle, bytes, filled, Int(min(count, length(bytes))) - filled), "read")
        all || break
    end
    resize!(bytes, max(original, filled))
    filled
end

function readbytes!(io::NativeStream, bytes::AbstractArray{UInt8}, count::Integer = length(bytes); all::Bool = true)
    fresh = UInt8[]
    filled = readbytes!(io, fresh, count; all)
    filled > length(bytes) && resize!(bytes, filled)
    copyto!(bytes, firstindex(bytes), fresh, 1, filled)
    filled
end

function read(io::IOStream, count::Integer; all::Bool = true)
    bytes = UInt8[]
    resize!(bytes, readbytes!(io, bytes, count; all))
end

"Whether a kernel can read up to `delimiter` without keeping other tasks waiting."
is_at_hand(io::NativeStream, delimiter::UInt8) =
    isreadable(io) && (io isa IOStream && io.handle != 0 || Core._stream_holds(io.handle, delimiter))

read_delimited(io::NativeStream, delimiter::UInt8, chomp::Bool) =
    checked_status(Core._stream_read_through(io.handle, delimiter, chomp), "read")::String

function read_through(io::NativeStream, delimiter::UInt8)
    out = IOBuffer()
    while !eof(io)
        is_at_hand(io, delimiter) && return buffer_string(out) * read_delimited(io, delimiter, false)
        write(out, read(io, bytesavailable(io)))
    end
    buffer_string(out)
end

function read_line(io::NativeStream, keep::Bool)
    is_at_hand(io, 0x0a) && return read_delimited(io, 0x0a, !keep)
    line = read_through(io, 0x0a)
    keep ? line : String(chomp(line))
end

isopen(io::NativeStream) = io.handle != CLOSED_HANDLE
isreadable(io::NativeStream) = io.readable && isopen(io)
iswritable(io::NativeStream) = io.writable && isopen(io)
bytesavailable(io::NativeStream) = isopen(io) ? Core._stream_buffered(io.handle) : 0

function flush(io::NativeStream)
    isopen(io) && checked_status(Core._stream_flush(io.handle), "flush")
    nothing
end

function close(io::NativeStream)
    handle, io.handle = io.handle, CLOSED_HANDLE
    handle == CLOSED_HANDLE || checked_status(Core._stream_close(handle), "close")
    nothing
end
closewrite(io::NativeStream) = io.readable ? flush(io) : close(io)

"The operating system's number for the file beneath `io`."
fd(io::NativeStream) = checked_status(Core._stream_descriptor(io.handle), "fd")

const FROM_START, FROM_HERE, FROM_END = 0, 1, 2

function seek_from(io::IOStream, origin::Int, offset::Integer, action::String)
    checked_status(Core._stream_seek(io.handle, Int(offset), origin), action)
    io
end

position(io::IOStream) = checked_status(Core._stream_seek(io.handle, 0, FROM_HERE), "position")
seek(io::IOStream, offset::Integer) = seek_from(io, FROM_START, offset, "seek")
skip(io::IOStream, count::Integer) = seek_from(io, FROM_HERE, count, "skip")
seekend(io::IOStream) = seek_from(io, FROM_END, 0, "seekend")

function truncate(io::IOStream, size::Integer)
    checked_status(Core._stream_truncate(io.handle, Int(size)), "truncate")
    io
end

show(io::IO, stream::NativeStream) = print(io, typeof(stream), '(', stream.name, ')')

"Opens a file, which is closed when its stream is collected if not before."
function open_file(path::AbstractString, flags::NamedTuple; exclusive::Bool = false, mode::Integer = 0o666)
    options = flags.read + 2 * flags.write + 4 * flags.create + 8 * flags.truncate + 16 * flags.append + 32 * exclusive
    handle = Core._stream_open(native_path(path), options, Int(mode))
    handle < 0 && systemerror("opening file $(repr(path))", -handle)
    finalizer(close, IOStream(handle, "<file $path>", flags.read, flags.write, -1))
end

"""
    fdio([name,] descriptor::Integer, own = false)

A stream on a copy of an open file descriptor. With `own`, the original is closed.
"""
function fdio(name::AbstractString, descriptor::Integer, own::Bool = false)
    handle = checked_status(Core._stream_adopt(Int(descriptor)), "fdio")
    own && ccall(:close, Cint, (Cint,), descriptor)
    finalizer(close, IOStream(handle, name, true, true, -1))
end
fdio(descriptor::Integer, own::Bool = false) = fdio("<fd $descriptor>", descriptor, own)

"""
    open(path::AbstractString, mode = "r")
    open(path::AbstractString; read, write, create, truncate, append)
    open(f::Function, args...)

A stream on a file. The modes are `"r"`, `"w"` and `"a"` (append), with `+` to both read and write.
Given a function, `open` calls it with the stream, closes the stream and returns the function's result.
"""
open(path::AbstractString; lock::Bool = true, options...) = open_file(path, open_flags(; options...))

function open(path::AbstractString, mode::AbstractString; lock::Bool = true)
    mode in ("r", "r+", "w", "w+", "a", "a+") || throw(ArgumentError("invalid open mode: $mode"))
    kind, both = mode[1], ncodeunits(mode) == 2
    open_file(path, (read = kind == 'r' || both, write = kind != 'r' || both, create = kind != 'r',
        truncate = kind == 'w', append = kind == 'a'))
end

function open(f::Function, args...; options...)
    io = open(args...; options...)
    try
        f(io)
    finally
        close(io)
    end
end
