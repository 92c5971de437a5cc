# Pipes between tasks and processes.
# A pipe never blocks the engine: a task that cannot go on polls, and lets the other tasks run in between.

"One end of a pipe."
mutable struct PipeEndpoint <: NativeStream
    handle::Int
    const name::String
    const readable::Bool
    const writable::Bool
    mark::Int
end

pipe_endpoint(writable::Bool) = finalizer(close, PipeEndpoint(CLOSED_HANDLE, "<pipe>", !writable, writable, -1))

"Lets other tasks run until `ready()` is true. The pauses grow, so a short wait is quick and a long one is cheap."
function poll_until(ready)
    tries = 0
    while !ready()
        (tries += 1) < 20 ? yield() : sleep(min(tries, 200) * 2e-5)
    end
end

function poll_stream(io::NativeStream, writing::Bool)
    # With nothing else to do, the system does the waiting.
    while isempty(SCHEDULER.runnable) && isempty(SCHEDULER.timers)
        Core._stream_wait(io.handle, writing) && return
    end
    poll_until(() -> Core._stream_is_ready(io.handle, writing))
end

# What a pipe that reports itself ready is sure to take without blocking.
const PIPE_CHUNK = Core._system_target(true) == "Linux" ? 4096 : 512

function write_bytes(io::PipeEndpoint, bytes::Bytes, offset::Int, count::Int)
    for done in 0:PIPE_CHUNK:count-1
        wait_ready(io, true)
        iswritable(io) || throw(IOError("stream is closed or unusable", 0))
        result = Core._stream_write(io.handle, bytes, offset + done, min(PIPE_CHUNK, count - done))
        result < 0 && throw_io_error("write", result)
    end
    count
end
write(io::PipeEndpoint, c::Char) = write(io, string(c))

"""
    Pipe()

A pipe, which is connected when it is first given to a command or a `redirect_` function.
What is written to its field `in` can be read from its field `out`.
"""
struct Pipe <: AbstractPipe
    in::PipeEndpoint
    out::PipeEndpoint
end

Pipe() = Pipe(pipe_endpoint(true), pipe_endpoint(false))
pipe_reader(pipe::Pipe) = pipe.out
pipe_writer(pipe::Pipe) = pipe.in

# `reader, writer = redirect_stdout()`
iterate(pipe::Pipe, k::Int = 1) = iterate((pipe.out, pipe.in), k)
getindex(pipe::Pipe, k::Int) = (pipe.out, pipe.in)[k]

"Connects the ends of `pipe`, unless they are connected already."
function link_pipe!(pipe::Pipe; reader_supports_async::Bool = false, writer_supports_async::Bool = false)
    if !isopen(pipe)
        pipe.out.handle, pipe.in.handle = checked_status(Core._stream_pipe(), "pipe")
    end
    pipe
end

"A pipe that lives in memory: a read waits until another task writes or closes it."
mutable struct BufferStream <: IO
    const buffer::IOBuffer
    open::Bool

    BufferStream() = new(PipeBuffer(), true)
end

write(io::BufferStream, b::UInt8) = write(io, [b])
write_bytes(io::BufferStream, bytes::Bytes, offset::Int, count::Int) =
    io.open ? write_bytes(io.buffer, bytes, offset, count) : throw(IOError("stream is closed or unusable", 0))

function eof(io::BufferStream)
    poll_until(() -> !eof(io.buffer) || !io.open)
    eof(io.buffer)
end

read(io::BufferStream, ::Type{UInt8}) = eof(io) ? throw(EOFError()) : read(io.buffer, UInt8)
peek(io::BufferStream, ::Type{T}) where {T} = eof(io) ? throw(EOFError()) : peek(io.buffer, T)
bytesavailable(io::BufferStream) = bytesavailable(io.buffer)
isopen(io::BufferStream) = io.open
isreadable(io::BufferStream) = io.open || !eof(io.buffer)
close(io::BufferStream) = (io.open = false; nothing)
closewrite(io::BufferStream) = close(io)
show(io::IO, stream::BufferStream) = print(io, "BufferStream(bytes waiting=", bytesavailable(stream), ", isopen=", stream.open, ')')
