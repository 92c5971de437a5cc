# Date formats: a pattern such as "yyyy-mm-dd" split into fields and the text between them.
# Parsing and printing both walk the same list of tokens.

"Stands for the weekday in `CONVERSION_SPECIFIERS`. It is read and then ignored."
struct DayOfWeekToken end

"The part of a date or time that each letter of a format stands for."
const CONVERSION_SPECIFIERS = Dict{Char,Type}('y' => Year, 'Y' => Year, 'm' => Month, 'u' => Month, 'U' => Month,
    'e' => DayOfWeekToken, 'E' => DayOfWeekToken, 'd' => Day, 'H' => Hour, 'I' => Hour, 'M' => Minute, 'S' => Second,
    's' => Millisecond, 'p' => AMPM)

abstract type AbstractDateToken end

"A field of a format. One that another follows directly is `fixed`: only its width can tell where it ends."
struct DatePart{letter} <: AbstractDateToken
    width::Int
    fixed::Bool
end
letter_of(::DatePart{letter}) where {letter} = letter

"The `N` literal characters between two fields."
struct Delim{T<:Union{Char,String},N} <: AbstractDateToken
    d::T
end
Delim(text::Union{Char,String}) = Delim{typeof(text),length(text)}(text)

"""
    DateFormat(pattern, locale = "english")

A format for parsing and printing. Its letters are `y` or `Y` (year), `m` (month), `u` and `U` (month's name, short and full),
`d` (day), `e` and `E` (weekday's name), `H` and `I` (hour of 24 and of 12), `M` (minute), `S` (second), `s` (millisecond)
and `p` (AM or PM). A backslash makes the next character literal.
"""
struct DateFormat{pattern,T<:Tuple}
    tokens::T
    locale::DateLocale
end

function DateFormat(pattern::AbstractString, locale::LocaleName = ENGLISH)
    tokens = AbstractDateToken[]
    escaped = false
    for c in pattern
        if c == '\\' && !escaped
            escaped = true
            continue
        end
        previous = isempty(tokens) ? nothing : tokens[end]
        if escaped || !haskey(CONVERSION_SPECIFIERS, c)
            previous isa Delim ? (tokens[end] = Delim(previous.d * c)) : push!(tokens, Delim(c))
        elseif previous isa DatePart{c}
            tokens[end] = DatePart{c}(previous.width + 1, false)
        else
            previous isa DatePart && (tokens[end] = typeof(previous)(previous.width, true))
            push!(tokens, DatePart{c}(1, false))
        end
        escaped = false
    end
    layout = Tuple(tokens)
    DateFormat{Symbol(pattern),typeof(layout)}(layout, find_locale(locale))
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

show(io::IO, ::DateFormat{pattern}) where {pattern} = print(io, "dateformat\"", pattern, '"')
show(io::IO, part::DatePart) = print(io, "DatePart(", letter_of(part)^part.width, ')')
show(io::IO, literal::Delim) = print(io, "Delim(", literal.d, ')')
Base.broadcastable(layout::DateFormat) = Ref(layout)
