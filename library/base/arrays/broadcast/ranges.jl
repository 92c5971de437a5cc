# Broadcasts whose result is again a range: shifting, scaling, negating and adding ranges.
# They take constant time and allocate nothing.

using Base: _shift_range, _scale_range, _divide_range, _subtract_range

const Linear = DefaultArrayStyle{1}

broadcasted(::Linear, ::typeof(+), r::AbstractRange) = r
broadcasted(::Linear, ::typeof(-), r::AbstractRange) = -r
broadcasted(::Linear, ::typeof(+), a::AbstractRange, b::AbstractRange) = length(a) == length(b) ? a + b : Broadcasted(+, (a, b))
broadcasted(::Linear, ::typeof(-), a::AbstractRange, b::AbstractRange) = length(a) == length(b) ? a - b : Broadcasted(-, (a, b))

broadcasted(::Linear, ::typeof(+), r::AbstractRange, x::Number) = _shift_range(r, x)
broadcasted(::Linear, ::typeof(+), x::Number, r::AbstractRange) = _shift_range(r, x)
broadcasted(::Linear, ::typeof(-), r::AbstractRange, x::Number) = _shift_range(r, -x)
broadcasted(::Linear, ::typeof(-), r::AbstractUnitRange, x::Integer) = first(r)-x:last(r)-x
broadcasted(::Linear, ::typeof(-), r::StepRange, x::Integer) = first(r)-x:step(r):last(r)-x
broadcasted(::Linear, ::typeof(-), x::Number, r::AbstractRange) = _subtract_range(x, r)
broadcasted(::Linear, ::typeof(*), x::Number, r::AbstractRange) = eltype(r) <: Number ? _scale_range(r, x) : Broadcasted(*, (x, r))
broadcasted(::Linear, ::typeof(*), r::AbstractRange, x::Number) = eltype(r) <: Number ? _scale_range(r, x) : Broadcasted(*, (r, x))
broadcasted(::Linear, ::typeof(/), r::AbstractRange, x::Number) = _divide_range(r, x)
broadcasted(::Linear, ::typeof(\), x::Number, r::AbstractRange) = _divide_range(r, x)

broadcasted(::Linear, ::typeof(big), r::UnitRange) = big(first(r)):big(last(r))
broadcasted(::Linear, ::typeof(big), r::StepRange) = big(first(r)):big(step(r)):big(last(r))
broadcasted(::Linear, ::typeof(big), r::LinRange) = LinRange(big(r.start), big(r.stop), length(r))

for op in (:+, :-)
    @eval broadcasted(::typeof($op), box::CartesianIndices{N}, by::CartesianIndex{N}) where {N} =
        CartesianIndices(map((r, k) -> broadcasted($op, r, k), box.indices, by.I))
end
broadcasted(::typeof(+), by::CartesianIndex{N}, box::CartesianIndices{N}) where {N} = broadcasted(+, box, by)
broadcasted(::typeof(-), from::CartesianIndex{N}, box::CartesianIndices{N}) where {N} =
    CartesianIndices(map(_subtract_range, from.I, box.indices))
