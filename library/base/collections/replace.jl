# Replacing elements of arrays, tuples, sets and dictionaries. Strings have their own `replace`.
# Pairs of old and new values become a function, so both forms share one loop for each kind of collection.

struct Substitutions{P<:Tuple}
    rules::P
end
(s::Substitutions)(x) = _substitute(x, s.rules)
_substitute(x, ::Tuple{}) = x
@inline _substitute(x, rules::Tuple) = isequal(x, rules[1].first) ? rules[1].second : _substitute(x, tail(rules))

_replacement_limit(::Nothing) = typemax(Int)
function _replacement_limit(count::Integer)
    count < 0 && throw(DomainError(count, "`count` must not be negative"))
    Int(min(count, typemax(Int)))
end

"""
    replace!(collection, old => new...; [count])
    replace!(f, collection; [count])

Like `replace`, but changes the collection.
"""
replace!(collection, rules::Pair...; count::Integer = typemax(Int)) =
    _replace_into!(Substitutions(rules), collection, collection, _replacement_limit(count))
replace!(f::Callable, collection; count::Integer = typemax(Int)) = _replace_into!(f, collection, collection, _replacement_limit(count))
replace!(::Callable, rule::Pair; count::Integer = -1) = throw(MethodError(replace!, (rule,)))

"""
    replace(collection, old => new...; [count])
    replace(f, collection; [count])

A copy in which each element that is `isequal` to an `old` is its `new`, or in which each element `x` is `f(x)`.
At most `count` elements change.
"""
function replace(collection, rules::Pair...; count::Union{Integer,Nothing} = nothing)
    change, limit = Substitutions(rules), _replacement_limit(count)
    collection isa Tuple && return _replace_tuple(change, collection, limit)
    surviving = count === nothing ? foldl(_without_singleton, rules; init = eltype(collection)) : eltype(collection)
    T = mapfoldl_impl(rule -> typeof(rule.second), promote_type, surviving, rules)
    _replace_into!(change, _replacement_target(collection, T), collection, limit)
end
function replace(f::Callable, collection; count::Integer = typemax(Int))
    limit = _replacement_limit(count)
    collection isa Tuple ? _replace_tuple(f, collection, limit) : _replace_into!(f, _replacement_target(collection), collection, limit)
end
replace(::Callable, rule::Pair; count::Integer = -1) = throw(MethodError(replace, (rule,)))

# When every `missing` or `nothing` is replaced, the result needs no room for one.
function _without_singleton(::Type{T}, ::Pair{S}) where {T,S}
    T isa Union && issingletontype(S) ? _subtract_type(T, S) : T
end
@generated _subtract_type(::Type{T}, ::Type{S}) where {T,S} = Union{filter(member -> member !== S, uniontypes(T))...}

_replacement_target(collection::Union{AbstractSet,AbstractDict}) = copy(collection)
_replacement_target(a::AbstractArray, ::Type{T} = eltype(a)) where {T} = similar(a, T)
_replacement_target(s::AbstractSet, ::Type{T}) where {T} = union!(emptymutable(s, promote_type(T, eltype(s))), s)
_replacement_target(d::AbstractDict, ::Type{Pair{K,V}}) where {K,V} = merge!(empty(d, K, V), d)

function _replace_into!(change, target::AbstractArray, source::AbstractArray, limit::Int)
    for i in eachindex(source)
        old = source[i]
        new = limit > 0 ? change(old) : old
        limit -= new !== old
        (target !== source || new !== old) && (target[i] = new)
    end
    target
end

# All old elements leave before any new one enters, so that a new one is never replaced in turn.
function _replace_into!(change, target::Union{AbstractSet,AbstractDict}, source, limit::Int)
    leaving, entering = eltype(source)[], eltype(target)[]
    for old in source
        length(leaving) == limit && break
        new = change(old)
        new === old && continue
        push!(leaving, old)
        push!(entering, new)
    end
    foreach(old -> delete!(target, target isa AbstractDict ? old.first : old), leaving)
    foreach(new -> push!(target, new), entering)
    target
end

_replace_tuple(change, ::Tuple{}, limit::Int) = ()
function _replace_tuple(change, t::Tuple, limit::Int)
    new = limit > 0 ? change(t[1]) : t[1]
    (new, _replace_tuple(change, tail(t), limit - (new !== t[1]))...)
end
