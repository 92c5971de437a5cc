# Date formats: a pattern such as "yyyy-mm-dd" split into fields and the text between them.
# Parsing and printing both walk the same list of tokens.

const FIELD_LETTERS = "yYmuUeEdHIMSsp"

# A field that another follows directly is `fixed`: only its width can tell where it ends.
struct DatePart
    letter::Char
    width::Int
    fixed::Bool
end

const Token = Union{DatePart,String}

"""
    DateFormat(pattern, locale = "english")

A format for parsing and printing. Its letters are `y` or `Y` (year), `m` (month), `u` and `U` (month's name, short and full),
`d` (day), `e` and `E` (weekday's name), `H` and `I` (hour of 24 and of 12), `M` (minute), `S` (second), `s` (millisecond)
and `p` (AM or PM). A backslash makes the next character literal.
"""
struct DateFormat
    pattern::String
    tokens::Vector{Token}
    locale::DateLocale
end

function DateFormat(pattern::AbstractString, locale::LocaleName = ENGLISH)
    tokens = Token[]
    escaped = false
    for c in pattern
        if c == '\\' && !escaped
            escaped = true
            continue
        end
        previous = isempty(tokens) ? nothing : tokens[end]
        if escaped || !(c in FIELD_LETTERS)
            previous isa String ? (tokens[end] = previous * c) : push!(tokens, string(c))
        elseif previous isa DatePart && previous.letter == c
            tokens[end] = DatePart(c, previous.width + 1, false)
        else
            previous isa DatePart && (tokens[end] = DatePart(previous.letter, previous.width, true))
            push!(tokens, DatePart(c, 1, false))
        end
        escaped = false
    end
    DateFormat(pattern, tokens, find_locale(locale))
end

"""
    dateformat"pattern"

A `DateFormat` that is built once, when the macro expands.
"""
macro dateformat_str(pattern)
    DateFormat(pattern)
end

"The format `2024-03-09T14:30:00.5`."
const ISODateTimeFormat = DateFormat("yyyy-mm-dd\\THH:MM:SS.s")

"The format `2024-03-09`."
const ISODateFormat = DateFormat("yyyy-mm-dd")

"The format `14:30:00.5`."
const ISOTimeFormat = DateFormat("HH:MM:SS.s")

"The format `Sat, 09 Mar 2024 14:30:00`."
const RFC1123Format = DateFormat("e, dd u yyyy HH:MM:SS")

default_format(::Type{DateTime}) = ISODateTimeFormat
default_format(::Type{Date}) = ISODateFormat
default_format(::Type{Time}) = ISOTimeFormat

show(io::IO, layout::DateFormat) = print(io, "dateformat\"", layout.pattern, '"')
Base.broadcastable(layout::DateFormat) = Ref(layout)
