# Destructuring assignment: `a, b = xs` calls `indexed_iterate` for each name,
# `a, b... = xs` calls `rest`, and `a, b..., c = xs` calls `split_rest`.

@inline indexed_iterate(x::Union{Pair,NamedTuple}, i::Int, state = 1) = (getfield(x, i), i + 1)
@inline indexed_iterate(A::Array, i::Int, state = 1) = (A[i], i + 1)
@inline indexed_iterate(itr, i::Int) = _present(iterate(itr), itr, i)
@inline indexed_iterate(itr, i::Int, state) = _present(iterate(itr, state), itr, i)
@inline _present(next, itr, i::Int) = next === nothing ? _throw_bounds(itr, i) : next

"""
    Base.rest(collection, [state])

The elements that remain when iteration has reached `state`.
"""
rest(itr) = itr
rest(itr, state) = Iterators.rest(itr, state)
rest(t::Tuple) = t
@inline rest(t::Tuple, i::Int) = Core._tuple_slice(t, i, nfields(t))
rest(nt::NamedTuple) = nt
@inline rest(nt::NamedTuple{names}, i::Int) where {names} = Core._without_named(nt, Core._tuple_slice(names, 1, i - 1))
rest(a::Array, i::Int = 1) = a[i:end]
rest(v::Core.SimpleVector, i::Int = 1) = Core.svec(Any[v[k] for k in i:length(v)]...)
rest(a::AbstractArray) = a[:]
rest(a::AbstractArray{T}, state) where {T} = collect(T, Iterators.rest(a, state))
rest(s::AbstractString) = s
rest(s::AbstractString, i::Int) = SubString(s, i)

"""
    Base.split_rest(collection, n, [state])

The remaining elements in two parts, of which the second holds the last `n`.
"""
function split_rest(itr, n::Int, state...)
    IteratorSize(itr) isa IsInfinite && _throw_argument("Cannot split an infinite iterator in the middle.")
    _split_last(rest(itr, state...), n)
end
@inline function split_rest(t::Tuple, n::Int, i::Int = 1)
    boundary = nfields(t) - n
    boundary >= i - 1 || _throw_short_split(nfields(t) - i + 1, n)
    Core._tuple_slice(t, i, boundary), Core._tuple_slice(t, boundary + 1, nfields(t))
end
@inline function split_rest(nt::NamedTuple{names}, n::Int, i::Int = 1) where {names}
    leading, trailing = split_rest(names, n, i)
    NamedTuple{leading}(nt), NamedTuple{trailing}(nt)
end

_split_last(itr, n::Int) = _split_last(collect(itr), n)
function _split_last(a::AbstractArray, n::Int)
    length(a) >= n || _throw_short_split(length(a), n)
    a[begin:end-n], a[end-n+1:end]
end
function _split_last(s::AbstractString, n::Int)
    length(s) >= n || _throw_short_split(length(s), n)
    boundary = prevind(s, ncodeunits(s) + 1, n)
    SubString(s, 1, prevind(s, boundary)), SubString(s, boundary)
end

@noinline function _throw_short_split(available::Int, wanted::Int)
    throw(ArgumentError("The iterator only contains $available elements, but at least $wanted were requested."))
end
