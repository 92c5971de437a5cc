# `Date`, `DateTime` and `Time`: each is a count of one unit from a fixed start.
# Their constructors check the parts; comparison and conversion work on the count.

abstract type Instant <: AbstractTime end

struct UTInstant{P<:Period} <: Instant
    periods::P
end
UTM(milliseconds::Integer) = UTInstant(Millisecond(milliseconds))
UTD(day_number::Integer) = UTInstant(Day(day_number))

abstract type Calendar <: AbstractTime end
struct ISOCalendar <: Calendar end

"The supertype of time zones."
abstract type TimeZone end

"Coordinated Universal Time, as in `now(UTC)`."
struct UTC <: TimeZone end

"The supertype of `Date`, `DateTime` and `Time`."
abstract type TimeType <: AbstractTime end
abstract type AbstractDateTime <: TimeType end

"""
    DateTime(year, [month, day, hour, minute, second, millisecond])
    DateTime(text, [format])

A date and a time of day, to the millisecond.
"""
struct DateTime <: AbstractDateTime
    instant::UTInstant{Millisecond}
    DateTime(instant::UTInstant{Millisecond}) = new(instant)
end

"""
    Date(year, [month, day])
    Date(text, [format])

A day of the calendar.
"""
struct Date <: TimeType
    instant::UTInstant{Day}
    Date(instant::UTInstant{Day}) = new(instant)
end

"""
    Time(hour, [minute, second, millisecond, microsecond, nanosecond])
    Time(text, [format])

A time of day, to the nanosecond. Arithmetic on it wraps around at midnight.
"""
struct Time <: TimeType
    instant::Nanosecond
    Time(instant::Nanosecond) = new(Nanosecond(mod(value(instant), unit_length(Day))))
end

const Dated = Union{Date,DateTime}
const MILLISECONDS_PER_DAY = 86_400_000

@enum AMPM AM PM TWENTYFOURHOUR

value(x::Dated) = x.instant.periods.value
value(t::Time) = t.instant.value
calendar(::Dated) = ISOCalendar

out_of_range(part::String, x::Int64, low::Int, high::Int) = low <= x <= high ? nothing : ArgumentError("$part: $x out of range ($low:$high)")
adjusthour(h::Int64, half::AMPM) = half === TWENTYFOURHOUR ? h : h % 12 + (half === PM ? 12 : 0)

# Each gives the error that the parts deserve, or `nothing`.
function validargs(::Type{Date}, y::Int64, m::Int64, d::Int64)
    @something(out_of_range("Month", m, 1, 12), out_of_range("Day", d, 1, daysinmonth(y, m)), Some(nothing))
end
function validargs(::Type{Time}, h::Int64, mi::Int64, s::Int64, ms::Int64, us::Int64, ns::Int64, half::AMPM = TWENTYFOURHOUR)
    @something(half === TWENTYFOURHOUR ? out_of_range("Hour", h, 0, 23) : out_of_range("Hour", h, 1, 12),
        out_of_range("Minute", mi, 0, 59), out_of_range("Second", s, 0, 59), out_of_range("Millisecond", ms, 0, 999),
        out_of_range("Microsecond", us, 0, 999), out_of_range("Nanosecond", ns, 0, 999), Some(nothing))
end
function validargs(::Type{DateTime}, y::Int64, m::Int64, d::Int64, h::Int64, mi::Int64, s::Int64, ms::Int64, half::AMPM = TWENTYFOURHOUR)
    end_of_day = half === TWENTYFOURHOUR && h == 24 && mi == s == ms == 0
    @something(validargs(Date, y, m, d), validargs(Time, end_of_day ? 0 : h, mi, s, ms, 0, 0, half), Some(nothing))
end

function check_parts(T::Type, parts...)
    problem = validargs(T, parts...)
    problem === nothing || throw(problem)
end

function Date(y::Int64, m::Int64 = 1, d::Int64 = 1)
    check_parts(Date, y, m, d)
    Date(UTD(totaldays(y, m, d)))
end
function DateTime(y::Int64, m::Int64 = 1, d::Int64 = 1, h::Int64 = 0, mi::Int64 = 0, s::Int64 = 0, ms::Int64 = 0, half::AMPM = TWENTYFOURHOUR)
    check_parts(DateTime, y, m, d, h, mi, s, ms, half)
    DateTime(UTM(totaldays(y, m, d) * MILLISECONDS_PER_DAY + ((adjusthour(h, half) * 60 + mi) * 60 + s) * 1000 + ms))
end
function Time(h::Int64, mi::Int64 = 0, s::Int64 = 0, ms::Int64 = 0, us::Int64 = 0, ns::Int64 = 0, half::AMPM = TWENTYFOURHOUR)
    check_parts(Time, h, mi, s, ms, us, ns, half)
    Time(Nanosecond(((((adjusthour(h, half) * 60 + mi) * 60 + s) * 1000 + ms) * 1000 + us) * 1000 + ns))
end

Date(y::Number, m::Number = 1, d::Number = 1) = Date(Int64(y), Int64(m), Int64(d))
function DateTime(y::Number, m::Number = 1, d::Number = 1, h::Number = 0, mi::Number = 0, s::Number = 0, ms::Number = 0, half::AMPM = TWENTYFOURHOUR)
    DateTime(map(Int64, (y, m, d, h, mi, s, ms))..., half)
end
function Time(h::Number, mi::Number = 0, s::Number = 0, ms::Number = 0, us::Number = 0, ns::Number = 0, half::AMPM = TWENTYFOURHOUR)
    Time(map(Int64, (h, mi, s, ms, us, ns))..., half)
end

# The value of the last period of each unit, in the order of `units`.
function part_values(units::Tuple, given::Tuple)
    map(unit -> value(foldl((found, p) -> p isa unit ? p : found, given; init = default(unit))), units)
end
Date(p::Period, others::Period...) = Date(part_values((Year, Month, Day), (p, others...))...)
DateTime(p::Period, others::Period...) = DateTime(part_values((Year, Month, Day, Hour, Minute, Second, Millisecond), (p, others...))...)
Time(p::TimePeriod, others::TimePeriod...) = Time(part_values(UNITS[6:end], (p, others...))...)

function DateTime(date::Date, t::Time)
    value(t) % 1_000_000 == 0 || throw(InexactError(:DateTime, DateTime, t))
    DateTime(UTM(value(date) * MILLISECONDS_PER_DAY + value(t) ÷ 1_000_000))
end

Date(x::TimeType) = convert(Date, x)
DateTime(x::TimeType) = convert(DateTime, x)
Time(x::TimeType) = convert(Time, x)
convert(::Type{DateTime}, date::Date) = DateTime(UTM(value(date) * MILLISECONDS_PER_DAY))
convert(::Type{Date}, x::DateTime) = Date(UTD(days(x)))
convert(::Type{Time}, x::DateTime) = Time(Nanosecond(mod(value(x), MILLISECONDS_PER_DAY) * 1_000_000))
convert(::Type{DateTime}, p::Millisecond) = DateTime(UTInstant(p))
convert(::Type{Date}, p::Day) = Date(UTInstant(p))
convert(::Type{Millisecond}, x::DateTime) = x.instant.periods
convert(::Type{Day}, date::Date) = date.instant.periods
promote_rule(::Type{Date}, ::Type{DateTime}) = DateTime

==(a::T, b::T) where {T<:TimeType} = value(a) == value(b)
==(a::Dated, b::Dated) = DateTime(a) == DateTime(b)
==(a::Date, b::Date) = value(a) == value(b)
==(a::DateTime, b::DateTime) = value(a) == value(b)
isless(a::T, b::T) where {T<:TimeType} = value(a) < value(b)
isless(a::Date, b::DateTime) = DateTime(a) < b
isless(a::DateTime, b::Date) = a < DateTime(b)
hash(x::Dated, h::UInt) = hash(value(DateTime(x)), h + 0x51ed270b2a7c3f49)

isfinite(::Union{T,Type{T}}) where {T<:TimeType} = true
eps(::Union{DateTime,Type{DateTime}}) = Millisecond(1)
eps(::Union{Date,Type{Date}}) = Day(1)
eps(::Union{Time,Type{Time}}) = Nanosecond(1)
zero(::Union{T,Type{T}}) where {T<:TimeType} = zero(eps(T))
typemax(::Union{DateTime,Type{DateTime}}) = DateTime(146138512, 12, 31, 23, 59, 59)
typemin(::Union{DateTime,Type{DateTime}}) = DateTime(-146138511)
typemax(::Union{Date,Type{Date}}) = Date(252522163911149, 12, 31)
typemin(::Union{Date,Type{Date}}) = Date(-252522163911150)
typemax(::Union{Time,Type{Time}}) = Time(Nanosecond(-1))
typemin(::Union{Time,Type{Time}}) = Time(0)
