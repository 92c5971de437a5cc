# Format strings, parsed into their literal text and their `%` specifications.
# A specification is `%[flags][width][.precision][length]conversion`; C's length modifiers are read and ignored.

const ABSENT = -1
const STAR = -2

struct Spec
    conversion::Char
    left::Bool
    plus::Bool
    space::Bool
    zero::Bool
    alternate::Bool
    width::Int
    precision::Int
end

has_stars(spec::Spec) = spec.width == STAR || spec.precision == STAR

# The first `*` replaced by `n`. A negative width aligns left, and a negative precision is none.
function with_star_filled(spec::Spec, n::Int)
    left, width, precision = spec.width == STAR ? (spec.left || n < 0, abs(n), spec.precision) : (spec.left, spec.width, max(n, ABSENT))
    return Spec(spec.conversion, left, spec.plus, spec.space, spec.zero, spec.alternate, width, precision)
end

"`Printf.Format(text)` is a parsed format string, for `Printf.format`."
struct Format
    text::String
    # One more than the specifications, which stand between them.
    literals::Vector{String}
    specs::Vector{Spec}
    argument_count::Int
end

"Thrown for a format string that cannot be read. The fault is at the bytes `start:stop`."
struct InvalidFormatStringError <: Exception
    message::String
    format::String
    start::Int
    stop::Int
end

function Base.showerror(io::IO, e::InvalidFormatStringError)
    before = textwidth(escape_string(e.format[1:prevind(e.format, e.start)]))
    print(io, "InvalidFormatStringError: ", e.message, "\n    ", repr(e.format), "\n     ", " "^before, "^"^(e.stop - e.start + 1))
end

function Format(source::AbstractString)
    text = String(source)
    literals = String[]
    specs = Spec[]
    literal = IOBuffer()
    i = 1
    while i <= ncodeunits(text)
        byte = codeunit(text, i)
        if byte == UInt8('%') && char_at(text, i + 1) != '%'
            spec, i = read_spec(text, i)
            push!(specs, spec)
            push!(literals, String(take!(literal)))
        else
            write(literal, byte)
            i += byte == UInt8('%') ? 2 : 1
        end
    end
    push!(literals, String(take!(literal)))
    return Format(text, literals, specs, sum(spec -> 1 + (spec.width == STAR) + (spec.precision == STAR), specs; init=0))
end

Base.:(==)(a::Format, b::Format) = a.text == b.text
Base.hash(f::Format, h::UInt) = hash(f.text, h)
Base.show(io::IO, f::Format) = print(io, "Printf.Format(", repr(f.text), ")")

char_at(text::String, i::Int) = i <= ncodeunits(text) ? text[i] : '\0'

function skip_while(test, text::String, i::Int)
    while test(char_at(text, i))
        i += 1
    end
    return i
end

function read_count(text::String, i::Int)
    char_at(text, i) == '*' && return (STAR, i + 1)
    stop = skip_while(isdigit, text, i)
    return (stop == i ? 0 : parse(Int, text[i:stop-1]), stop)
end

function read_spec(text::String, start::Int)
    i = skip_while(in("-+ 0#'"), text, start + 1)
    flags = text[start+1:i-1]
    width, i = read_count(text, i)
    precision, i = char_at(text, i) == '.' ? read_count(text, i + 1) : (ABSENT, i)
    i = skip_while(in("hlLqjzt"), text, i)
    i > ncodeunits(text) && throw(InvalidFormatStringError("Format specifier is incomplete", text, start, i - 1))
    conversion = text[i]
    conversion in "diouxXeEfFgGaAcCsSp" ||
        throw(InvalidFormatStringError("'$conversion' is not a valid type specifier", text, start, i))
    return (Spec(conversion, '-' in flags, '+' in flags, ' ' in flags, '0' in flags, '#' in flags, width, precision), i + 1)
end
