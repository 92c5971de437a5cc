# Reading TOML's values: strings, numbers, dates, arrays and inline tables.
# A bare value is cut out as one word and then recognised by its pattern.

const MAX_DEPTH = 500

function read_escape!(reader::Reader, out::IO)
    letter = advance!(reader)
    k = findfirst(letter, "btnfr\"\\")
    k === nothing || return write(out, "\b\t\n\f\r\"\\"[k])
    letter in "uU" || fail(reader, "invalid escape sequence")
    digits = join(advance!(reader) for _ in 1:(letter == 'u' ? 4 : 8))
    code = all(isxdigit, digits) ? Base.parse(Int, digits; base = 16) : -1
    isvalid(Char, code) || fail(reader, "invalid unicode scalar")
    write(out, Char(code))
end

"Skips what a backslash at the end of a line hides, and returns whether it was at the end of a line."
function skip_continuation!(reader::Reader)
    start = reader.index
    continues = '\n' in take_while!(in(" \t\r\n"), reader)
    continues || (reader.index = start)
    continues
end

function read_string!(reader::Reader, allow_multiline::Bool)
    delimiter = current(reader)
    multiline = allow_multiline && accept!(reader, delimiter^3)
    multiline ? accept_newline!(reader) : advance!(reader)
    out = IOBuffer()
    while true
        c = current(reader)
        if c == delimiter
            quotes = multiline ? length(take_while!(==(delimiter), reader)) : (advance!(reader); 3)
            quotes > 5 && fail(reader, "too many quotes at the end of a string")
            write(out, delimiter^(quotes < 3 ? quotes : quotes - 3))
            quotes >= 3 && return String(take!(out))
        elseif c == '\\' && delimiter == '"'
            advance!(reader)
            multiline && skip_continuation!(reader) || read_escape!(reader, out)
        elseif multiline && accept_newline!(reader)
            write(out, '\n')
        elseif is_forbidden(c)
            fail(reader, c == END ? "string literal ended unexpectedly" :
                c == '\n' ? "newline character in single quoted string" : "control character in string")
        else
            write(out, advance!(reader))
        end
    end
end

const INTEGER = r"^[+-]?(?:0|[1-9](?:_?\d)*)$"a
const PREFIXED = r"^0(?:x[[:xdigit:]](?:_?[[:xdigit:]])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*)$"a
const FLOAT = r"^[+-]?(?:(?:0|[1-9](?:_?\d)*)(?:\.\d(?:_?\d)*)?(?:[eE][+-]?\d(?:_?\d)*)?|inf|nan)$"a
const MOMENT = r"^(?:(\d{4})-(\d\d)-(\d\d)(?:[Tt ](?=\d)|$))?(?:(\d\d):(\d\d):(\d\d)(?:\.(\d+))?([Zz]|[+-]\d\d:\d\d)?)?$"a

"The digits as the first of `types` that can hold them."
function smallest_integer(digits::AbstractString, base::Int, types::Tuple)
    for T in types
        value = Base.tryparse(T, digits; base)
        value === nothing || return value
    end
end

function moment_from(reader::Reader, found::RegexMatch)
    found[8] in (nothing, "Z", "z") || fail(reader, "offset date-time is not supported")
    numbers(groups) = [Base.parse(Int, found[k]) for k in groups]
    millisecond = Base.parse(Int, first(rpad(something(found[7], ""), 3, '0'), 3))
    try
        found[4] === nothing ? Date(numbers(1:3)...) :
            found[1] === nothing ? Time(numbers(4:6)..., millisecond) : DateTime(numbers(1:6)..., millisecond)
    catch failure
        failure isa ArgumentError ? fail(reader, "parsing date/time value failed") : rethrow()
    end
end

is_word_character(c::Char) = is_bare(c) || c in "+.:"

function read_bare_value!(reader::Reader)
    word = String(take_while!(is_word_character, reader))
    if occursin(r"^\d{4}-\d\d-\d\d$"a, word) && current(reader) == ' ' && isdigit(get(reader.text, reader.index + 1, END))
        word *= advance!(reader) * take_while!(is_word_character, reader)
    end
    isempty(word) && fail(reader, "unexpected start of value")
    word in ("true", "false") && return word == "true"
    digits = replace(word, '_' => "")
    occursin(INTEGER, word) && return smallest_integer(digits, 10, (Int64, Int128, BigInt))
    if occursin(PREFIXED, word)
        return smallest_integer(digits[3:end], word[2] == 'x' ? 16 : word[2] == 'o' ? 8 : 2, (UInt64, UInt128, BigInt))
    end
    occursin(FLOAT, word) && return something(Base.tryparse(Float64, digits), word[1] == '-' ? -Inf : Inf)
    found = match(MOMENT, word)
    found === nothing ? fail(reader, "failed to parse value") : moment_from(reader, found)
end

function read_array!(reader::Reader, depth::Int)
    items = Any[]
    while (skip_lines!(reader); !accept!(reader, "]"))
        push!(items, read_value!(reader, depth + 1))
        skip_lines!(reader)
        accept!(reader, ",") || current(reader) == ']' || fail(reader, "expected comma between items in array")
    end
    T = isempty(items) ? Any : typeof(items[1])
    T <: Union{Real,String} && all(item -> item isa T, items) ? Vector{T}(items) : items
end

function read_inline_table!(reader::Reader, depth::Int)
    table = Table()
    skip_blanks!(reader)
    if !accept!(reader, "}")
        while (read_entry!(reader, table, depth + 1); skip_blanks!(reader); accept!(reader, ","))
        end
        expect!(reader, "}", "expected comma between items in inline table")
    end
    reader.origins[table] = :inline
    table
end

function read_value!(reader::Reader, depth::Int)
    depth > MAX_DEPTH && fail(reader, "values are nested more than $MAX_DEPTH deep")
    current(reader) in "\"'" && return read_string!(reader, true)
    accept!(reader, "[") && return read_array!(reader, depth)
    accept!(reader, "{") ? read_inline_table!(reader, depth) : read_bare_value!(reader)
end
