# Sums of periods in different units, such as a month and a day.
# The parts are kept from the longest unit to the shortest, one for each unit, none zero.

"""
    Dates.CompoundPeriod(periods...)

A sum of periods. Adding it to a date adds its parts from the longest unit to the shortest.
"""
struct CompoundPeriod <: AbstractTime
    periods::Vector{Period}
    function CompoundPeriod(parts::Vector{<:Period})
        totals = Period[unit(sum(p -> p isa unit ? value(p) : 0, parts; init = 0)) for unit in UNITS]
        new(filter!(!iszero, totals))
    end
end
CompoundPeriod(parts::Period...) = CompoundPeriod(Period[parts...])

const AnyPeriod = Union{Period,CompoundPeriod}

"""
    Dates.periods(compound)

The parts of a `CompoundPeriod`.
"""
periods(c::CompoundPeriod) = c.periods
periods(p::Period) = Period[p]

convert(::Type{CompoundPeriod}, p::Period) = CompoundPeriod(p)
convert(::Type{P}, c::CompoundPeriod) where {P<:Period} = sum(P, c.periods; init = zero(P))

+(a::AnyPeriod, b::AnyPeriod) = CompoundPeriod(vcat(periods(a), periods(b)))
-(a::AnyPeriod, b::AnyPeriod) = a + -b
-(c::CompoundPeriod) = CompoundPeriod(Period[-p for p in c.periods])
zero(::Union{CompoundPeriod,Type{CompoundPeriod}}) = CompoundPeriod()

total_months(x::AnyPeriod) = sum(p -> p isa OtherPeriod ? magnitude(p) : Int128(0), periods(x); init = Int128(0))
total_nanoseconds(x::AnyPeriod) = sum(p -> p isa FixedPeriod ? magnitude(p) : Int128(0), periods(x); init = Int128(0))

"""
    canonicalize(period)

The same length of time as a `CompoundPeriod` that uses the longest units it can, with parts of one sign where possible.
"""
function canonicalize(x::AnyPeriod)
    parts = Period[]
    for (left, units) in ((total_months(x), (Year, Quarter, Month)), (total_nanoseconds(x), UNITS[4:end])), unit in units
        # Months stay months unless the caller spoke of quarters.
        unit === Quarter && !any(p -> p isa Quarter, periods(x)) && continue
        whole = (left - sum(p -> commensurable(p, unit(0)) ? magnitude(p) : Int128(0), parts; init = Int128(0))) ÷ unit_length(unit)
        push!(parts, unit(whole))
    end
    CompoundPeriod(parts)
end

==(a::AnyPeriod, b::AnyPeriod) = total_months(a) == total_months(b) && total_nanoseconds(a) == total_nanoseconds(b)
isless(a::AnyPeriod, b::AnyPeriod) = tons(a) < tons(b)
isequal(a::CompoundPeriod, b::CompoundPeriod) = a.periods == b.periods
hash(c::CompoundPeriod, h::UInt) = foldr(hash, c.periods; init = h)

toms(c::CompoundPeriod) = Float64(sum(toms, c.periods; init = 0))
tons(c::CompoundPeriod) = Float64(sum(tons, c.periods; init = 0))
