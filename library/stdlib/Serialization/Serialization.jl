# The standard library that writes values to a stream and reads them back, in a format of Julienne's own.
# A record is the magic bytes, the format version, the length of its content, a checksum of the content, and the content.

"Saving Julia values as bytes, and restoring them."
module Serialization

export serialize, deserialize, AbstractSerializer, Serializer

const MAGIC = "JULIENNE"
const FORMAT_VERSION = 0x0001
const JULIA_MAGIC = "7JL"

# Each value in the content starts with one of these. New tags go at the end, since their numbers are the format.
@enum Tag::UInt8 begin
    UNDEFINED
    SEEN
    BITS
    STRING
    SYMBOL
    TUPLE
    ARRAY
    OBJECT
    MODULE
    DATA_TYPE
    NAMED_TYPE
    UNION
    UNION_ALL
    TYPE_VARIABLE
    VARARG
    BOTTOM
    SIMPLE_VECTOR
    SYNTAX
    BIG_INTEGER
    BIG_FLOAT
    REGEX
    DICTIONARY
    CUSTOM
end

"The supertype of `Serializer`. Methods of `serialize` and `deserialize` on it choose how a type is stored."
abstract type AbstractSerializer end

"A stream, with the mutable objects met so far in one record, so that sharing and cycles survive."
mutable struct Serializer{I<:IO} <: AbstractSerializer
    io::I
    const numbers::IdDict{Any,Int}
    const objects::Vector{Any}
end
Serializer(io::IO) = Serializer(io, IdDict{Any,Int}(), Any[])

"Thrown by `deserialize` when the data is damaged, is too new, or comes from Julia."
struct FormatError <: Exception
    msg::String
end
Base.showerror(io::IO, e::FormatError) = print(io, "cannot deserialize: ", e.msg)

damaged(reason::String) = throw(FormatError("the data is damaged: " * reason))

# FNV-1a. Unlike `hash`, it stays the same between releases.
checksum(bytes::Vector{UInt8}) =
    foldl((sum, byte) -> (sum ⊻ byte) * 0x00000100000001b3, bytes; init = 0xcbf29ce484222325)

include("writing.jl")
include("reading.jl")

"""
    serialize(stream or path, value)

Write `value` so that `deserialize` can restore it. Types and functions are stored by name.
"""
function serialize(io::IO, value)
    buffer = IOBuffer()
    serialize(Serializer(buffer), value)
    content = take!(buffer)
    write(io, MAGIC, htol(FORMAT_VERSION), htol(Int64(length(content))), htol(checksum(content)), content)
    nothing
end
serialize(path::AbstractString, value) = open(io -> serialize(io, value), path, "w")

"""
    deserialize(stream or path)

Read one value that `serialize` wrote. Its types must be defined, with the same fields.
It makes objects without calling their constructors, so read only data that you trust.
"""
function deserialize(io::IO)
    eof(io) && throw(EOFError())
    magic = String(read(io, sizeof(MAGIC)))
    startswith(magic, JULIA_MAGIC) &&
        throw(FormatError("the data was written by Julia, whose format Julienne does not read"))
    magic == MAGIC || throw(FormatError("the data was not written by `serialize`"))
    header = IOBuffer(read(io, 18))
    bytesavailable(header) == 18 || damaged("it is cut short")
    version, size, expected = ltoh(read(header, UInt16)), ltoh(read(header, Int64)), ltoh(read(header, UInt64))
    version <= FORMAT_VERSION ||
        throw(FormatError("the data has format version $(Int(version)), and this Julienne reads up to $(Int(FORMAT_VERSION))"))
    content = read_in_pieces(io, size)
    checksum(content) == expected || damaged("its checksum is wrong")
    deserialize(Serializer(IOBuffer(content)))
end
deserialize(path::AbstractString) = open(deserialize, path)

# A damaged length must not be believed before that many bytes have arrived.
function read_in_pieces(io::IO, size::Int)
    content = UInt8[]
    while length(content) < size
        eof(io) && damaged("it is cut short")
        append!(content, read(io, min(size - length(content), 1 << 20)))
    end
    content
end

end
