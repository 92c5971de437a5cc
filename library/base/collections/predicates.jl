# Questions about the elements of a collection: `any`, `all`, `count` and `in`.
# They stop as soon as they know, and follow three-valued logic where a test gives `missing`.

"""
    any([predicate,] collections...; [dims])

Whether the predicate holds for some element. With several collections it gets one element of each, up to the
end of the shortest. The answer is `missing` if no test is `true` and one is `missing`.
"""
@inline any(itr) = _any(identity, itr)
@inline any(f, itr) = _any(f, itr)
@inline any(f, a, b, others...) = _any(Splat(f), zip(a, b, others...))
@inline any(a::AbstractArray; dims = :) = dims isa Colon ? _any(identity, a) : _mapreduce_dims(identity, |, a, dims, _InitialValue())
@inline any(f, a::AbstractArray; dims = :) = dims isa Colon ? _any(f, a) : _mapreduce_dims(f, |, a, dims, _InitialValue())

@inline function _any(f, itr)
    so_far = false
    for x in itr
        answer = f(x)
        if answer === missing
            so_far = missing
        elseif answer
            return true
        end
    end
    so_far
end
@inline _any(f, t::Tuple) = t isa LongTuple ? _any(i -> f(t[i]), 1:nfields(t)) : _any_of(f, t, false)
_any_of(f, ::Tuple{}, so_far) = so_far
@inline function _any_of(f, t::Tuple, so_far)
    answer = f(t[1])
    answer === missing ? _any_of(f, tail(t), missing) : answer ? true : _any_of(f, tail(t), so_far)
end

"""
    all([predicate,] collections...; [dims])

Whether the predicate holds for every element. With several collections it gets one element of each, up to the
end of the shortest. The answer is `missing` if no test is `false` and one is `missing`.
"""
@inline all(itr) = _all(identity, itr)
@inline all(f, itr) = _all(f, itr)
@inline all(f, a, b, others...) = _all(Splat(f), zip(a, b, others...))
@inline all(a::AbstractArray; dims = :) = dims isa Colon ? _all(identity, a) : _mapreduce_dims(identity, &, a, dims, _InitialValue())
@inline all(f, a::AbstractArray; dims = :) = dims isa Colon ? _all(f, a) : _mapreduce_dims(f, &, a, dims, _InitialValue())

@inline function _all(f, itr)
    so_far = true
    for x in itr
        answer = f(x)
        if answer === missing
            so_far = missing
        else
            answer || return false
        end
    end
    so_far
end
@inline _all(f, t::Tuple) = t isa LongTuple ? _all(i -> f(t[i]), 1:nfields(t)) : _all_of(f, t, true)
_all_of(f, ::Tuple{}, so_far) = so_far
@inline function _all_of(f, t::Tuple, so_far)
    answer = f(t[1])
    answer === missing ? _all_of(f, tail(t), missing) : answer ? _all_of(f, tail(t), so_far) : false
end

"""
    count([predicate,] collections...; init = 0, [dims])

The number of elements for which the predicate is `true`. With several collections it gets one element of each,
up to the end of the shortest.
"""
@inline count(itr; init = 0) = _count(identity, itr, init)
@inline count(f, itr; init = 0) = _count(f, itr, init)
@inline count(f, a, b, others...; init = 0) = _count(Splat(f), zip(a, b, others...), init)
@inline count(a::AbstractArray; dims = :, init = 0) = dims isa Colon ? _count(identity, a, init) : _count_dims(identity, a, dims, init)
@inline count(f, a::AbstractArray; dims = :, init = 0) = dims isa Colon ? _count(f, a, init) : _count_dims(f, a, dims, init)

@inline function _count(f, itr, total)
    for x in itr
        total += f(x)::Bool
    end
    total
end
_count_dims(f, a::AbstractArray, dims, init) = _mapreduce_dims(x -> f(x)::Bool, +, a, dims, init)

"""
    in(item, collection)
    item ∈ collection
    in(collection)

Whether some element is `==` to `item`; sets and dictionaries use `isequal`. The one-argument form makes a predicate.
"""
@inline in(item, itr) = _any(Fix2(==, item), itr)
in(collection) = Fix2(in, collection)
const ∈ = in

"""
    item ∉ collection

The negation of `∈`.
"""
∉(item, collection) = !in(item, collection)
∉(collection) = Fix2(∉, collection)

"""
    collection ∋ item

`∈` with its arguments exchanged.
"""
∋(collection, item) = in(item, collection)
∋(item) = Fix2(∋, item)

"""
    collection ∌ item

The negation of `∋`.
"""
∌(collection, item) = !∋(collection, item)
∌(item) = Fix2(∌, item)
