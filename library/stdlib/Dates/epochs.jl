# The current time, and conversion to and from other ways of counting:
# Unix seconds, Rata Die days and Julian days.

const UNIXEPOCH = value(DateTime(1970))
const JULIANEPOCH = value(DateTime(-4713, 11, 24, 12))
const DATEEPOCH = value(Date(0))
const DATETIMEEPOCH = value(DateTime(0))

"The `DateTime` that is this many seconds after the start of 1970."
unix2datetime(seconds::Real) = DateTime(UTM(UNIXEPOCH + trunc(Int64, Int64(1000) * seconds)))

"The seconds from the start of 1970 to `x`."
datetime2unix(x::DateTime) = (value(x) - UNIXEPOCH) / 1000

"The start of the day with this number, where 0001-01-01 is day 1."
rata2datetime(number::Integer) = DateTime(Date(UTD(number)))

"The number of the day, where 0001-01-01 is day 1."
datetime2rata(x::Dated) = days(x)

"The `DateTime` of a Julian day."
julian2datetime(julian_day::Real) = DateTime(UTM(JULIANEPOCH + round(Int64, Int64(MILLISECONDS_PER_DAY) * julian_day)))

"The Julian day of `x`."
datetime2julian(x::DateTime) = (value(x) - JULIANEPOCH) / MILLISECONDS_PER_DAY

epochdays2date(number::Integer) = Date(UTD(DATEEPOCH + number))
epochms2datetime(milliseconds::Integer) = DateTime(UTM(DATETIMEEPOCH + milliseconds))
date2epochdays(date::Date) = value(date) - DATEEPOCH
datetime2epochms(x::DateTime) = value(x) - DATETIMEEPOCH

"""
    now([UTC])

The current `DateTime`, in the machine's time zone or in UTC.
"""
function now()
    seconds = time()
    clock = Libc.TmStruct(seconds)
    DateTime(clock.year + 1900, clock.month + 1, clock.mday, clock.hour, clock.min, min(clock.sec, 59), floor(Int64, 1000 * seconds) % 1000)
end
now(::Type{UTC}) = unix2datetime(time())

"The current `Date` in the machine's time zone."
today() = Date(now())
