# Shifting, scaling and adding ranges, each of which gives a range.
# Broadcasting calls these instead of building an array.

_element_after(op, r::AbstractRange{T}, x) where {T} = typeof(op(first(r), x))

# `r .+ x`
_shift_range(r::AbstractRange, x::Number) = range_start_step_length(first(r) + x, step(r), length(r))
_shift_range(r::AbstractUnitRange, x::Union{Integer,Rational}) = (first(r) + x):(last(r) + x)
_shift_range(r::StepRange{<:Union{Integer,AbstractChar}}, x::Integer) = (first(r) + x):step(r):(last(r) + x)
_shift_range(r::LinRange, x::Number) = LinRange(r.start + x, r.stop + x, r.len)
function _shift_range(r::StepRangeLen, x::Number)
    x isa Real || return StepRangeLen(first(r) + x, step(r), r.len)
    return StepRangeLen{_element_after(+, r, x)}(r.ref + x, r.step, r.len, r.offset)
end

# `r .* x`
_scale_range(r::AbstractRange, x::Number) = _with_elements(*, r, x)
_scale_range(r::OrdinalRange{<:Integer}, x::Integer) = StepRangeLen(first(r) * x, step(r) * x, length(r))

# `r ./ x`
_divide_range(r::AbstractRange, x::Number) = _with_elements(/, r, x)

_with_elements(op, r::AbstractRange, x::Number) = range_start_step_length(op(first(r), x), op(step(r), x), length(r))
_with_elements(op, r::LinRange, x::Number) = LinRange(op(r.start, x), op(r.stop, x), r.len)
function _with_elements(op, r::StepRangeLen, x::Number)
    x isa Real || return StepRangeLen(op(first(r), x), op(step(r), x), r.len)
    return _restepped(_element_after(op, r, x), op(r.ref, x), op(r.step, x), r.len, r.offset)
end

# `x .- r`
_subtract_range(x::Number, r::AbstractRange) = _shift_range(-r, x)
_subtract_range(x::Integer, r::OrdinalRange{<:Integer}) = (x - first(r)):-signed(step(r)):(x - last(r))

-(r::AbstractRange) = range_start_step_length(-first(r), -step(r), length(r))
-(r::OrdinalRange{<:Signed}) = -first(r):-step(r):-last(r)
-(r::StepRangeLen{T}) where {T} = StepRangeLen{T}(-r.ref, -r.step, r.len, r.offset)
-(r::LinRange) = typeof(r)(-r.start, -r.stop, r.len)

function _common_length(r::AbstractRange, s::AbstractRange)
    length(r) == length(s) ||
        throw(DimensionMismatch("argument dimensions must match: length of r1 is $(length(r)), length of r2 is $(length(s))"))
    return length(r)
end

function _combine_ranges(op, r::AbstractRange, s::AbstractRange)
    len = _common_length(r, s)
    r isa OrdinalRange && s isa OrdinalRange && return StepRangeLen(op(first(r), first(s)), op(step(r), step(s)), len)
    r isa StepRangeLen{<:IEEEFloat} && s isa StepRangeLen{<:IEEEFloat} && return _combine_ranges(op, promote(r, s)...)
    (r isa LinRange || s isa LinRange) && return LinRange(op(first(r), first(s)), op(last(r), last(s)), len)
    return range_start_step_length(op(first(r), first(s)), op(step(r), step(s)), len)
end
function _combine_ranges(op, r::StepRangeLen{T}, s::StepRangeLen{T}) where {T<:AbstractFloat}
    len = _common_length(r, s)
    r.ref isa TwicePrecision && s.ref isa TwicePrecision || typeof(r) === typeof(s) ||
        return range_start_step_length(op(first(r), first(s)), op(step(r), step(s)), len)
    return _restepped(T, op(r.ref, s.ref + (r.offset - s.offset) * s.step), op(r.step, s.step), len, r.offset)
end
+(r::AbstractRange, s::AbstractRange) = _combine_ranges(+, r, s)
-(r::AbstractRange, s::AbstractRange) = _combine_ranges(-, r, s)

function sum(r::AbstractRange{<:Real})
    n = length(r)
    pairs = iseven(n) ? (step(r) * (n - 1)) * (n >> 1) : (step(r) * n) * ((n - 1) >> 1)
    return n * first(r) + pairs
end
function sum(r::StepRangeLen{T}) where {T<:IEEEFloat}
    steps = TwicePrecision{Float64}(r.len) * (r.len + 1 - 2 * r.offset) / 2
    return T(TwicePrecision{Float64}(r.len) * r.ref + steps * r.step)
end

mod(i::Integer, r::OneTo) = mod1(i, last(r))
mod(i::Integer, r::AbstractUnitRange{<:Integer}) = mod(i - first(r), length(r)) + first(r)
