# Moving a date or time by a period, and the period between two of them.
# A step of months keeps the day of the month, or takes the month's last day if it is shorter.

-(a::T, b::T) where {T<:TimeType} = typeof(eps(T))(value(a) - value(b))
-(a::DateTime, b::Date) = a - DateTime(b)
-(a::Date, b::DateTime) = DateTime(a) - b
+(x::TimeType) = x
+(date::Date, t::Time) = DateTime(date, t)
+(t::Time, date::Date) = DateTime(date, t)

function +(date::Date, p::OtherPeriod)
    y, m, d = yearmonthday(date)
    years, month_index = fldmod(m - 1 + value(p) * unit_length(typeof(p)), 12)
    Date(y + years, month_index + 1, min(d, daysinmonth(y + years, month_index + 1)))
end
+(date::Date, p::Union{Week,Day}) = Date(UTD(value(date) + days(p)))
+(x::DateTime, p::OtherPeriod) = DateTime(Date(x) + p, Time(x))
+(x::DateTime, p::FixedPeriod) = DateTime(UTM(value(x) + toms(p)))
+(t::Time, p::TimePeriod) = Time(Nanosecond(value(t) + Int64(magnitude(p) % unit_length(Day))))

+(x::TimeType, c::CompoundPeriod) = foldl(+, c.periods; init = x)
+(p::AnyPeriod, x::TimeType) = x + p
-(x::TimeType, p::AnyPeriod) = x + -p

# Summing the periods first makes the result independent of the order in which they are written.
+(x::TimeType, a::Period, b::Period, others::Period...) = x + +(a, b, others...)
