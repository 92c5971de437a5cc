# Streams that hold no data of their own: `devnull`, and those that pass everything on to other streams.
# A subtype of `AbstractPipe` defines `pipe_reader` and `pipe_writer`, and gets the rest.

struct DevNull <: IO end

"A stream that discards what is written to it and has nothing to read."
const devnull = DevNull()

write(::DevNull, ::UInt8) = 1
write_bytes(::DevNull, ::Bytes, ::Int, count::Int) = count
read(::DevNull, ::Type{UInt8}) = throw(EOFError())
eof(::DevNull) = true
bytesavailable(::DevNull) = 0
isopen(::DevNull) = true
isreadable(::DevNull) = false
close(::DevNull) = nothing

abstract type AbstractPipe <: IO end

"The stream from which an `AbstractPipe` reads."
function pipe_reader end

"The stream to which an `AbstractPipe` writes."
function pipe_writer end

write(io::AbstractPipe, b::UInt8) = write(pipe_writer(io), b)
write(io::AbstractPipe, c::Char) = write(pipe_writer(io), c)
write_bytes(io::AbstractPipe, bytes::Bytes, offset::Int, count::Int) = write_bytes(pipe_writer(io), bytes, offset, count)
read(io::AbstractPipe, ::Type{UInt8}) = read(pipe_reader(io), UInt8)
peek(io::AbstractPipe, ::Type{T}) where {T} = peek(pipe_reader(io), T)
read_through(io::AbstractPipe, delimiter::UInt8) = read_through(pipe_reader(io), delimiter)
readbytes!(io::AbstractPipe, bytes::AbstractArray{UInt8}, count = length(bytes)) =
    readbytes!(pipe_reader(io), bytes, count)

for f in (:flush, :closewrite, :iswritable)
    @eval $f(io::AbstractPipe) = $f(pipe_writer(io))
end

for f in (:eof, :bytesavailable, :isreadable, :mark, :unmark, :ismarked, :reset)
    @eval $f(io::AbstractPipe) = $f(pipe_reader(io))
end

isopen(io::AbstractPipe) = isopen(pipe_writer(io)) || isopen(pipe_reader(io))

function close(io::AbstractPipe)
    close(pipe_writer(io))
    close(pipe_reader(io))
end
