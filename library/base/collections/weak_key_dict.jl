# A dictionary that does not keep its keys alive. Entries whose key has been collected
# are skipped at once, and removed the next time that the table is counted or grows.

==(a::WeakRef, b::WeakRef) = isequal(a.value, b.value)
==(a::WeakRef, b) = isequal(a.value, b)
==(a, b::WeakRef) = isequal(a, b.value)
==(::WeakRef, ::Missing) = missing
==(::Missing, ::WeakRef) = missing
hash(w::WeakRef) = hash(w.value)

"""
    WeakKeyDict([entries])

A dictionary whose entries vanish when nothing else refers to their keys. The keys must be mutable objects.
"""
mutable struct WeakKeyDict{K,V} <: AbstractDict{K,V}
    const ht::Dict{WeakRef,V}
    swept_at::Int
    WeakKeyDict{K,V}() where {K,V} = new{K,V}(Dict{WeakRef,V}(), -1)
end
function WeakKeyDict{K,V}(entries) where {K,V}
    d = WeakKeyDict{K,V}()
    for entry in entries
        key, value = _as_entry(entry)
        d[key] = value
    end
    d
end
WeakKeyDict{K,V}(entries::Pair...) where {K,V} = WeakKeyDict{K,V}(entries)
WeakKeyDict{K,V}(entry::Pair) where {K,V} = WeakKeyDict{K,V}((entry,))
WeakKeyDict() = WeakKeyDict{Any,Any}()
WeakKeyDict(entries::Pair...) = WeakKeyDict{_shared_type(first, entries),_shared_type(last, entries)}(entries)
WeakKeyDict(entries) = dict_with_eltype((K, V) -> WeakKeyDict{K,V}, entries, eltype(entries))

# Keys die only in a collection, so the count of collections says whether a sweep can find any.
function _swept(d::WeakKeyDict)
    collections = Core._heap_counter(3)
    if d.swept_at != collections
        d.swept_at = collections
        filter!(entry -> entry.first.value !== nothing, d.ht)
    end
    d.ht
end

length(d::WeakKeyDict) = length(_swept(d))
empty(::WeakKeyDict, ::Type{K}, ::Type{V}) where {K,V} = WeakKeyDict{K,V}()
empty!(d::WeakKeyDict) = (empty!(d.ht); d)
sizehint!(d::WeakKeyDict, n) = (sizehint!(_swept(d), n); d)
IteratorSize(::Type{<:WeakKeyDict}) = SizeUnknown()

# Tasks switch only where they yield, and no operation here does.
lock(f, ::WeakKeyDict) = f()

function setindex!(d::WeakKeyDict{K}, value, key) where {K}
    key === nothing && _throw_argument("`nothing` is not a valid WeakKeyDict key")
    key isa K || _throw_invalid_key(K, key)
    ismutable(key) || error("objects of type ", typeof(key), " cannot be finalized because they are not mutable")
    _swept(d)[WeakRef(key)] = value
    d
end

get(d::WeakKeyDict, key, default) = key === nothing ? _throw_key(key) : get(d.ht, key, default)
haskey(d::WeakKeyDict, key) = key !== nothing && haskey(d.ht, key)
pop!(d::WeakKeyDict, key) = key === nothing ? _throw_key(key) : pop!(d.ht, key)
pop!(d::WeakKeyDict, key, default) = key === nothing ? default : pop!(d.ht, key, default)
delete!(d::WeakKeyDict, key) = (key === nothing || delete!(d.ht, key); d)

function getkey(d::WeakKeyDict, key, default)
    stored = key === nothing ? nothing : getkey(d.ht, key, nothing)
    stored === nothing ? default : something(stored.value, Some(default))
end

function iterate(d::WeakKeyDict{K,V}, from::Int = 1) where {K,V}
    while true
        i = skip_deleted(d.ht, from)
        i == 0 && return nothing
        key = d.ht.keys[i].value
        key === nothing || return (Pair{K,V}(key, d.ht.vals[i]), i + 1)
        from = i + 1
    end
end
