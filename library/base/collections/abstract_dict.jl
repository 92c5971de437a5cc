# What a dictionary type gets from defining `iterate`, `length`, `get` and `setindex!`:
# lookup, views of keys and values, merging, filtering and comparison.

# A default for `get` that no dictionary holds.
struct Absent end
const secret_table_token = Absent()

"""
    keytype(collection_or_type)

The type of the keys of a dictionary, or of the indices of an array.
"""
keytype(::Type{<:AbstractDict{K}}) where {K} = K
keytype(d::AbstractDict) = keytype(typeof(d))

"""
    valtype(collection_or_type)

The type of the values of a dictionary or array.
"""
valtype(::Type{<:AbstractDict{<:Any,V}}) where {V} = V
valtype(d::AbstractDict) = valtype(typeof(d))

function eltype(::Type{<:AbstractDict{K,V}}) where {K,V}
    @isdefined(K) || return @isdefined(V) ? Pair{<:Any,V} : Pair
    @isdefined(V) ? Pair{K,V} : Pair{K}
end
isempty(d::AbstractDict) = length(d) == 0
sizehint!(d::AbstractDict, n) = d

@noinline _throw_key(key) = throw(KeyError(key))

function getindex(d::AbstractDict{<:Any,V}, key) where {V}
    value = get(d, key, secret_table_token)
    value === secret_table_token ? _throw_key(key) : value::V
end
getindex(d::AbstractDict, a, b, others...) = d[(a, b, others...)]
setindex!(d::AbstractDict, value, a, b, others...) = setindex!(d, value, (a, b, others...))

"""
    haskey(collection, key)

Whether the collection has a value for `key`.
"""
haskey(d::AbstractDict, key) = key in keys(d)

"""
    get(collection, key, default)
    get(f, collection, key)

The value for `key`. If there is none, `default` or `f()`.
"""
function get(default::Callable, d::AbstractDict, key)
    value = get(d, key, secret_table_token)
    value === secret_table_token ? default() : value
end

"""
    get!(collection, key, default)
    get!(f, collection, key)

The value for `key`. If there is none, store `default` or `f()` under it and return that.
"""
get!(d::AbstractDict, key, default) = get!(() -> default, d, key)
function get!(default::Callable, d::AbstractDict, key)
    haskey(d, key) || (d[key] = default())
    d[key]
end

push!(d::AbstractDict, entry::Pair) = setindex!(d, entry.second, entry.first)
function push!(d::AbstractDict, a::Pair, b::Pair, others::Pair...)
    foreach(entry -> push!(d, entry), (a, b, others...))
    d
end

function in(entry::Pair, d::AbstractDict, same = ==)
    value = get(d, entry.first, secret_table_token)
    value !== secret_table_token && same(value, entry.second)
end
function in(item, ::AbstractDict)
    error("AbstractDict collections only contain Pairs;\n",
        "Either look for e.g. A=>B instead, or use the `keys` or `values`\n",
        "function if you are looking for a key or value respectively.")
end

struct KeySet{K,T<:AbstractDict{K}} <: AbstractSet{K}
    dict::T
end

struct ValueIterator{T<:AbstractDict}
    dict::T
end

keys(d::AbstractDict{K}) where {K} = KeySet{K,typeof(d)}(d)
values(d::AbstractDict) = ValueIterator{typeof(d)}(d)
eachindex(d::AbstractDict) = keys(d)

length(view::Union{KeySet,ValueIterator}) = length(view.dict)
isempty(view::Union{KeySet,ValueIterator}) = isempty(view.dict)
eltype(::Type{ValueIterator{D}}) where {D} = valtype(D)
in(key, view::KeySet) = get(view.dict, key, secret_table_token) !== secret_table_token
copy(view::KeySet) = copymutable(view)

@inline function iterate(view::Union{KeySet,ValueIterator}, state...)
    next = iterate(view.dict, state...)
    next === nothing ? nothing : (view isa KeySet ? next[1][1] : next[1][2], next[2])
end

function map!(f, view::ValueIterator)
    for (key, value) in pairs(view.dict)
        view.dict[key] = f(value)
    end
    view
end
map(f, ::AbstractDict) = error("map is not defined on dictionaries")

"""
    empty(collection, [types...])

An empty collection of the same kind, optionally for other key and value types.
"""
empty(d::AbstractDict) = empty(d, keytype(d), valtype(d))
empty(d::AbstractDict, ::Type{V}) where {V} = empty(d, keytype(d), V)
empty(::AbstractDict, ::Type{K}, ::Type{V}) where {K,V} = Dict{K,V}()

copy(d::AbstractDict) = merge!(empty(d), d)

"""
    copy!(destination, source)

Make `destination` hold the elements of `source` and nothing else.
"""
copy!(destination::AbstractDict, source::AbstractDict) = destination === source ? destination : merge!(empty!(destination), source)

convert(::Type{T}, d::T) where {T<:AbstractDict} = d
function convert(::Type{T}, d::AbstractDict) where {T<:AbstractDict}
    converted = T(d)
    length(converted) == length(d) || error("key collision during dictionary conversion")
    converted
end

"""
    merge!(d, others...)

Store every entry of the other dictionaries in `d`. The last value for a key wins.
"""
function merge!(d::AbstractDict, others::AbstractDict...)
    for other in others, (key, value) in other
        d[key] = value
    end
    d
end
merge!(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, d, others...)

"""
    mergewith!(combine, d, others...)

Like `merge!`, but a key that is already there gets `combine(old, new)`.
"""
function mergewith!(combine, d::AbstractDict, others::AbstractDict...)
    for other in others, (key, value) in other
        d[key] = haskey(d, key) ? combine(d[key], value) : value
    end
    d
end
mergewith!(combine) = (dicts...) -> mergewith!(combine, dicts...)

function _copy_for_merging(d::AbstractDict, others::Tuple)
    K = mapfoldl_impl(keytype, promote_type, keytype(d), others)
    V = mapfoldl_impl(valtype, promote_type, valtype(d), others)
    Dict{K,V}(d)
end

"""
    merge(d, others...)

A new dictionary or named tuple with the entries of all arguments. The last value for a key wins.
"""
merge(d::AbstractDict, others::AbstractDict...) = merge!(_copy_for_merging(d, others), others...)
merge(combine::Callable, d::AbstractDict, others::AbstractDict...) = mergewith(combine, d, others...)

"""
    mergewith(combine, d, others...)

Like `merge`, but the values for one key are folded with `combine`.
"""
mergewith(combine, d::AbstractDict, others::AbstractDict...) = mergewith!(combine, _copy_for_merging(d, others), others...)
mergewith(combine) = (dicts...) -> mergewith(combine, dicts...)

function filter(f, d::AbstractDict)
    kept = empty(d)
    for entry in d
        f(entry) && (kept[entry.first] = entry.second)
    end
    kept
end

function filter!(f, d::AbstractDict)
    doomed = keytype(d)[entry.first for entry in d if !f(entry)]
    foreach(key -> delete!(d, key), doomed)
    d
end

"`filter!` for a dictionary that allows deleting entries during iteration."
function filter_in_one_pass!(f, d::AbstractDict)
    for entry in d
        f(entry) || delete!(d, entry.first)
    end
    d
end

_comparable(a::AbstractDict, b::AbstractDict) = (a isa IdDict) == (b isa IdDict) && length(a) == length(b)
==(a::AbstractDict, b::AbstractDict) = _comparable(a, b) && _all(entry -> in(entry, b), a)
isequal(a::AbstractDict, b::AbstractDict) = a === b || (_comparable(a, b) && _all(entry -> in(entry, b, isequal), a))

function hash(d::AbstractDict, h::UInt)
    mixed = 0x6d35bb51952d5539
    for (key, value) in d
        mixed ⊻= hash(key, hash(value))
    end
    hash(mixed, h)
end

# Builds a dictionary of the type `dict_type(K, V)` from entries whose element type is `T`.
dict_with_eltype(dict_type, entries, ::Type{<:Union{Pair{K,V},Tuple{K,V}}}) where {K,V} =
    @isdefined(K) && @isdefined(V) ? dict_type(K, V)(entries) : _dict_by_widening(dict_type, entries)
dict_with_eltype(dict_type, entries, ::Type) = _dict_by_widening(dict_type, entries)
dict_with_eltype(dict_type, entries, ::Type{Union{}}) = dict_type(Any, Any)()
dict_with_eltype(dict_type, ::Type{Pair{K,V}}) where {K,V} = dict_type(K, V)()
dict_with_eltype(dict_type, ::Type{Tuple{K,V}}) where {K,V} = dict_type(K, V)()
dict_with_eltype(dict_type, ::Type) = dict_type(Any, Any)()

function _dict_by_widening(dict_type, entries)
    next = iterate(entries)
    next === nothing && return dict_with_eltype(dict_type, _default_eltype(entries))
    key, value = _as_entry(next[1])
    d = dict_type(typeof(key), typeof(value))()
    d[key] = value
    grow_to!(d, entries, next[2])
end

grow_to!(d::AbstractDict, entries) = _dict_by_widening((K, V) -> (() -> empty(d, K, V)), entries)
function grow_to!(d::AbstractDict{K,V}, entries, state) where {K,V}
    while true
        next = iterate(entries, state)
        next === nothing && return d
        key, value = _as_entry(next[1])
        state = next[2]
        if !(key isa K && value isa V)
            wider = merge!(empty(d, promote_typejoin(K, typeof(key)), promote_typejoin(V, typeof(value))), d)
            wider[key] = value
            return grow_to!(wider, entries, state)
        end
        d[key] = value
    end
end

_as_entry(entry::Union{Pair,Tuple{Any,Any}}) = entry
function _as_entry(entry)
    key = applicable(iterate, entry) ? iterate(entry) : nothing
    value = key === nothing ? nothing : iterate(entry, key[2])
    value === nothing && _throw_argument("Dict(kv): kv needs to be an iterator of tuples or pairs")
    (key[1], value[1])
end
