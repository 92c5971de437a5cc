# Tables keyed by identity: how an `IdDict` hashes and compares, and the set built on one.
# The table itself is the one that `Dict` uses.

@inline _key_hash(::IdDict, key) = Core._objectid(key)
@inline _same_key(::IdDict, a, b) = a === b
@inline _stored_key(::IdDict{K}, key) where {K} = key isa K ? key : _throw_invalid_key(K, key)

IdDict{K,V}() where {K,V} = _new_table(IdDict{K,V}, K, V)
IdDict{K,V}(d::IdDict{K,V}) where {K,V} = copy(d)
IdDict{K,V}(entries) where {K,V} = _store_all!(IdDict{K,V}(), entries)
IdDict{K,V}(entry::Pair) where {K,V} = setindex!(IdDict{K,V}(), entry.second, entry.first)
IdDict{K,V}(entries::Pair...) where {K,V} = _store_all!(IdDict{K,V}(), entries)
IdDict() = IdDict{Any,Any}()
IdDict(entries::Pair...) = IdDict{_shared_type(first, entries),_shared_type(last, entries)}(entries)
IdDict(entries::Pair{K,V}...) where {K,V} = IdDict{K,V}(entries)
IdDict(entries) = dict_with_eltype((K, V) -> IdDict{K,V}, entries, eltype(entries))

# The type that `part` has in every entry, or `Any` if they differ.
function _shared_type(part, entries::Tuple)
    T = typeof(part(entries[1]))
    all(entry -> typeof(part(entry)) === T, entries) ? T : Any
end

empty(::IdDict, ::Type{K}, ::Type{V}) where {K,V} = IdDict{K,V}()

"""
    Base.IdSet{T}([items])

A set whose elements are compared with `===`.
"""
mutable struct IdSet{T} <: AbstractSet{T}
    const dict::IdDict{T,Nothing}
    IdSet{T}() where {T} = new{T}(IdDict{T,Nothing}())
    IdSet{T}(s::IdSet{T}) where {T} = new{T}(copy(s.dict))
end
IdSet{T}(items) where {T} = union!(IdSet{T}(), items)
IdSet() = IdSet{Any}()
IdSet(items) = IdSet{eltype(items)}(items)

copy(s::IdSet) = typeof(s)(s)
emptymutable(::IdSet{T}, ::Type{U} = T) where {T,U} = IdSet{U}()
