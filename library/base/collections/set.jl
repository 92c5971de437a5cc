# `Set`, a hash table that stores only keys. `IdSet` has the same layout, and shares these methods.
# Operations between sets are in set_algebra.jl.

"""
    Set([items])
    Set{T}([items])

An unordered collection of distinct values, compared with `isequal`.
"""
struct Set{T} <: AbstractSet{T}
    dict::Dict{T,Nothing}
    Set{T}() where {T} = new{T}(Dict{T,Nothing}())
    Set{T}(s::Set{T}) where {T} = new{T}(copy(s.dict))
end
Set{T}(items) where {T} = union!(Set{T}(), items)
Set() = Set{Any}()
function Set(items)
    IteratorEltype(items) isa HasEltype && return Set{eltype(items)}(items)
    next = iterate(items)
    next === nothing && return Set{_default_eltype(items)}()
    grow_to!(push!(Set{typeof(next[1])}(), next[1]), items, next[2])
end

grow_to!(s::AbstractSet, items) = (found = unique(items); union!(emptymutable(s, eltype(found)), found))
function grow_to!(s::AbstractSet{T}, items, state) where {T}
    while true
        next = iterate(items, state)
        next === nothing && return s
        x, state = next
        x isa T || return grow_to!(push!(union!(emptymutable(s, promote_typejoin(T, typeof(x))), s), x), items, state)
        push!(s, x)
    end
end

const HashSet = Union{Set,IdSet}

length(s::HashSet) = s.dict.count
isempty(s::HashSet) = s.dict.count == 0
@inline in(x, s::HashSet) = ht_keyindex(s.dict, x) > 0
@inline push!(s::HashSet, x) = (setindex!(s.dict, nothing, x); s)
delete!(s::HashSet, x) = (delete!(s.dict, x); s)
empty!(s::HashSet) = (empty!(s.dict); s)
sizehint!(s::HashSet, n) = (sizehint!(s.dict, n); s)
rehash!(s::HashSet) = (rehash!(s.dict); s)
copy(s::Set) = typeof(s)(s)
copymutable(s::HashSet) = copy(s)
filter!(f, s::HashSet) = (filter!(entry -> f(entry.first), s.dict); s)

@inline iterate(s::HashSet) = iterate(keys(s.dict))
@inline function iterate(s::HashSet, from::Int)
    i = skip_deleted(s.dict, from)
    i == 0 ? nothing : (s.dict.keys[i], i + 1)
end

"""
    Base.in!(x, set)

Whether `x` was in the set. It is there afterwards.
"""
in!(x, s::AbstractSet) = x in s || (push!(s, x); false)
function in!(x, s::HashSet)
    key = _stored_key(s.dict, x)
    code = _key_hash(s.dict, key)
    i = _find_slot(s.dict, key, code)
    i < 0 && _fill_slot!(s.dict, -i, code, key, nothing)
    i > 0
end

pop!(s::HashSet, x) = (pop!(s.dict, x); x)
pop!(s::HashSet, x, default) = pop!(s.dict, x, true) === nothing ? x : default
pop!(s::HashSet) = isempty(s) ? _throw_argument("set must be non-empty") : pop!(s.dict).first
