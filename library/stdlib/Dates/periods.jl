# Periods: a whole number of one unit of time. Units convert exactly or not at all,
# and months never convert to days, because their length varies.

abstract type AbstractTime end

"A whole number of some unit of time."
abstract type Period <: AbstractTime end

"A period of days or a longer unit."
abstract type DatePeriod <: Period end

"A period of hours or a shorter unit."
abstract type TimePeriod <: Period end

for (supertype, units) in ((DatePeriod, (:Year, :Quarter, :Month, :Week, :Day)),
    (TimePeriod, (:Hour, :Minute, :Second, :Millisecond, :Microsecond, :Nanosecond))), unit in units
    @eval struct $unit <: $supertype
        value::Int64
        $unit(value::Number) = new(value)
    end
end

const FixedPeriod = Union{Week,Day,Hour,Minute,Second,Millisecond,Microsecond,Nanosecond}
const OtherPeriod = Union{Year,Quarter,Month}
const UNITS = (Year, Quarter, Month, Week, Day, Hour, Minute, Second, Millisecond, Microsecond, Nanosecond)

# The length of a unit: in months for the first three, and in nanoseconds for the others.
unit_length(::Type{Year}) = 12
unit_length(::Type{Quarter}) = 3
unit_length(::Type{Month}) = 1
unit_length(::Type{Week}) = 604_800_000_000_000
unit_length(::Type{Day}) = 86_400_000_000_000
unit_length(::Type{Hour}) = 3_600_000_000_000
unit_length(::Type{Minute}) = 60_000_000_000
unit_length(::Type{Second}) = 1_000_000_000
unit_length(::Type{Millisecond}) = 1_000_000
unit_length(::Type{Microsecond}) = 1_000
unit_length(::Type{Nanosecond}) = 1

"""
    Dates.value(x)

The integer inside a period, date or time.
"""
value(p::Period) = p.value

(::Type{P})(p::Period) where {P<:Period} = convert(P, p)::P
(::Type{P})(text::AbstractString) where {P<:Period} = P(parse(Int64, text))

convert(::Type{P}, p::P) where {P<:Period} = p
function convert(::Type{P}, p::Q) where {P<:Period,Q<:Period}
    p isa P && return p
    isconcretetype(P) && (P <: OtherPeriod) == (Q <: OtherPeriod) || throw(MethodError(convert, (P, p)))
    from, to = unit_length(Q), unit_length(P)
    if from >= to
        scaled, overflowed = Base.mul_with_overflow(value(p), from ÷ to)
        overflowed && throw(InexactError(:convert, P, p))
        return P(scaled)
    end
    whole, left = divrem(value(p), to ÷ from)
    left == 0 || throw(InexactError(:divexact, Int, value(p) / (to ÷ from)))
    P(whole)
end

promote_rule(::Type{P}, ::Type{Q}) where {P<:FixedPeriod,Q<:FixedPeriod} = finer_unit(P, Q)
promote_rule(::Type{P}, ::Type{Q}) where {P<:OtherPeriod,Q<:OtherPeriod} = finer_unit(P, Q)
function finer_unit(::Type{P}, ::Type{Q}) where {P,Q}
    isconcretetype(P) && isconcretetype(Q) || return Union{}
    unit_length(P) < unit_length(Q) ? P : Q
end

# The length in months or nanoseconds, wide enough never to overflow.
magnitude(p::Period) = widemul(value(p), unit_length(typeof(p)))
commensurable(a::Period, b::Period) = (a isa OtherPeriod) == (b isa OtherPeriod)

==(a::P, b::P) where {P<:Period} = value(a) == value(b)
==(a::Period, b::Period) = commensurable(a, b) ? magnitude(a) == magnitude(b) : iszero(a) && iszero(b)
isless(a::P, b::P) where {P<:Period} = value(a) < value(b)
isless(a::Period, b::Period) = commensurable(a, b) ? magnitude(a) < magnitude(b) : throw(MethodError(isless, (a, b)))
hash(p::Period, h::UInt) = hash(magnitude(p), h + (p isa OtherPeriod && !iszero(p) ? 0x9e3779b97f4a7c15 : 0x2545f4914f6cdd1d))

zero(::Union{P,Type{P}}) where {P<:Period} = P(0)
one(::Union{P,Type{P}}) where {P<:Period} = 1
iszero(p::Period) = value(p) == 0
isfinite(::Union{P,Type{P}}) where {P<:Period} = true
typemin(::Type{P}) where {P<:Period} = P(typemin(Int64))
typemax(::Type{P}) where {P<:Period} = P(typemax(Int64))
abs(p::P) where {P<:Period} = P(abs(value(p)))
sign(p::Period) = sign(value(p))
signbit(p::Period) = signbit(value(p))

"""
    Dates.default(period)

The value that this part of a date takes when it is left out.
"""
default(::Union{P,Type{P}}) where {P<:Period} = P(P <: DatePeriod ? 1 : 0)

+(p::Period) = p
-(p::P) where {P<:Period} = P(-value(p))
+(a::P, b::P) where {P<:Period} = P(value(a) + value(b))
-(a::P, b::P) where {P<:Period} = P(value(a) - value(b))
*(p::P, factor::Real) where {P<:Period} = P(value(p) * factor)
*(factor::Real, p::Period) = p * factor
*(a::AbstractArray, p::Period) = a .* p
*(p::Period, a::AbstractArray) = p .* a
/(p::P, divisor::Real) where {P<:Period} = P(value(p) / divisor)
/(a::Period, b::Period) = /(map(value, promote(a, b))...)
div(a::Period, b::Period, mode::RoundingMode) = div(map(value, promote(a, b))..., mode)
div(p::P, divisor::Real, mode::RoundingMode) where {P<:Period} = P(div(value(p), Int64(divisor), mode))

for op in (:rem, :mod, :gcd, :lcm)
    @eval function $op(a::Period, b::Period)
        x, y = promote(a, b)
        typeof(x)($op(value(x), value(y)))
    end
end
function gcdx(a::P, b::P) where {P<:Period}
    divisor, u, v = gcdx(value(a), value(b))
    P(divisor), u, v
end

Base.broadcastable(x::AbstractTime) = Ref(x)

# Lengths in one unit. A calendar unit counts with its mean length.
const DAYS_PER_MONTH = 30.436875
days(p::FixedPeriod) = Int64(magnitude(p) ÷ unit_length(Day))
days(p::OtherPeriod) = DAYS_PER_MONTH * unit_length(typeof(p)) * value(p)
toms(p::FixedPeriod) = (magnitude(p) ÷ unit_length(Millisecond)) % Int64
toms(p::OtherPeriod) = 86_400_000 * days(p)
tons(p::FixedPeriod) = value(p) * unit_length(typeof(p))
tons(p::OtherPeriod) = 1_000_000 * toms(p)

Base.sleep(p::Period) = sleep(toms(p) / 1000)
Base.Timer(delay::Period; interval::Period = Second(0)) = Timer(toms(delay) / 1000; interval = toms(interval) / 1000)
