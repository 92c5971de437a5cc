# The TOML standard library: the entry points for reading and writing version 1.0 of the format.
# A document is a `Dict{String,Any}`, with `Dates` values for dates and times.

"Reading and writing TOML."
module TOML

using Dates: Date, DateTime, Time

include("reader.jl")
include("values.jl")
include("tables.jl")
include("writer.jl")

"Accepted as a first argument by the parsing functions, for programs that keep one between calls."
struct Parser end

function try_document(text::String, file::Union{String,Nothing})
    try
        read_document(Reader(text, file))
    catch failure
        failure isa ParserError ? failure : rethrow()
    end
end

"The table that a string or stream holds, or a `ParserError`."
tryparse(text::AbstractString) = try_document(String(text), nothing)
tryparse(io::IO) = tryparse(read(io, String))

"The table that a file holds, or a `ParserError`."
function tryparsefile(path::AbstractString)
    isfile(path) || error(repr(path), ": No such file")
    try_document(read(path, String), abspath(path))
end

table_or_throw(result::Union{Table,ParserError}) = result isa ParserError ? throw(result) : result

"The table that a string or stream holds. Throws a `ParserError` if it is not TOML."
parse(source::Union{AbstractString,IO}) = table_or_throw(tryparse(source))

"The table that a file holds. Throws a `ParserError` if it is not TOML."
parsefile(path::AbstractString) = table_or_throw(tryparsefile(path))

for f in (:parse, :tryparse, :parsefile, :tryparsefile)
    @eval $f(::Parser, source::Union{AbstractString,IO}) = $f(source)
end

end
