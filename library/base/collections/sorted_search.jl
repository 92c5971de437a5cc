# Binary search in a sorted vector. The keywords describe the order that the vector is in,
# and `by` is applied to the sought value too.

# The first index in `lo:hi+1` at which `reached` holds, given that it holds from some index on.
@inline function _bisect(reached, v::AbstractVector, lo::Integer, hi::Integer)
    remaining = hi - lo + 1
    while remaining > 0
        half = remaining >>> 1
        # No branch, since which way the search goes cannot be predicted.
        is_reached = reached(v[lo+half])::Bool
        lo += ifelse(is_reached, zero(half), half + one(half))
        remaining = ifelse(is_reached, half, remaining - half - 1)
    end
    lo
end

"""
    searchsortedfirst(v, x; keywords...)

The index of the first element that is not before `x`, or one past the end.
"""
function searchsortedfirst(v::AbstractVector, x; lt = isless, by = identity, rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward)
    searchsortedfirst(v, x, firstindex(v), lastindex(v), ord(lt, by, rev, order))
end
searchsortedfirst(v::AbstractVector, x, order::Ordering) = searchsortedfirst(v, x, firstindex(v), lastindex(v), order)
function searchsortedfirst(v::AbstractVector, x, lo::Integer, hi::Integer, order::Ordering)
    _bisect(y -> !lt(order, y, x), v, lo, hi)
end

"""
    searchsortedlast(v, x; keywords...)

The index of the last element that is not after `x`, or one before the start.
"""
function searchsortedlast(v::AbstractVector, x; lt = isless, by = identity, rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward)
    searchsortedlast(v, x, firstindex(v), lastindex(v), ord(lt, by, rev, order))
end
searchsortedlast(v::AbstractVector, x, order::Ordering) = searchsortedlast(v, x, firstindex(v), lastindex(v), order)
function searchsortedlast(v::AbstractVector, x, lo::Integer, hi::Integer, order::Ordering)
    _bisect(y -> lt(order, x, y), v, lo, hi) - 1
end

"""
    searchsorted(v, x; keywords...)

The range of indices of the elements that tie with `x`. If there are none it is empty, and starts where `x` belongs.
"""
function searchsorted(v::AbstractVector, x; lt = isless, by = identity, rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward)
    searchsorted(v, x, firstindex(v), lastindex(v), ord(lt, by, rev, order))
end
searchsorted(v::AbstractVector, x, order::Ordering) = searchsorted(v, x, firstindex(v), lastindex(v), order)
function searchsorted(v::AbstractVector, x, lo::Integer, hi::Integer, order::Ordering)
    start = searchsortedfirst(v, x, lo, hi, order)
    start:searchsortedlast(v, x, start, hi, order)
end

"""
    insorted(x, v; keywords...)

Whether the sorted vector `v` has an element that ties with `x`.
"""
insorted(x, v::AbstractVector; keywords...) = !isempty(searchsorted(v, x; keywords...))
insorted(x, r::AbstractRange) = x in r
