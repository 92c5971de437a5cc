# Reading a date or time from text by a `DateFormat`. Text that ends early
# leaves the remaining parts at their defaults.

# The place of each field in the vector of parts: year, month, day, hour, minute, second, millisecond, AM or PM, weekday.
function part_index(letter::Char)
    letter in "yY" ? 1 : letter in "muU" ? 2 : letter == 'd' ? 3 : letter in "HI" ? 4 :
    letter == 'M' ? 5 : letter == 'S' ? 6 : letter == 's' ? 7 : letter == 'p' ? 8 : 9
end

# The end of the run of characters from `at` that pass `test`, within the width of a fixed field.
function run_end(test, text::String, at::Int, part::DatePart)
    taken = 0
    while at <= ncodeunits(text) && test(text[at]) && !(part.fixed && taken == part.width)
        at = nextind(text, at)
        taken += 1
    end
    at
end

function names_for(letter::Char, locale::DateLocale)
    letter == 'u' ? locale.months_abbr : letter == 'U' ? locale.months :
    letter == 'e' ? locale.days_of_week_abbr : letter == 'E' ? locale.days_of_week : ["AM", "PM"]
end

# Gives the value of the field at `at` and the index after it, or `nothing`.
function read_part(text::String, at::Int, part::DatePart{letter}, locale::DateLocale) where {letter}
    if letter in "uUeEp"
        stop = run_end(isletter, text, at, letter == 'p' ? DatePart{'p'}(2, true) : part)
        number = name_number(text[at:prevind(text, stop)], names_for(letter, locale))
        return number == 0 ? nothing : (number, stop)
    end
    digits_at = letter in "yY" && text[at] in "+-" ? at + 1 : at
    stop = run_end(isdigit, text, digits_at, part)
    digits = stop - digits_at
    (digits == 0 || (part.fixed && digits < part.width)) && return nothing
    number = tryparse(Int64, SubString(text, at, stop - 1))
    number === nothing && return nothing
    letter == 's' || return (number, stop)
    digits <= 3 && return (number * 10^(3 - digits), stop)
    whole, excess = divrem(number, 10^(digits - 3))
    excess == 0 ? (whole, stop) : throw(InexactError(:convert, Millisecond, number / 10^(digits - 3)))
end

read_part(text::String, at::Int, literal::Delim, ::DateLocale) =
    startswith(SubString(text, at), literal.d) ? (0, at + ncodeunits(literal.d)) : nothing

# The constructor's arguments for `T`, or the error that says where the text departs from the format.
function read_parts(::Type{T}, text::String, layout::DateFormat) where {T<:TimeType}
    isempty(text) && return ArgumentError("Cannot parse an empty string as a Date or Time")
    parts = Int64[1, 1, 1, 0, 0, 0, 0, 0, 0]
    at = 1
    for token in layout.tokens
        at > ncodeunits(text) && break
        found = read_part(text, at, token, layout.locale)
        found === nothing && return ArgumentError("Unable to parse date time. Expected directive $token at char $at")
        token isa DatePart && (parts[part_index(letter_of(token))] = found[1])
        at = found[2]
    end
    at <= ncodeunits(text) && return ArgumentError("Found extra characters at the end of date time string")
    y, m, d, h, mi, s, ms, half = parts
    clock = (TWENTYFOURHOUR, AM, PM)[half+1]
    T === Date ? (y, m, d) : T === Time ? (h, mi, s, ms, 0, 0, clock) : (y, m, d, h, mi, s, ms, clock)
end

function parse(::Type{T}, text::AbstractString, layout::DateFormat = default_format(T)) where {T<:TimeType}
    parts = read_parts(T, String(text), layout)
    parts isa Exception ? throw(parts) : T(parts...)
end

function tryparse(::Type{T}, text::AbstractString, layout::DateFormat = default_format(T)) where {T<:TimeType}
    parts = read_parts(T, String(text), layout)
    parts isa Exception || validargs(T, parts...) !== nothing ? nothing : T(parts...)
end

for T in (:Date, :DateTime, :Time)
    @eval $T(text::AbstractString, layout::DateFormat = default_format($T)) = parse($T, text, layout)
    @eval $T(text::AbstractString, pattern::AbstractString; locale::LocaleName = ENGLISH) = parse($T, text, DateFormat(pattern, locale))
end
