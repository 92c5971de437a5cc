# The parts of a date or time, and its place in the week, month, quarter and year.
# The calendar parts also accept a day number.

days(date::Date) = value(date)
days(x::DateTime) = fld(value(x), MILLISECONDS_PER_DAY)
days(number::Integer) = number

const CalendarDay = Union{Dated,Integer}

yearmonthday(x::Dated) = yearmonthday(days(x))
isleapyear(x::Dated) = isleapyear(year(x))
daysinyear(x::Dated) = daysinyear(year(x))
daysinmonth(x::Dated) = daysinmonth(yearmonth(x)...)

"The year."
year(x::CalendarDay) = yearmonthday(x)[1]

"The month, from 1 to 12."
month(x::CalendarDay) = yearmonthday(x)[2]

"The day of the month."
day(x::CalendarDay) = yearmonthday(x)[3]

"The same as `day`."
dayofmonth(x::CalendarDay) = day(x)

"The tuple of year and month."
yearmonth(x::CalendarDay) = yearmonthday(x)[1:2]

"The tuple of month and day."
monthday(x::CalendarDay) = yearmonthday(x)[2:3]

"The day of the week, from 1 for Monday to 7 for Sunday."
dayofweek(x::CalendarDay) = mod1(days(x), 7)

"The day of the year, from 1."
dayofyear(x::CalendarDay) = days(x) - totaldays(year(x), 1, 0)

"The ISO week number. A week belongs to the year that has its Thursday."
week(x::CalendarDay) = cld(dayofyear(days(x) - dayofweek(x) + Thursday), 7)

"The quarter, from 1 to 4."
quarterofyear(x::CalendarDay) = cld(month(x), 3)

"The day of the quarter, from 1."
dayofquarter(x::Dated) = days(x) - days(firstdayofquarter(x)) + 1

"Which of the month's days with this weekday it is: 2 for the second Monday."
dayofweekofmonth(x::Dated) = cld(day(x), 7)

"How many days of the month have this weekday."
daysofweekinmonth(x::Dated) = dayofweekofmonth(x) + (daysinmonth(x) - day(x)) ÷ 7

"The hour, from 0 to 23."
hour(x::Union{DateTime,Time}) = value(Time(x)) ÷ unit_length(Hour)

"The minute of the hour."
minute(x::Union{DateTime,Time}) = value(Time(x)) ÷ unit_length(Minute) % 60

"The second of the minute."
second(x::Union{DateTime,Time}) = value(Time(x)) ÷ unit_length(Second) % 60

"The millisecond of the second."
millisecond(x::Union{DateTime,Time}) = value(Time(x)) ÷ unit_length(Millisecond) % 1000

"The microsecond of the millisecond."
microsecond(x::Time) = value(x) ÷ 1000 % 1000

"The nanosecond of the microsecond."
nanosecond(x::Time) = value(x) % 1000

quarter(x::CalendarDay) = quarterofyear(x)
dayofyear(y::Integer, m::Integer, d::Integer) = totaldays(y, m, d) - totaldays(y, 1, 0)

for (unit, part) in zip(UNITS, (year, quarter, month, week, day, hour, minute, second, millisecond, microsecond, nanosecond))
    @eval (::Type{$unit})(x::TimeType) = $unit($part(x))
end

for (number, name) in enumerate((:ismonday, :istuesday, :iswednesday, :isthursday, :isfriday, :issaturday, :issunday))
    @eval $name(x::Dated) = dayofweek(x) == $number
end
