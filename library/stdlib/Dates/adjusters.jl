# Moving a date to a landmark: the start or end of its week, month, quarter or year,
# or the nearest date in some direction that passes a test.

"The Monday of the week of `x`."
firstdayofweek(x::Dated) = oftype(x, Date(x) - Day(dayofweek(x) - 1))

"The Sunday of the week of `x`."
lastdayofweek(x::Dated) = firstdayofweek(x) + Day(6)

"The first day of the month of `x`."
firstdayofmonth(x::Dated) = typeof(x)(year(x), month(x))

"The last day of the month of `x`."
lastdayofmonth(x::Dated) = typeof(x)(year(x), month(x), daysinmonth(x))

"The first day of the quarter of `x`."
firstdayofquarter(x::Dated) = typeof(x)(year(x), 3 * quarterofyear(x) - 2)

"The last day of the quarter of `x`."
lastdayofquarter(x::Dated) = firstdayofquarter(x) + Month(3) - Day(1)

"The first day of the year of `x`."
firstdayofyear(x::Dated) = typeof(x)(year(x))

"The last day of the year of `x`."
lastdayofyear(x::Dated) = typeof(x)(year(x), 12, 31)

trunc(x::TimeType, ::Type{P}) where {P<:Period} = floor(x, P(1))

"""
    adjust(test, start; step = Day(1), limit = 10000)

The first of `start`, `start + step`, ... that passes `test`, trying at most `limit`.
"""
adjust(test::Function, start::TimeType; step::Period = Day(1), limit::Int = 10000) = adjust(test, start, step, limit)
function adjust(test::Function, start::TimeType, step::Period, limit::Int)
    for _ in 1:limit
        passed = test(start)
        passed isa Bool || throw(ArgumentError("Provided function must take a single TimeType argument and return true or false"))
        passed && return start
        start += step
    end
    throw(ArgumentError("Adjustment limit reached: $limit iterations"))
end

Date(test::Function, parts...; step::Period = Day(1), limit::Int = 10000) = adjust(test, Date(parts...), step, limit)
function DateTime(test::Function, parts...; step::Period = UNITS[clamp(length(parts) + 3, 5, 9)](1), limit::Int = 10000)
    adjust(test, DateTime(parts...), step, limit)
end
function Time(test::Function, parts...; step::Period = UNITS[clamp(length(parts) + 6, 8, 11)](1), limit::Int = 10000)
    adjust(test, Time(parts...), step, limit)
end

"""
    tonext(x, weekday; same = false)
    tonext(test, x; step = Day(1), limit = 10000, same = false)

The next date that falls on `weekday` or passes `test`. With `same`, `x` itself may be the answer.
"""
tonext(x::TimeType, weekday::Int; same::Bool = false) = tonext(y -> dayofweek(y) == weekday, x; same, limit = 7)
function tonext(test::Function, x::TimeType; step::Period = Day(1), limit::Int = 10000, same::Bool = false)
    adjust(test, same ? x : x + step, step, limit)
end

"Like `tonext`, going backwards."
toprev(x::TimeType, weekday::Int; same::Bool = false) = toprev(y -> dayofweek(y) == weekday, x; same, limit = 7)
toprev(test::Function, x::TimeType; step::Period = Day(-1), keywords...) = tonext(test, x; step, keywords...)

"The first such weekday in the month of `x`, or in its year with `of = Year`."
function tofirst(x::TimeType, weekday::Int; of::Union{Type{Year},Type{Month}} = Month)
    tonext(of === Month ? firstdayofmonth(x) : firstdayofyear(x), weekday; same = true)
end

"The last such weekday in the month of `x`, or in its year with `of = Year`."
function tolast(x::TimeType, weekday::Int; of::Union{Type{Year},Type{Month}} = Month)
    toprev(of === Month ? lastdayofmonth(x) : lastdayofyear(x), weekday; same = true)
end
