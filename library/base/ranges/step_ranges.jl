# Ranges whose elements are exact multiples of a step from their start, such as those of integers, characters and dates.
# The constructor moves the stop onto the last element.

"""
    StepRange(start, step, stop)

The range `start:step:stop` of values that are not floats.
"""
struct StepRange{T,S} <: OrdinalRange{T,S}
    start::T
    step::S
    stop::T

    function StepRange{T,S}(start, step, stop) where {T,S}
        from = convert(T, start)
        stride = convert(S, step)
        return new{T,S}(from, stride, steprange_last(from, stride, convert(T, stop)))
    end
end
StepRange(start::T, step::S, stop::T) where {T,S} = StepRange{T,S}(start, step, stop)
StepRange{T,S}(r::AbstractRange) where {T,S} = StepRange{T,S}(first(r), step(r), last(r))
StepRange(r::OrdinalRange{T,S}) where {T,S} = StepRange{T,S}(r)
StepRange{T}(r::OrdinalRange{<:Any,S}) where {T,S} = StepRange{T,S}(r)
OrdinalRange{T,S}(r::OrdinalRange) where {T,S} = r isa OrdinalRange{T,S} ? r : StepRange{T,S}(r)

@noinline _throw_zero_step() = throw(ArgumentError("step cannot be zero"))

function steprange_last(start::Int, step::Int, stop::Int)
    step == 0 && _throw_zero_step()
    if step > 0
        stop < start && return start - 1
        return step == 1 ? stop : stop - checked_urem_int(stop - start, step)
    end
    stop > start && return start + 1
    return step == -1 ? stop : stop + checked_urem_int(start - stop, -step)
end

steprange_last(start::Char, step::Int, stop::Char) = step == 1 && start <= stop ? stop : _last_element(start, step, stop)
steprange_last(start, step, stop) = _last_element(start, step, stop)

function _last_element(start::T, step, stop) where {T}
    if start isa AbstractFloat || step isa AbstractFloat
        throw(ArgumentError("StepRange should not be used with floating point"))
    end
    start isa Integer && !isinteger(start + step) && throw(ArgumentError("StepRange{<:Integer} cannot have non-integer step"))
    iszero(step) && _throw_zero_step()
    stop == start && return stop
    ascending = step > zero(step)
    if ascending != (stop > start)
        start isa Bool && return !start
        unit = start isa Integer ? oneunit(start) : start isa Rational ? abs(step) : oneunit(step isa Integer ? step : stop - start)
        return convert(T, ascending ? start - unit : start + unit)
    end
    if start isa BitInteger && step isa BitInteger
        excess = rem(_distance(start, stop), uabs(step)) % T
        return ascending ? stop - excess : stop + excess
    end
    return convert(T, ascending ? stop - rem(stop - start, step) : stop + rem(start - stop, step))
end

# The gap between two machine integers, which always fits in the unsigned type.
_distance(a::BitInteger, b::BitInteger) = unsigned(a < b ? b - a : a - b)

first(r::StepRange) = r.start
last(r::StepRange) = r.stop
step(r::StepRange) = r.step
firstindex(::StepRange) = 1
lastindex(r::StepRange) = length(r)

isempty(r::StepRange) = (r.start != r.stop) & ((r.step > zero(r.step)) != (r.stop > r.start))
isempty(r::StepRange{Int,Int}) = Core.ifelse(r.step > 0, r.stop < r.start, r.stop > r.start)

function length(r::StepRange{Int,Int})
    # Without a branch, so that the whole of it can leave a loop.
    steps = checked_udiv_int(flipsign_int(r.stop - r.start, r.step), flipsign_int(r.step, r.step))
    return Core.ifelse(isempty(r), 0, steps + 1)
end
@inline function getindex(r::StepRange{Int,Int}, i::Int)
    @boundscheck ult_int(i - 1, length(r)) || throw_boundserror(r, i)
    return r.start + (i - 1) * r.step
end
length(r::StepRange{Char,Int}) = length(_new(StepRange{Int,Int}, Int(r.start), r.step, Int(r.stop)))
function length(r::OrdinalRange{T}) where {T}
    if T <: BitInteger && step(r) isa BitInteger
        L = T <: NarrowInteger ? Int : typeof(last(r) - first(r))
        return isempty(r) ? zero(L) : div(_distance(first(r), last(r)), uabs(step(r))) % L + one(L)
    end
    steps = Integer(last(r) < first(r) ? div(first(r) - last(r), -step(r)) : div(last(r) - first(r), step(r)))
    return isempty(r) ? zero(steps + one(steps)) : steps + one(steps)
end
function checked_length(r::StepRange{T}) where {T<:Union{Int64,UInt64,Int128,UInt128}}
    count = length(r)
    count > 0 || isempty(r) || throw(OverflowError("the length of $r overflows for type $T"))
    return count
end

@inline iterate(r::StepRange{Int,Int}) = isempty(r) ? nothing : (r.start, r.start)
@inline function iterate(r::StepRange{Int,Int}, current::Int)
    current == r.stop && return nothing
    next = current + r.step
    return (next, next)
end
