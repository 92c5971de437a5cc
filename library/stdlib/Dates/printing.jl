# Writing dates, times and periods: by a `DateFormat`, in ISO form for `print`,
# and as a constructor call for `show`.

function write_part(io::IO, x::TimeType, part::DatePart, locale::DateLocale)
    letter, width = letter_of(part), part.width
    letter in "uU" && return print(io, names_for(letter, locale)[month(x)])
    letter in "eE" && return print(io, names_for(letter, locale)[dayofweek(x)])
    letter == 'p' && return print(io, hour(x) < 12 ? "AM" : "PM")
    letter == 's' && return print(io, rpad(rstrip(string(millisecond(x); pad = 3), '0'), width, '0'))
    number = letter in "yY" ? year(x) : letter == 'm' ? month(x) : letter == 'd' ? day(x) : letter == 'H' ? hour(x) :
             letter == 'I' ? mod1(hour(x), 12) : letter == 'M' ? minute(x) : second(x)
    # `y` keeps only the last digits of a longer year, and `Y` keeps all.
    letter == 'y' && width < 19 && (number %= 10^width)
    print(io, string(number; pad = width))
end

"""
    Dates.format([io,] x, format; locale = "english")

Write the date or time `x` by a `DateFormat` or its pattern. Without `io`, return the text.
"""
function format(io::IO, x::TimeType, layout::DateFormat)
    for token in layout.tokens
        token isa Delim ? print(io, token.d) : write_part(io, x isa Date ? DateTime(x) : x, token, layout.locale)
    end
end
format(x::TimeType, layout::DateFormat) = sprint(format, x, layout)
format(x::TimeType, pattern::AbstractString; locale::LocaleName = ENGLISH) = format(x, DateFormat(pattern, locale))

two_digits(n::Integer) = string(n; pad = 2)
print_clock(io::IO, x::TimeType) = print(io, two_digits(hour(x)), ':', two_digits(minute(x)), ':', two_digits(second(x)))

print(io::IO, date::Date) = print(io, string(year(date); pad = 4), '-', two_digits(month(date)), '-', two_digits(day(date)))
function print(io::IO, x::DateTime)
    print(io, Date(x), 'T')
    print_clock(io, x)
    millisecond(x) == 0 || print(io, '.', string(millisecond(x); pad = 3))
    nothing
end
function print(io::IO, t::Time)
    print_clock(io, t)
    fraction = value(t) % unit_length(Second)
    fraction == 0 || print(io, '.', rstrip(string(fraction; pad = 9), '0'))
    nothing
end

show(io::IO, x::Dated) = print(io, typeof(x), "(\"", x, "\")")
function show(io::IO, t::Time)
    get(io, :compact, false)::Bool && return print(io, t)
    parts = [hour(t), minute(t), second(t), millisecond(t), microsecond(t), nanosecond(t)]
    print(io, Time, '(', join(parts[1:something(findlast(!iszero, parts), 1)], ", "), ')')
end

print(io::IO, p::Period) = print(io, value(p), ' ', lowercase(String(nameof(typeof(p)))), abs(value(p)) == 1 ? "" : "s")
show(io::IO, p::Period) = print(io, typeof(p), '(', value(p), ')')
show(io::IO, c::CompoundPeriod) = isempty(c.periods) ? print(io, "empty period") : join(io, c.periods, ", ")

show(io::IO, ::MIME"text/plain", x::Union{Date,DateTime,Time,Period}) = print(io, x)
Base.typeinfo_implicit(::Type{T}) where {T<:Union{Date,DateTime,Time,Period}} = isconcretetype(T)
