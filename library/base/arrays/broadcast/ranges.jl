# Broadcasts whose result is again a range: shifting, scaling, negating and adding ranges.
# They take constant time and allocate nothing.

const Linear = DefaultArrayStyle{1}

broadcasted(::Linear, ::typeof(+), r::AbstractRange) = r
broadcasted(::Linear, ::typeof(-), r::AbstractRange) = -r
broadcasted(::Linear, ::typeof(+), a::AbstractRange, b::AbstractRange) = length(a) == length(b) ? a + b : Broadcasted(+, (a, b))
broadcasted(::Linear, ::typeof(-), a::AbstractRange, b::AbstractRange) = length(a) == length(b) ? a - b : Broadcasted(-, (a, b))

@inline broadcasted(::Linear, ::typeof(+), r::AbstractRange, x::Number) = _shifted(+, r, x)
@inline broadcasted(::Linear, ::typeof(+), x::Number, r::AbstractRange) = _shifted(+, r, x)
@inline broadcasted(::Linear, ::typeof(-), r::AbstractRange, x::Number) = _shifted(-, r, x)
broadcasted(::Linear, ::typeof(-), x::Number, r::AbstractRange) = _reflected(x, r)
broadcasted(::Linear, ::typeof(*), x::Number, r::AbstractRange) = _scaled(y -> x * y, r, x)
broadcasted(::Linear, ::typeof(*), r::AbstractRange, x::Number) = _scaled(y -> y * x, r, x)
broadcasted(::Linear, ::typeof(/), r::AbstractRange, x::Number) = _scaled(y -> y / x, r, float(x))
broadcasted(::Linear, ::typeof(\), x::Number, r::AbstractRange) = _scaled(y -> y / x, r, float(x))

_shifted(op, r::AbstractRange, x::Number) = range(op(first(r), x); step = step(r), length = length(r))
@inline _shifted(op, r::AbstractUnitRange, x::Integer) = op(first(r), x):op(last(r), x)
_shifted(op, r::OrdinalRange, x::Integer) = op(first(r), x):step(r):op(last(r), x)
_shifted(op, r::LinRange, x::Number) = LinRange(op(r.start, x), op(r.stop, x), length(r))
_shifted(op, r::StepRangeLen{T}, x::Number) where {T} =
    StepRangeLen{typeof(op(T(r.ref), x))}(op(r.ref, x), r.step, length(r), r.offset)

_reflected(x::Number, r::AbstractRange) = range(x - first(r); step = -_signed(step(r)), length = length(r))
_reflected(x::Integer, r::OrdinalRange) = x-first(r):-_signed(step(r)):x-last(r)
_reflected(x::Number, r::LinRange) = LinRange(x - r.start, x - r.stop, length(r))
_reflected(x::Number, r::StepRangeLen{T}) where {T} = StepRangeLen{typeof(x - T(r.ref))}(x - r.ref, -r.step, length(r), r.offset)
_signed(step) = step isa Unsigned ? signed(step) : step

function _scaled(scale, r::AbstractRange, factor::Number)
    start, stride = scale(first(r)), scale(step(r))
    factor isa AbstractFloat && r isa OrdinalRange ? range(start; step = stride, length = length(r)) : StepRangeLen(start, stride, length(r))
end
_scaled(scale, r::LinRange, ::Number) = LinRange(scale(r.start), scale(r.stop), length(r))
_scaled(scale, r::StepRangeLen{T}, ::Number) where {T} =
    StepRangeLen{typeof(scale(T(r.ref)))}(scale(r.ref), _short_step(scale(r.step), r), length(r), r.offset)

# The high part of a step in twice the precision must stay short enough that multiplying it by an index is exact.
_short_step(step, ::StepRangeLen) = step
_short_step(step::Base.TwicePrecision{T}, r::StepRangeLen) where {T<:Base.IEEEFloat} =
    Base.twiceprecision(step, Base.nbitslen(T, length(r), r.offset))

broadcasted(::Linear, ::typeof(big), r::UnitRange) = big(first(r)):big(last(r))
broadcasted(::Linear, ::typeof(big), r::StepRange) = big(first(r)):big(step(r)):big(last(r))
broadcasted(::Linear, ::typeof(big), r::LinRange) = LinRange(big(r.start), big(r.stop), length(r))

for op in (:+, :-)
    @eval broadcasted(::typeof($op), box::CartesianIndices{N}, by::CartesianIndex{N}) where {N} =
        CartesianIndices(map((r, k) -> _shifted($op, r, k), box.indices, by.I))
end
broadcasted(::typeof(+), by::CartesianIndex{N}, box::CartesianIndices{N}) where {N} = broadcasted(+, box, by)
broadcasted(::typeof(-), from::CartesianIndex{N}, box::CartesianIndices{N}) where {N} =
    CartesianIndices(map(_reflected, from.I, box.indices))
