# Ranges of dates, times and periods. Each element is computed from the start,
# so that stepping by months from the 31st does not drift to the 28th.

const TimeRange = StepRange{<:Union{TimeType,Period},<:Period}

(::Colon)(start::Date, stop::Date) = start:Day(1):stop
(::Colon)(start::T, step::Period, stop::T) where {T<:Union{TimeType,Period}} = StepRange{T,typeof(step)}(start, step, stop)

# How many whole steps lead from `start` towards `stop`, rounded down. It is negative if `stop` lies behind.
whole_steps(start::T, stop::T, step::FixedPeriod) where {T<:TimeType} = Int64(fld(magnitude(stop - start), magnitude(step)))
whole_steps(start::Period, stop::Period, step::Period) = Int64(fld(magnitude(stop) - magnitude(start), magnitude(step)))
function whole_steps(start::T, stop::T, step::OtherPeriod) where {T<:Dated}
    n = Int64(fld(12 * (year(stop) - year(start)) + month(stop) - month(start), magnitude(step)))
    reached = start + n * step
    n - (value(step) > 0 ? reached > stop : reached < stop)
end

function Base.steprange_last(start::T, step::Period, stop::T) where {T<:Union{TimeType,Period}}
    iszero(step) && throw(ArgumentError("step cannot be zero"))
    n = whole_steps(start, stop, step)
    n >= 0 ? oftype(start, start + n * step) : oftype(start, start - sign(step) * (start isa Period ? T(1) : eps(start)))
end

Base.length(r::TimeRange) = max(0, whole_steps(r.start, r.stop, r.step) + 1)
Base.isempty(r::TimeRange) = length(r) == 0
Base.iterate(r::TimeRange, (i, n)::Tuple{Int,Int} = (0, length(r))) = i < n ? (oftype(r.start, r.start + i * r.step), (i + 1, n)) : nothing

function Base.getindex(r::TimeRange, i::Int)
    1 <= i <= length(r) || throw(BoundsError(r, i))
    oftype(r.start, r.start + (i - 1) * r.step)
end

function Base.in(x::T, r::StepRange{T,<:Period}) where {T<:Union{TimeType,Period}}
    n = whole_steps(r.start, x, r.step)
    0 <= n < length(r) && r[n+1] == x
end

+(r::StepRange{<:TimeType}, p::Period) = first(r)+p:step(r):last(r)+p
+(p::Period, r::StepRange{<:TimeType}) = r + p
-(r::StepRange{<:TimeType}, p::Period) = r + -p
