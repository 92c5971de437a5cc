# The Gregorian calendar on plain integers. Days are numbered from 0001-01-01, which is day 1 and a Monday.
# The conversions count in 400-year eras whose years begin in March, so that the leap day comes last.

const DAYS_PER_ERA = 146_097
const MARCH_OF_YEAR_ZERO = -305

"""
    isleapyear(date_or_year)

Whether the year has 366 days.
"""
isleapyear(y::Integer) = y % 4 == 0 && (y % 100 != 0 || y % 400 == 0)

"""
    daysinyear(date_or_year)

The number of days in the year.
"""
daysinyear(y::Integer) = 365 + isleapyear(y)

"""
    daysinmonth(date)
    daysinmonth(year, month)

The number of days in the month.
"""
daysinmonth(y::Integer, m::Integer) = m == 2 ? 28 + isleapyear(y) : m in (4, 6, 9, 11) ? 30 : 31

function totaldays(y::Integer, m::Integer, d::Integer)
    era, year_of_era = fldmod(m <= 2 ? y - 1 : y, 400)
    day_of_year = (153 * mod(m - 3, 12) + 2) ÷ 5 + d - 1
    MARCH_OF_YEAR_ZERO + era * DAYS_PER_ERA + 365 * year_of_era + year_of_era ÷ 4 - year_of_era ÷ 100 + day_of_year
end

"""
    yearmonthday(date)

The tuple of year, month and day.
"""
function yearmonthday(number::Integer)
    era, day_of_era = fldmod(number - MARCH_OF_YEAR_ZERO, DAYS_PER_ERA)
    year_of_era = (day_of_era - day_of_era ÷ 1460 + day_of_era ÷ 36524 - day_of_era ÷ 146096) ÷ 365
    day_of_year = day_of_era - (365 * year_of_era + year_of_era ÷ 4 - year_of_era ÷ 100)
    months_since_march = (5 * day_of_year + 2) ÷ 153
    m = mod1(months_since_march + 3, 12)
    (400 * era + year_of_era + (m <= 2), m, day_of_year - (153 * months_since_march + 2) ÷ 5 + 1)
end

const Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday = 1, 2, 3, 4, 5, 6, 7
const Mon, Tue, Wed, Thu, Fri, Sat, Sun = 1, 2, 3, 4, 5, 6, 7
const January, February, March, April, May, June = 1, 2, 3, 4, 5, 6
const July, August, September, October, November, December = 7, 8, 9, 10, 11, 12
const Jan, Feb, Mar, Apr, Jun, Jul, Aug, Sep, Oct, Nov, Dec = 1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12
