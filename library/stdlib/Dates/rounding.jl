# Rounding a date, time or period to a multiple of a period. Multiples are counted from
# the start of year 0, or for weeks from its first Monday; a tie rounds up.

const WEEKEPOCH = value(Date(0, 1, 3))

check_precision(p::Period) = value(p) >= 1 ? value(p) : throw(DomainError(p))

floor(date::Date, p::Day) = Date(UTD(value(date) - mod(value(date) - DATEEPOCH, check_precision(p))))
floor(date::Date, p::Week) = Date(UTD(value(date) - mod(value(date) - WEEKEPOCH, 7 * check_precision(p))))
function floor(date::Date, p::OtherPeriod)
    months = 12 * year(date) + month(date) - 1
    y, month_index = fldmod(months - mod(months, check_precision(p) * unit_length(typeof(p))), 12)
    Date(y, month_index + 1)
end
floor(x::DateTime, p::DatePeriod) = DateTime(floor(Date(x), p))
function floor(x::DateTime, p::TimePeriod)
    check_precision(p)
    x - Millisecond(mod(datetime2epochms(x), value(Millisecond(p))))
end
floor(t::Time, p::TimePeriod) = Time(Nanosecond(floor(t.instant, p)))
function floor(x::FixedPeriod, p::P) where {P<:FixedPeriod}
    check_precision(p)
    P(fld(magnitude(x), magnitude(p)) * value(p))
end

const Roundable = Union{TimeType,FixedPeriod}

"""
    Dates.floorceil(x, precision)

The tuple of `floor` and `ceil`.
"""
function floorceil(x::Roundable, p::Period)
    below = floor(x, p)
    below, below == x ? below : below + p
end

ceil(x::Roundable, p::Period) = floorceil(x, p)[2]

function round(x::Roundable, p::Period, mode::RoundingMode = RoundNearestTiesUp)
    below, above = floorceil(x, p)
    mode === RoundDown && return below
    mode === RoundUp && return above
    mode === RoundNearestTiesUp || throw(DomainError(p))
    x isa Period && return 2 * magnitude(x) < magnitude(below) + magnitude(above) ? below : above
    # For a `Time`, `above` may have wrapped around midnight.
    2 * (x - below) < (x isa Time ? p : above - below) ? below : above
end

floor(x::Roundable, ::Type{P}) where {P<:Period} = floor(x, P(1))
ceil(x::Roundable, ::Type{P}) where {P<:Period} = ceil(x, P(1))
round(x::Roundable, ::Type{P}, mode::RoundingMode = RoundNearestTiesUp) where {P<:Period} = round(x, P(1), mode)
