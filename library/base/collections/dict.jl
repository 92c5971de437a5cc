# The hash table behind `Dict`, `IdDict` and `Set`: open addressing with linear probing.
# A byte for each slot holds seven bits of the hash, so a probe seldom reads a key that does not match.

const EMPTY_SLOT = 0x00
const DELETED_SLOT = 0x7f

"""
    Dict(pairs...)
    Dict{K,V}([entries])

A hash table from keys to values. Keys are compared with `isequal` and hashed with `hash`.
"""
mutable struct Dict{K,V} <: AbstractDict{K,V}
    slots::Vector{UInt8}
    keys::Vector{K}
    vals::Vector{V}
    ndel::Int
    count::Int
    age::UInt      # changes whenever a key comes or goes
    idxfloor::Int  # no filled slot has a smaller index
end

"""
    IdDict(pairs...)
    IdDict{K,V}([entries])

A hash table whose keys are compared with `===`.
"""
mutable struct IdDict{K,V} <: AbstractDict{K,V}
    slots::Vector{UInt8}
    keys::Vector{K}
    vals::Vector{V}
    ndel::Int
    count::Int
    age::UInt
    idxfloor::Int
end

const HashTable = Union{Dict,IdDict}

_new_table(::Type{D}, ::Type{K}, ::Type{V}) where {D,K,V} = Core._new(D, Core._array_new(Vector{UInt8}, 16),
    Core._array_new(Vector{K}, 16), Core._array_new(Vector{V}, 16), 0, 0, 0x0000000000000000, 16)

Dict{K,V}() where {K,V} = _new_table(Dict{K,V}, K, V)
Dict{K,V}(d::Dict{K,V}) where {K,V} = copy(d)
Dict{K,V}(entries) where {K,V} = _store_all!(Dict{K,V}(), entries)
Dict{K,V}(entry::Pair) where {K,V} = setindex!(Dict{K,V}(), entry.second, entry.first)
Dict{K,V}(entries::Pair...) where {K,V} = _store_all!(Dict{K,V}(), entries)
Dict() = Dict{Any,Any}()
Dict(entries::Pair{K,V}...) where {K,V} = Dict{K,V}(entries)
Dict(entries::Pair...) = Dict(entries)
Dict(entries) = dict_with_eltype((K, V) -> Dict{K,V}, entries, eltype(entries))

function _store_all!(d::HashTable, entries)
    haslength(entries) && _reserve_slots!(d, length(entries))
    for entry in entries
        key, value = _as_entry(entry)
        d[key] = value
    end
    d
end

function copy(d::HashTable)
    Core._new(typeof(d), Core._array_copy(d.slots), Core._array_copy(d.keys), Core._array_copy(d.vals), d.ndel, d.count, d.age, d.idxfloor)
end

length(d::HashTable) = d.count
isempty(d::HashTable) = d.count == 0

@inline _key_hash(::Dict, key) = hash(key)::UInt
@inline _same_key(::Dict, a, b) = a === b || isequal(a, b)
@inline _same_key(::Dict, a::AbstractString, b::AbstractString) = isequal(a, b)
@inline _slot_tag(code::UInt) = or_int(trunc_int(UInt8, lshr_int(code, 57)), 0x80)
@inline _is_filled(slot::UInt8) = ult_int(DELETED_SLOT, slot)
isslotfilled(d::HashTable, i::Int) = _is_filled(d.slots[i])

@inline _stored_key(::Dict{K}, key) where {K} = key isa K ? key : _convert_key(K, key)
function _convert_key(::Type{K}, key) where {K}
    converted = convert(K, key)::K
    isequal(converted, key) ? converted : _throw_invalid_key(K, key)
end
@noinline _throw_invalid_key(K::Type, key) = throw(ArgumentError("$(repr(key; context = :limit => true)) is not a valid key for type $K"))

# The slot that holds `key`, or -1. A third of the slots is always empty, so a probe ends.
@inline function ht_keyindex(d::HashTable, key)
    d.count == 0 && return -1
    code = _key_hash(d, key)
    slots = d.slots
    mask = length(slots) - 1
    tag = _slot_tag(code)
    i = bitcast(Int, code)
    while true
        i = and_int(i, mask) + 1
        slot = slots[i]
        slot === tag && _same_key(d, key, d.keys[i]) && return i
        slot === EMPTY_SLOT && return -1
    end
end

# The slot that holds `key`, or the negated index of the slot where it belongs.
@inline function _find_slot(d::HashTable, key, code::UInt)
    slots = d.slots
    mask = length(slots) - 1
    tag = _slot_tag(code)
    i = bitcast(Int, code)
    reusable = 0
    while true
        i = and_int(i, mask) + 1
        slot = slots[i]
        if slot === tag
            _same_key(d, key, d.keys[i]) && return i
        elseif slot === EMPTY_SLOT
            return 0 - (reusable == 0 ? i : reusable)
        elseif slot === DELETED_SLOT && reusable == 0
            reusable = i
        end
    end
end

@inline function _fill_slot!(d::HashTable, i::Int, code::UInt, key, value)
    slots = d.slots
    Core.arrayset(d.keys, key, i)
    Core.arrayset(d.vals, value, i)
    slots[i] === DELETED_SLOT && (d.ndel -= 1)
    Core.arrayset(slots, _slot_tag(code), i)
    d.count += 1
    d.age = add_int(d.age, 0x0000000000000001)
    i < d.idxfloor && (d.idxfloor = i)
    (d.count + d.ndel) * 3 > length(slots) * 2 && rehash!(d, d.count * (d.count > 64000 ? 2 : 4))
    d
end

# Lets the collector have what the slot refers to.
@inline function _release_slot!(d::AbstractDict{K,V}, i::Int) where {K,V}
    isbitstype(K) || _unsetindex!(d.keys, i)
    isbitstype(V) || _unsetindex!(d.vals, i)
    nothing
end

function _empty_slot!(d::HashTable, i::Int)
    slots = d.slots
    mask = length(slots) - 1
    _release_slot!(d, i)
    d.count -= 1
    d.age += 1
    slots[i] = DELETED_SLOT
    d.ndel += 1
    # A marker is needed only while some probe can pass through it to a filled slot.
    if slots[(i&mask)+1] === EMPTY_SLOT
        while slots[i] === DELETED_SLOT
            slots[i] = EMPTY_SLOT
            d.ndel -= 1
            i = ((i - 2) & mask) + 1
        end
    end
    d
end

_tablesz(n::Integer) = n <= 16 ? 16 : 1 << (64 - leading_zeros(Int(n) - 1))

@noinline function rehash!(d::HashTable, wanted::Integer = length(d.slots))
    size = _tablesz(max(wanted, d.count + d.count >> 1 + 1))
    old_slots, old_keys, old_vals, age = d.slots, d.keys, d.vals, d.age
    slots = Core._array_new(Vector{UInt8}, size)
    new_keys, new_vals = Core._array_new(typeof(old_keys), size), Core._array_new(typeof(old_vals), size)
    for from in 1:length(old_slots)
        tag = old_slots[from]
        _is_filled(tag) || continue
        key = old_keys[from]
        i = and_int(bitcast(Int, _key_hash(d, key)), size - 1) + 1
        d.age === age || throw(AssertionError("Multiple concurrent writes to Dict detected!"))
        while slots[i] !== EMPTY_SLOT
            i = and_int(i, size - 1) + 1
        end
        Core.arrayset(slots, tag, i)
        Core.arrayset(new_keys, key, i)
        Core.arrayset(new_vals, old_vals[from], i)
    end
    d.slots, d.keys, d.vals = slots, new_keys, new_vals
    d.ndel, d.idxfloor, d.age = 0, 1, age + 1
    d
end

_slots_for(d::HashTable, n::Integer) = _tablesz(cld(3 * Int(min(max(n, d.count), max_values(keytype(d)), 1 << 60)), 2))
_reserve_slots!(d::HashTable, n::Integer) = n > 10 && _slots_for(d, n) > length(d.slots) ? rehash!(d, _slots_for(d, n)) : d

"""
    sizehint!(collection, n)

Prepare the collection to hold `n` elements without growing again.
"""
sizehint!(d::HashTable, n) = _slots_for(d, n) == length(d.slots) ? d : rehash!(d, _slots_for(d, n))

# An upper bound on the number of distinct values of a type.
max_values(::Type) = typemax(Int)
max_values(::Type{Nothing}) = 1
max_values(::Type{Bool}) = 2
max_values(T::Union{Type{Int8},Type{UInt8},Type{Int16},Type{UInt16},Type{Int32},Type{UInt32}}) = 1 << (8 * sizeof(T))
max_values(T::Union) = max_values(T.a) + min(max_values(T.b), typemax(Int) - max_values(T.a))

@inline function getindex(d::HashTable, key)
    i = ht_keyindex(d, key)
    i < 0 ? _throw_key(key) : d.vals[i]
end
@inline function get(d::HashTable, key, default)
    i = ht_keyindex(d, key)
    i < 0 ? default : d.vals[i]
end
@inline function get(default::Callable, d::HashTable, key)
    i = ht_keyindex(d, key)
    i < 0 ? default() : d.vals[i]
end
@inline haskey(d::HashTable, key) = ht_keyindex(d, key) > 0
in(key, view::KeySet{<:Any,<:HashTable}) = ht_keyindex(view.dict, key) > 0

"""
    getkey(dictionary, key, default)

The stored key that is equal to `key`, or `default`.
"""
function getkey(d::HashTable, key, default)
    i = ht_keyindex(d, key)
    i < 0 ? default : d.keys[i]
end

@inline _stored_value(::AbstractDict{<:Any,V}, value) where {V} = value isa V ? value : convert(V, value)::V

function setindex!(d::HashTable, new_value, new_key)
    key, value = _stored_key(d, new_key), _stored_value(d, new_value)
    code = _key_hash(d, key)
    i = _find_slot(d, key, code)
    i < 0 && return _fill_slot!(d, 0 - i, code, key, value)
    Core.arrayset(d.keys, key, i)
    Core.arrayset(d.vals, value, i)
    d
end

function get!(d::HashTable, new_key, default)
    key = _stored_key(d, new_key)
    code = _key_hash(d, key)
    i = _find_slot(d, key, code)
    i > 0 && return d.vals[i]
    value = _stored_value(d, default)
    _fill_slot!(d, 0 - i, code, key, value)
    value
end
function get!(default::Callable, d::HashTable, new_key)
    key = _stored_key(d, new_key)
    code = _key_hash(d, key)
    i = _find_slot(d, key, code)
    i > 0 && return d.vals[i]
    age = d.age
    value = _stored_value(d, default())
    # A memoised recursion changes the table inside `default`.
    d.age === age ? _fill_slot!(d, 0 - i, code, key, value) : setindex!(d, value, key)
    value
end

"""
    delete!(collection, key)

Remove `key` if it is there, and return the collection.
"""
function delete!(d::HashTable, key)
    i = ht_keyindex(d, key)
    i < 0 ? d : _empty_slot!(d, i)
end

function _take_value!(d::HashTable, i::Int)
    value = d.vals[i]
    _empty_slot!(d, i)
    value
end

"""
    pop!(collection, key, [default])

Remove `key` and return its value. If it is absent, return `default` or throw a `KeyError`.
"""
function pop!(d::HashTable, key)
    i = ht_keyindex(d, key)
    i < 0 ? _throw_key(key) : _take_value!(d, i)
end
function pop!(d::HashTable, key, default)
    i = ht_keyindex(d, key)
    i < 0 ? default : _take_value!(d, i)
end
function pop!(d::HashTable)
    d.count == 0 && _throw_argument("dict must be non-empty")
    i = _first_filled(d)
    key = d.keys[i]
    key => _take_value!(d, i)
end

"""
    empty!(collection)

Remove every element.
"""
function empty!(d::HashTable)
    slots = d.slots
    for i in 1:length(slots)
        _is_filled(slots[i]) && _release_slot!(d, i)
        slots[i] = EMPTY_SLOT
    end
    d.count, d.ndel, d.idxfloor = 0, 0, length(slots)
    d.age += 1
    d
end

# The first filled slot from `i` on, or 0.
@inline function skip_deleted(d::HashTable, i::Int)
    slots = d.slots
    while i <= length(slots)
        _is_filled(slots[i]) && return i
        i += 1
    end
    0
end
function _first_filled(d::HashTable)
    i = skip_deleted(d, d.idxfloor)
    i > 0 && (d.idxfloor = i)
    i
end

@inline _entry_at(d::AbstractDict{K,V}, i::Int) where {K,V} = Core._new(Pair{K,V}, d.keys[i], d.vals[i])

@inline function iterate(d::HashTable, from::Int = max(_first_filled(d), d.idxfloor))
    i = skip_deleted(d, from)
    i == 0 ? nothing : (_entry_at(d, i), i + 1)
end
@inline function iterate(view::KeySet{<:Any,<:HashTable}, from::Int = max(_first_filled(view.dict), view.dict.idxfloor))
    i = skip_deleted(view.dict, from)
    i == 0 ? nothing : (view.dict.keys[i], i + 1)
end
@inline function iterate(view::ValueIterator{<:HashTable}, from::Int = view.dict.idxfloor)
    i = skip_deleted(view.dict, from)
    i == 0 ? nothing : (view.dict.vals[i], i + 1)
end

function filter!(f, d::HashTable)
    i = skip_deleted(d, 1)
    while i > 0
        f(_entry_at(d, i)) || (isslotfilled(d, i) && _empty_slot!(d, i))
        i = skip_deleted(d, i + 1)
    end
    d
end

function map!(f, view::ValueIterator{<:HashTable})
    d = view.dict
    for i in 1:length(d.slots)
        isslotfilled(d, i) && (d.vals[i] = f(d.vals[i]))
    end
    view
end
