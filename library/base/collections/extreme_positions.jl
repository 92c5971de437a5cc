# Where a collection has its largest or smallest value. The first of equals wins,
# and `NaN` or `missing` wins over every ordered value in both directions.

# One machine comparison settles most elements, without the total order's care for `NaN` and signed zeros.
_plainly_loses(beaten, best, value) = false
_plainly_loses(beaten::Union{typeof(isless),typeof(isgreater)}, best::T, value::T) where {T<:IEEEFloat} = beaten === isless ? value < best : value > best

# `beaten(best, value)` says whether `value` replaces `best`.
function _find_extreme(f, beaten, domain)
    entries = pairs(domain)
    next = iterate(entries)
    next === nothing && throw(MethodError(reduce_empty, (beaten, eltype(domain))))
    position, best = next[1].first, f(next[1].second)
    while true
        next = iterate(entries, next[2])
        next === nothing && return (best, position)
        value = f(next[1].second)
        if beaten(best, value)
            position, best = next[1].first, value
        end
    end
end
function _find_extreme(f, beaten, v::Vector)
    isempty(v) && throw(MethodError(reduce_empty, (beaten, eltype(v))))
    position, best = 1, f(v[1])
    for i in 2:length(v)
        value = f(v[i])
        if !_plainly_loses(beaten, best, value) && beaten(best, value)
            position, best = i, value
        end
    end
    (best, position)
end
_find_extreme(f, beaten, a::AbstractArray, dims) = dims isa Colon ? _find_extreme(f, beaten, a) : _findminmax_dims(f, beaten, a, dims)

"""
    findmax([f,] collection; [dims])

The largest element, or largest value of `f`, and its index or key.
"""
findmax(itr) = _find_extreme(identity, isless, itr)
findmax(f, domain) = _find_extreme(f, isless, domain)
findmax(a::AbstractArray; dims = :) = _find_extreme(identity, isless, a, dims)
findmax(f, a::AbstractArray; dims = :) = _find_extreme(f, isless, a, dims)

"""
    findmin([f,] collection; [dims])

The smallest element, or smallest value of `f`, and its index or key.
"""
findmin(itr) = _find_extreme(identity, isgreater, itr)
findmin(f, domain) = _find_extreme(f, isgreater, domain)
findmin(a::AbstractArray; dims = :) = _find_extreme(identity, isgreater, a, dims)
findmin(f, a::AbstractArray; dims = :) = _find_extreme(f, isgreater, a, dims)

function _extreme_argument(f, beaten, domain)
    mapfoldl_impl(x -> (f(x), x), (best, next) -> beaten(best[1], next[1]) ? next : best, _InitialValue(), domain)[2]
end

"""
    argmax(collection; [dims])
    argmax(f, domain)

The index or key of the largest element, or the element of `domain` at which `f` is largest.
"""
argmax(itr) = findmax(itr)[2]
argmax(a::AbstractArray; dims = :) = _find_extreme(identity, isless, a, dims)[2]
argmax(f, domain) = _extreme_argument(f, isless, domain)

"""
    argmin(collection; [dims])
    argmin(f, domain)

The index or key of the smallest element, or the element of `domain` at which `f` is smallest.
"""
argmin(itr) = findmin(itr)[2]
argmin(a::AbstractArray; dims = :) = _find_extreme(identity, isgreater, a, dims)[2]
argmin(f, domain) = _extreme_argument(f, isgreater, domain)
