# Ranges defined by a reference point, a step and a length, which is how floats are stepped.
# Where the ends and the step are close to simple fractions, the range is built from those fractions.

"""
    StepRangeLen(ref, step, len, offset=1)

The range of `len` elements whose element `i` is `ref + (i - offset) * step`.
"""
struct StepRangeLen{T,R,S,L<:Integer} <: AbstractRange{T}
    ref::R
    step::S
    len::L
    offset::L

    function StepRangeLen{T,R,S,L}(ref, step, len::Integer, offset::Integer=1) where {T,R,S,L<:Integer}
        if T <: Integer && !(ref isa TwicePrecision) && !isinteger(ref + step)
            throw(ArgumentError("StepRangeLen{<:Integer} cannot have non-integer step"))
        end
        len >= 0 || throw(ArgumentError("length cannot be negative, got $len"))
        1 <= offset <= max(1, len) || throw(ArgumentError("StepRangeLen: offset must be in [1,$len], got $offset"))
        return new{T,R,S,L}(ref, step, len, offset)
    end
end
StepRangeLen{T,R,S}(ref, step, len::Integer, offset::Integer=1) where {T,R,S} =
    StepRangeLen{T,R,S,promote_type(Int, typeof(len))}(ref, step, len, offset)
StepRangeLen{T}(ref::R, step::S, len::Integer, offset::Integer=1) where {T,R,S} = StepRangeLen{T,R,S}(ref, step, len, offset)
StepRangeLen(ref, step, len::Integer, offset::Integer=1) =
    StepRangeLen{ref isa TwicePrecision ? eltype(ref) : typeof(ref + zero(step))}(ref, step, len, offset)

const PreciseRange{T} = StepRangeLen{T,<:TwicePrecision,<:TwicePrecision}

StepRangeLen(r::AbstractRange{T}) where {T} = StepRangeLen{T}(r)
function StepRangeLen{T}(r::AbstractRange) where {T}
    T <: IEEEFloat && !(r isa StepRangeLen{T}) && return range_start_step_length(_same_fraction(T, first(r)), _same_fraction(T, step(r)), length(r))
    return r isa StepRangeLen ? StepRangeLen{T}(r.ref, r.step, r.len, r.offset) : StepRangeLen{T}(T(first(r)), T(step(r)), length(r))
end
StepRangeLen{T,R,S}(r::AbstractRange) where {T,R,S} = StepRangeLen{T,R,S,Int}(r)
function StepRangeLen{T,R,S,L}(r::AbstractRange) where {T,R,S,L<:Integer}
    source = R <: TwicePrecision ? StepRangeLen{T}(r) : r
    source isa StepRangeLen || return StepRangeLen{T,R,S,L}(first(r), step(r), length(r))
    return StepRangeLen{T,R,S,L}(source.ref, source.step, source.len, source.offset)
end

length(r::StepRangeLen) = r.len
isempty(r::StepRangeLen) = iszero(r.len)
firstindex(::StepRangeLen) = 1
first(r::StepRangeLen) = unsafe_getindex(r, 1)
last(r::StepRangeLen) = unsafe_getindex(r, r.len)
step(r::StepRangeLen{T}) where {T} = T <: AbstractFloat || r.step isa TwicePrecision ? T(r.step) : r.step
step_hp(r::StepRangeLen) = r.step
step_hp(r::AbstractRange) = step(r)

unsafe_getindex(r::StepRangeLen{T}, i::Integer) where {T} = T(r.ref + (oftype(r.offset, i) - r.offset) * r.step)
@inline function unsafe_getindex(r::PreciseRange{T}, i::Integer) where {T}
    steps = i % Int - r.offset % Int
    ref = r.ref
    shift = steps * r.step.hi
    high = ref.hi + shift
    lost = abs(ref.hi) < abs(shift) ? (shift - high) + ref.hi : (ref.hi - high) + shift
    return T(high + (lost + (steps * r.step.lo + ref.lo)))
end

@inline function iterate(r::StepRangeLen, done::Integer=zero(r.len))
    done < r.len || return nothing
    i = done + oneunit(done)
    return (unsafe_getindex(r, i), i)
end

function show(io::IO, r::StepRangeLen)
    iszero(step(r)) && return print(io, "StepRangeLen(", repr(first(r)), ", ", repr(step(r)), ", ", repr(length(r)), ")")
    print(io, repr(first(r)), ':', repr(step(r)), ':', repr(last(r)))
end

# A range of narrower floats gets its extra precision from `Float64`.
_float_range(::Type{Float64}, ref::TwicePrecision{Float64}, step::TwicePrecision{Float64}, len::Integer, offset::Integer) =
    StepRangeLen{Float64}(ref, step, len, offset)
_float_range(::Type{T}, ref::TwicePrecision{Float64}, step::TwicePrecision{Float64}, len::Integer, offset::Integer) where {T<:IEEEFloat} =
    StepRangeLen{T}(Float64(ref), Float64(step), len, offset)
_literal_range(start::T, step::T, len::Integer) where {T<:IEEEFloat} =
    _float_range(T, TwicePrecision(Float64(start)), TwicePrecision(Float64(step)), len, 1)

# A fraction of small terms that rounds to `x`, from its continued fraction. The denominator is zero if there is none.
function _simple_fraction(x::T) where {T<:IEEEFloat}
    limit = T === Float64 ? 16777216 : 2048
    top, previous_top, bottom, previous_bottom = 1, 0, 0, 1
    rest = x
    while abs(rest) <= limit
        term = unsafe_trunc(Int, rest)
        top, previous_top = term * top + previous_top, top
        bottom, previous_bottom = term * bottom + previous_bottom, bottom
        max(abs(top), abs(bottom)) <= limit || break
        T(top) / T(bottom) == x && return (flipsign(top, bottom), abs(bottom))
        rest = inv(rest - term)
    end
    return (0, 0)
end

# `x` as a `T`. If it stands for a simple fraction, that is what is converted, and not its rounding error.
function _same_fraction(::Type{T}, x::Real) where {T<:IEEEFloat}
    top, bottom = x isa IEEEFloat ? _simple_fraction(x) : (0, 0)
    return bottom == 0 ? T(x) : T(top / bottom)
end

# `(a, b, d)` for which `x` is `a/d` and `y` is `b/d`, with `d == 0` if there are no such small integers.
function _common_fractions(x::T, y::T) where {T<:IEEEFloat}
    x_top, x_bottom = _simple_fraction(x)
    y_top, y_bottom = _simple_fraction(y)
    (x_bottom == 0 || y_bottom == 0) && return (0, 0, 0)
    bottom = lcm(x_bottom, y_bottom)
    a = x_top * div(bottom, x_bottom)
    b = y_top * div(bottom, y_bottom)
    return max(abs(a), abs(b)) <= maxintfloat(T) ? (a, b, bottom) : (0, 0, 0)
end

# The range from `start/bottom` by `step/bottom`. Its reference is the element nearest to zero, where errors would show most.
function _fraction_range(::Type{T}, start::Integer, step::Integer, len::Integer, bottom::Integer) where {T<:IEEEFloat}
    offset = len < 2 || step == 0 ? 1 : unsafe_trunc(Int, round(clamp(1 - start / step, 1.0, Float64(len))))
    ref = _twice_ratio(start + (offset - 1) * step, bottom)
    return _float_range(T, ref, _with_room_for_index(_twice_ratio(step, bottom), len, offset), len, offset)
end

@assume_effects :foldable function (::Colon)(start::T, step::T, stop::T) where {T<:IEEEFloat}
    iszero(step) && throw(ArgumentError("range step cannot be zero"))
    start_top, step_top, bottom = _common_fractions(start, step)
    stop_top, stop_bottom = _simple_fraction(stop)
    if bottom != 0 && stop_bottom != 0
        steps = fld(widemul(stop_top, bottom) - widemul(start_top, stop_bottom), widemul(step_top, stop_bottom))
        len = signbit(steps) ? 0 : Int(steps) + 1
        # Fractions that only happen to be near the floats may stop one step too early.
        beyond = start + len * step
        (step > 0 ? beyond > stop : beyond < stop) && return _fraction_range(T, start_top, step_top, len, bottom)
    end
    return _literal_range(start, step, _count_steps(start, step, stop))
end

function _count_steps(start::Real, step::Real, stop::Real)
    estimate = (stop - start) / step
    estimate <= 0 && return estimate == 0 ? 1 : 0
    steps = round(Int, estimate)
    reached = start + steps * step
    return steps + 1 - (start < stop < reached || start > stop > reached)
end

function range_start_step_length(start::T, step::T, len::Integer) where {T<:IEEEFloat}
    start_top, step_top, bottom = _common_fractions(start, step)
    return bottom == 0 ? _literal_range(start, step, len) : _fraction_range(T, start_top, step_top, len, bottom)
end

function _check_endpoints(start, stop, len::Integer)
    len >= 0 || throw(ArgumentError("range($start, stop=$stop, length=$len): negative length"))
    len == 1 && start != stop && throw(ArgumentError("range($start, stop=$stop, length=$len): endpoints differ"))
    return nothing
end

function range_start_stop_length(start::T, stop::T, len::Integer) where {T<:IEEEFloat}
    _check_endpoints(start, stop, len)
    len < 2 && return _literal_range(start, len == 0 ? start - stop : zero(T), len)
    start == stop && return _literal_range(start, zero(T), len)
    isfinite(start) && isfinite(stop) || throw(ArgumentError("start and stop must be finite, got $start and $stop"))
    start_top, stop_top, bottom = _common_fractions(start, stop)
    if bottom != 0
        steps = len - 1
        return _fraction_range(T, widemul(start_top, steps), widen(stop_top - start_top), len, widemul(bottom, steps))
    end
    from, to = Float64(start), Float64(stop)
    gap = TwicePrecision(to) - from
    step = isfinite(gap.hi) ? gap / (len - 1) : TwicePrecision(to) / (len - 1) - TwicePrecision(from) / (len - 1)
    offset = unsafe_trunc(Int, round(clamp(1 - from / step.hi, 1.0, Float64(len))))
    ref = 2 * offset <= len + 1 ? from + (offset - 1) * step : to - (len - offset) * step
    r = _float_range(T, ref, _with_room_for_index(step, len, offset), len, offset)
    isfinite(first(r)) && isfinite(last(r)) || throw(ArgumentError("a range from $start to $stop is too wide to step through; use `LinRange`"))
    return r
end
