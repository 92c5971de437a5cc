# Statistics of order: the median and other quantiles. They sort no more of the data than they need.
# The forms without `!` work on a copy.

"""
    middle(x, y)
    middle(A)

The point halfway between two numbers, or between the extremes of an array.
"""
middle(x::Number) = x / 1
middle(x::Number, y::Number) = x / 2 + y / 2
middle(A::AbstractArray) = middle(extrema(A)...)

"""
    median(iterable; [dims])

The middle element in sorted order, or the point halfway between the two middle ones.
"""
median(iterable) = median!(collect(iterable))
median(A::AbstractArray; dims = :) = dims isa Colon ? median!(Base.copymutable(A)) : mapslices(median!, A; dims)

"Like `median`, but reorder the elements of `A`."
median!(A::AbstractArray) = median!(vec(A))
function median!(v::AbstractVector)
    isempty(v) && throw(ArgumentError("median of an empty array is undefined, $(repr(v))"))
    eltype(v) >: Missing && any(ismissing, v) && return missing
    undefined = findfirst(x -> x isa Number && isnan(x), v)
    undefined === nothing || return v[undefined]
    half = firstindex(v) + (length(v) - 1) ÷ 2
    partialsort!(v, half:half+iseven(length(v)))
    isodd(length(v)) ? middle(v[half]) : middle(v[half], v[half+1])
end

"""
    quantile(iterable, p; sorted = false, alpha = 1, beta = alpha)

The quantile at probability `p`, or at each of several, interpolated between neighbouring elements.
`alpha` and `beta` choose among the definitions of Hyndman and Fan.
"""
quantile(iterable, p; keywords...) = quantile!(vec(collect(iterable)), p; keywords...)

"Like `quantile`, but reorder the elements of `v`. The results go in `dest` if it is given."
quantile!(dest::AbstractArray, v::AbstractVector, p::AbstractArray; keywords...) = dest .= quantile!(v, p; keywords...)
function quantile!(v::AbstractVector, p; sorted::Bool = false, alpha::Real = 1.0, beta::Real = alpha)
    isempty(v) && throw(ArgumentError("empty data vector"))
    any(x -> ismissing(x) || (x isa Number && isnan(x)), v) &&
        throw(ArgumentError("quantiles are undefined in presence of NaNs or missing values"))
    0 <= alpha <= 1 || throw(ArgumentError("alpha parameter out of [0,1] range"))
    0 <= beta <= 1 || throw(ArgumentError("beta parameter out of [0,1] range"))
    all(q -> 0 <= q <= 1, p) || throw(ArgumentError("input probability out of [0,1] range"))
    Base.require_one_based_indexing(v)
    positions = map(q -> length(v) * q + oftype(q, alpha + q * (1 - alpha - beta)), p)
    if !sorted && !isempty(p) && length(v) > 1
        partialsort!(v, _element_before(v, minimum(positions)):_element_before(v, maximum(positions))+1)
    end
    map(position -> _interpolate(v, position), positions)
end

_element_before(v::AbstractVector, position::Real) = clamp(trunc(Int, position), 1, max(1, length(v) - 1))

function _interpolate(v::AbstractVector, position::Real)
    k = _element_before(v, position)
    a, b, weight = v[k], v[min(k + 1, end)], clamp(position - k, 0, 1)
    a isa Number && !(isfinite(a) && isfinite(b)) ? (1 - weight) * a + weight * b : a + weight * (b - a)
end
