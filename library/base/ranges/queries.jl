# Questions about a range that its ends and step answer: equality, membership, extremes and overlap.
# Each takes constant time.

function ==(r::AbstractRange, s::AbstractRange)
    axes(r) == axes(s) || return false
    isempty(r) && return true
    r isa OrdinalRange && s isa OrdinalRange && return first(r) == first(s) && last(r) == last(s)
    return r === s || all(i -> r[i] == s[i], eachindex(r))::Bool
end
==(r::AbstractUnitRange, s::AbstractUnitRange) = isempty(r) & isempty(s) || (first(r) == first(s)) & (last(r) == last(s))
==(r::OneTo, s::OneTo) = r.stop == s.stop

in(x::Integer, r::AbstractUnitRange{<:Integer}) = (first(r) <= x) & (x <= last(r))
function in(x::Real, r::AbstractRange{<:Real})
    (isempty(r) || !isfinite(x)) && return false
    minimum(r) <= x <= maximum(r) || return false
    iszero(step(r)) && return true
    if eltype(r) <: Integer
        return isinteger(x) && mod(convert(eltype(r), x), step(r)) == mod(first(r), step(r))
    end
    position = round(Integer, (x - first(r)) / step(r)) + 1
    return 1 <= position <= length(r) && r[position] == x
end
function in(c::AbstractChar, r::AbstractRange{<:AbstractChar})
    return !isempty(r) && minimum(r) <= c <= maximum(r) && (c == first(r) || iszero(rem(c - first(r), step(r))))
end

_nonempty(r::AbstractRange) = isempty(r) ? throw(ArgumentError("range must be non-empty")) : r
_ascends(r::AbstractRange) = step(r) >= zero(step(r))
minimum(r::AbstractRange) = min(first(_nonempty(r)), last(r))
maximum(r::AbstractRange) = max(first(_nonempty(r)), last(r))
extrema(r::AbstractRange) = (minimum(r), maximum(r))
argmin(r::AbstractRange) = _ascends(_nonempty(r)) ? firstindex(r) : lastindex(r)
argmax(r::AbstractRange) = step(_nonempty(r)) > zero(step(r)) ? lastindex(r) : firstindex(r)

issubset(r::AbstractUnitRange{<:Integer}, s::AbstractUnitRange{<:Integer}) = isempty(r) || first(r) >= first(s) && last(r) <= last(s)
union(r::OneTo, s::OneTo) = OneTo(max(r.stop, s.stop))

intersect(r::OneTo, s::OneTo) = OneTo(min(r.stop, s.stop))
intersect(r::AbstractUnitRange{<:Integer}, s::AbstractUnitRange{<:Integer}) = max(first(r), first(s)):min(last(r), last(s))
intersect(i::Integer, r::AbstractUnitRange{<:Integer}) = intersect(i:i, r)
intersect(r::AbstractUnitRange{<:Integer}, i::Integer) = intersect(i:i, r)
intersect(r::AbstractRange, v::Vector) = sort!(convert(Vector{promote_type(eltype(r), eltype(v))}, intersect(v, r)); rev=!_ascends(r))
intersect(v::Vector, r::AbstractRange) = convert(Vector{promote_type(eltype(r), eltype(v))}, unique!(filter(in(r), v)))
intersect(r::AbstractRange, s::AbstractRange, t::AbstractRange, others::AbstractRange...) = afoldl(intersect, r, s, t, others...)

# The common elements step by the least common multiple, from a point that the Chinese remainder theorem finds.
function intersect(r::OrdinalRange{<:Integer,<:Integer}, s::OrdinalRange{<:Integer,<:Integer})
    T = promote_type(eltype(r), eltype(s))
    r_step, s_step = abs(step(r)), abs(step(s))
    stride = lcm(r_step, s_step)
    none = T(first(r)):flipsign(stride, step(r)):T(first(r) - sign(step(r)))
    (isempty(r) || isempty(s)) && return none
    divisor, factor, _ = gcdx(r_step, s_step)
    gap = widen(signed(widen(first(s))) - first(r))
    iszero(rem(gap, divisor)) || return none
    common = first(r) + mod(div(gap, divisor) * factor, div(s_step, divisor)) * r_step
    lowest, highest = max(minimum(r), minimum(s)), min(maximum(r), maximum(s))
    from = lowest + mod(common - lowest, stride)
    from <= highest || return none
    ascending = T(from):stride:T(highest)
    return _ascends(r) ? ascending : reverse(ascending)
end
