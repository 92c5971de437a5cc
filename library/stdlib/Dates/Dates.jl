# The standard library for dates and times in the proleptic Gregorian calendar, without time zones.
# This file lists its names and its parts.

"Calendar dates, times of day, the periods between them, and their text forms."
module Dates

import Base: +, -, *, /, ==, <, isless, isequal, hash, convert, promote_rule, show, print, string, parse, tryparse
import Base: div, rem, mod, gcd, lcm, gcdx, abs, sign, signbit, zero, one, iszero, isfinite, typemin, typemax, eps
import Base: floor, ceil, round, trunc

export Period, DatePeriod, TimePeriod, Year, Quarter, Month, Week, Day
export Hour, Minute, Second, Millisecond, Microsecond, Nanosecond, canonicalize
export TimeZone, UTC, TimeType, DateTime, Date, Time
export yearmonthday, yearmonth, monthday, year, month, week, day, dayofmonth
export hour, minute, second, millisecond, microsecond, nanosecond
export dayofweek, isleapyear, daysinmonth, daysinyear, dayofyear, dayname, dayabbr, monthname, monthabbr
export dayofweekofmonth, daysofweekinmonth, quarterofyear, dayofquarter
export Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday, Mon, Tue, Wed, Thu, Fri, Sat, Sun
export January, February, March, April, May, June, July, August, September, October, November, December
export Jan, Feb, Mar, Apr, Jun, Jul, Aug, Sep, Oct, Nov, Dec
export unix2datetime, datetime2unix, now, today, rata2datetime, datetime2rata, julian2datetime, datetime2julian
export firstdayofweek, lastdayofweek, firstdayofmonth, lastdayofmonth, firstdayofyear, lastdayofyear
export firstdayofquarter, lastdayofquarter, adjust, tonext, toprev, tofirst, tolast
export ISODateTimeFormat, ISODateFormat, ISOTimeFormat, DateFormat, RFC1123Format, @dateformat_str

include("periods.jl")
include("compound_periods.jl")
include("calendar.jl")
include("time_types.jl")
include("accessors.jl")
include("locales.jl")
include("epochs.jl")
include("arithmetic.jl")
include("ranges.jl")
include("adjusters.jl")
include("rounding.jl")
include("formats.jl")
include("parsing.jl")
include("printing.jl")

end
