# Reading up to a delimiter, and line by line.
# Buffers and files have their own `read_through` and `read_line`, which search in a kernel.

"The bytes up to and including the next `delimiter`, or to the end, as a `String`."
function read_through(io::IO, delimiter::UInt8)
    out = IOBuffer()
    while !eof(io)
        b = read(io, UInt8)::UInt8
        write(out, b)
        b == delimiter && break
    end
    buffer_string(out)
end

function read_line(io::IO, keep::Bool)
    line = read_through(io, 0x0a)
    keep ? line : String(chomp(line))
end

"""
    readuntil(io::IO, delimiter; keep = false)

What `io` holds before the next `delimiter`, which is consumed, and included if `keep` is true.
A character or string gives a `String`; a byte or vector gives a vector.
"""
function readuntil(io::IO, delimiter::TextPiece; keep::Bool = false)
    target = Vector{UInt8}(string(delimiter))
    String(readuntil(io, target; keep))
end

readuntil(io::IO, delimiter::Number; keep::Bool = false) = readuntil(io, [delimiter]; keep)

function readuntil(io::IO, target::AbstractVector{T}; keep::Bool = false) where {T}
    items = T[]
    n = length(target)
    while n > 0 && !eof(io)
        T === UInt8 ? append!(items, codeunits(read_through(io, target[end]))) : push!(items, read(io, T))
        if length(items) >= n && view(items, length(items)-n+1:length(items)) == target
            return keep ? items : resize!(items, length(items) - n)
        end
    end
    items
end

readuntil(path::AbstractString, delimiter; keep::Bool = false) = open(io -> readuntil(io, delimiter; keep), path)

"""
    readline(io::IO = stdin; keep = false)
    readline(path::AbstractString; keep = false)

The next line. Its `\\n` or `\\r\\n` is removed unless `keep` is true.
"""
readline(io::IO = stdin; keep::Bool = false) = read_line(io, keep)
readline(path::AbstractString; keep::Bool = false) = open(io -> readline(io; keep), path)

"The lazy result of `eachline`."
struct EachLine{S<:IO}
    stream::S
    ondone::Function
    keep::Bool
end

"""
    eachline(io::IO = stdin; keep = false)
    eachline(path::AbstractString; keep = false)

An iterator over the lines that `readline` gives. A file that it opens is closed after the last line.
"""
eachline(io::IO = stdin; keep::Bool = false) = EachLine(io, Returns(nothing), keep)
function eachline(path::AbstractString; keep::Bool = false)
    io = open(path)
    EachLine(io, () -> close(io), keep)
end

EachLine(io::IO = stdin; ondone::Function = Returns(nothing), keep::Bool = false) = EachLine(io, ondone, keep)

function iterate(lines::EachLine, ::Nothing = nothing)
    eof(lines.stream) || return (readline(lines.stream; keep = lines.keep), nothing)
    lines.ondone()
    nothing
end
eltype(::Type{<:EachLine}) = String
IteratorSize(::Type{<:EachLine}) = SizeUnknown()
isdone(lines::EachLine, state...) = eof(lines.stream)
Iterators.reverse(lines::EachLine) = Iterators.reverse(collect(lines))
last(lines::EachLine) = last(collect(lines))

"All the lines of a stream, file or command, as a vector."
readlines(source = stdin; keep::Bool = false) = collect(eachline(source; keep))

"""
    countlines(io::IO; eol = '\\n')
    countlines(path::AbstractString; eol = '\\n')

The number of lines that remain. The last one counts even if it lacks its `eol`.
"""
function countlines(io::IO; eol::AbstractChar = '\n')
    isascii(eol) || throw(ArgumentError("only ASCII line terminators are supported"))
    lines = 0
    while !eof(io)
        read_through(io, UInt8(eol))
        lines += 1
    end
    lines
end
countlines(path::AbstractString; eol::AbstractChar = '\n') = open(io -> countlines(io; eol), path)
