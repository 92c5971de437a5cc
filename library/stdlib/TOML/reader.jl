# The position in a TOML document, the errors that point at it, and the smallest steps of reading.
# The tables that a document has defined or closed are remembered by identity, since TOML lets each be defined once.

const Table = Dict{String,Any}

"Why a document is not TOML, with the `line` and `column` at which that was noticed."
struct ParserError <: Exception
    message::String
    filepath::Union{String,Nothing}
    line::Int
    column::Int
    source_line::String
end

Base.showerror(io::IO, failure::ParserError) = Base.print(io,
    "TOML Parser error:\n", something(failure.filepath, "none"), ':', failure.line, ':', failure.column, " error: ",
    failure.message, "\n  ", failure.source_line, "\n  ", ' '^(failure.column - 1), '^')

mutable struct Reader
    const text::String
    const file::Union{String,Nothing}
    index::Int
    const origins::IdDict{Any,Symbol}
end

Reader(text::String, file::Union{String,Nothing}) = Reader(String(chopprefix(text, "\ufeff")), file, 1, IdDict{Any,Symbol}())

const END = typemax(Char)

function fail(reader::Reader, message::String)
    before = split(SubString(reader.text, 1, prevind(reader.text, reader.index)), '\n')
    line = split(reader.text, '\n')[length(before)]
    throw(ParserError(message, reader.file, length(before), length(before[end]) + 1, line))
end

current(reader::Reader) = get(reader.text, reader.index, END)

function advance!(reader::Reader)
    c = current(reader)
    c == END || (reader.index += ncodeunits(c))
    c
end

function accept!(reader::Reader, expected::String)
    found = Base.has_bytes_at(reader.text, reader.index - 1, expected)
    found && (reader.index += ncodeunits(expected))
    found
end

expect!(reader::Reader, expected::String, message::String) = accept!(reader, expected) || fail(reader, message)

"Consumes the characters that pass `test`, and returns them."
function take_while!(test, reader::Reader)
    start = reader.index
    while current(reader) != END && test(current(reader))
        advance!(reader)
    end
    Base.span(reader.text, start - 1, reader.index - start)
end

is_forbidden(c::Char) = (c < ' ' && c != '\t') || c == '\x7f' || !isvalid(c)
skip_blanks!(reader::Reader) = take_while!(in(" \t"), reader)
accept_newline!(reader::Reader) = accept!(reader, "\n") || accept!(reader, "\r\n")

"Skips blanks and a comment, and returns whether a newline followed, which it skips too."
function finish_line!(reader::Reader)
    skip_blanks!(reader)
    accept!(reader, "#") && take_while!(!is_forbidden, reader)
    accept_newline!(reader)
end

function skip_lines!(reader::Reader)
    while finish_line!(reader)
    end
end
