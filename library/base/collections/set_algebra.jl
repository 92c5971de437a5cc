# Union, intersection, difference and inclusion for any collections. The first argument decides the
# kind of the result: a set gives a set, and anything else a vector in order of first appearance.

eltype(::Type{<:AbstractSet{T}}) where {T} = @isdefined(T) ? T : Any
sizehint!(s::AbstractSet, n) = s
map(f, ::AbstractSet) = error("map is not defined on sets")

empty(::AbstractSet{T}, ::Type{U} = T) where {T,U} = Set{U}()
emptymutable(::AbstractSet{T}, ::Type{U} = T) where {T,U} = Set{U}()
copymutable(s::AbstractSet) = union!(emptymutable(s), s)
copy!(destination::AbstractSet, source::AbstractSet) = destination === source ? destination : union!(empty!(destination), source)

convert(::Type{T}, s::T) where {T<:AbstractSet} = s
convert(::Type{T}, s::AbstractSet) where {T<:AbstractSet} = T(s)

push!(s::AbstractSet, a, b, others...) = union!(s, (a, b, others...))

"""
    Base.hasfastin(collection_or_type)

Whether `in` takes constant time on the collection.
"""
hasfastin(::Type{T}) where {T} = T <: Union{AbstractSet,AbstractDict,AbstractRange}
hasfastin(collection) = hasfastin(typeof(collection))

# The collection, or a set of its elements when that makes many lookups cheaper.
_for_lookup(itr) = !hasfastin(itr) && haslength(itr) && length(itr) > 70 ? Set(itr) : itr
_as_set(itr) = itr isa AbstractSet ? itr : Set(itr)
_promoted_eltype(collections::Tuple) = mapfoldl_impl(eltype, promote_type, Union{}, collections)

"""
    union(collections...)
    a ∪ b

The elements that are in any of the collections, each once.
"""
union(s, others...) = union!(emptymutable(s, _promoted_eltype((s, others...))), s, others...)
const ∪ = union

"""
    union!(s, collections...)

Add to the set or vector `s` every element that it lacks.
"""
union!(s::AbstractSet, others...) = (foreach(other -> union!(s, other), others); s)
function union!(s::AbstractSet, items)
    s isa Set && haslength(items) && _reserve_slots!(s.dict, length(s) + length(items))
    for x in items
        push!(s, x)
    end
    s
end
function union!(v::AbstractVector{T}, others...) where {T}
    seen = Set{T}()
    filter!(x -> !in!(x, seen), v)
    for other in others, x in other
        in!(x, seen) || push!(v, x)
    end
    v
end

"""
    intersect(collections...)
    a ∩ b

The elements that are in all of the collections, each once.
"""
function intersect(s::AbstractSet, others...)
    common = emptymutable(s, _promoted_eltype((s, others...)))
    sets = map(_as_set, others)
    for x in s
        _all(set -> x in set, sets) && push!(common, x)
    end
    common
end
function intersect(itr, others...)
    T = _promoted_eltype((itr, others...))
    _pick_once(Vector{T}(), (itr,), intersect!(Set{T}(itr), others...))
end
const ∩ = intersect

# Appends the elements that are in `wanted`, in the order in which `sources` first have them. It uses up `wanted`.
function _pick_once(picked::AbstractVector, sources::Tuple, wanted::AbstractSet)
    for source in sources, x in source
        _remove!(wanted, x) && push!(picked, x)
    end
    picked
end
_remove!(s::AbstractSet, x) = x in s && (delete!(s, x); true)

"""
    intersect!(s, collections...)

Keep in the set or vector `s` only the elements that all the collections have.
"""
function intersect!(s::AbstractSet, others...)
    foreach(other -> filter!(in(_as_set(other)), s), others)
    s
end
intersect!(v::AbstractVector, others...) = filter!(Fix1(_remove!, intersect!(Set(v), others...)), v)

"""
    setdiff(s, collections...)

The elements of `s` that are in none of the collections, each once.
"""
setdiff(s::AbstractSet, others...) = setdiff!(copymutable(s), others...)
function setdiff(itr, others...)
    items = itr isa Union{AbstractArray,Tuple} ? itr : collect(itr)
    _pick_once(Vector{eltype(items)}(), (items,), setdiff!(Set(items), others...))
end

"""
    setdiff!(s, collections...)

Remove from the set or vector `s` every element of the collections.
"""
function setdiff!(s::AbstractSet, others...)
    for other in others, x in other
        delete!(s, x)
    end
    s
end
setdiff!(v::AbstractVector, others...) = filter!(Fix1(_remove!, setdiff!(Set(v), others...)), v)

"""
    symdiff(collections...)

The elements that are in an odd number of the collections.
"""
symdiff(s, others...) = symdiff!(emptymutable(s, _promoted_eltype((s, others...))), s, others...)

"""
    symdiff!(s, collections...)

Make the set or vector `s` the symmetric difference of itself and the collections.
"""
function symdiff!(s::AbstractSet, others...)
    for other in others, x in (other isa AbstractSet && other !== s ? other : unique(other))
        _remove!(s, x) || push!(s, x)
    end
    s
end
function symdiff!(v::AbstractVector, others...)
    wanted = symdiff!(Set(v), others...)
    _pick_once(filter!(Fix1(_remove!, wanted), v), others, wanted)
end

"""
    issubset(a, b)
    a ⊆ b

Whether every element of `a` is in `b`.
"""
function issubset(a, b)
    a isa AbstractSet && b isa AbstractSet && length(a) > length(b) && return false
    lookup = _for_lookup(b)
    for x in a
        x in lookup || return false
    end
    true
end
const ⊆ = issubset

"`a ⊇ b` is `b ⊆ a`."
⊇(a, b) = issubset(b, a)

"`a ⊈ b` is the negation of `a ⊆ b`."
⊈(a, b) = !issubset(a, b)

"`a ⊉ b` is the negation of `a ⊇ b`."
⊉(a, b) = !issubset(b, a)

"`a ⊊ b` says that `a ⊆ b`, and that `b` has an element that `a` lacks."
⊊(a, b) = _as_set(a) ⊊ _as_set(b)
⊊(a::AbstractSet, b::AbstractSet) = length(a) < length(b) && issubset(a, b)

"`a ⊋ b` is `b ⊊ a`."
⊋(a, b) = b ⊊ a

"""
    issetequal(a, b)

Whether `a` and `b` have the same elements, whatever their order and repetition.
"""
issetequal(a, b) = _as_set(a) == _as_set(b)

"""
    isdisjoint(a, b)

Whether no element is in both `a` and `b`.
"""
function isdisjoint(a, b)
    hasfastin(b) && return !any(in(b), a)
    hasfastin(a) && return !any(in(a), b)
    !any(in(haslength(b) ? _for_lookup(b) : Set(b)), a)
end
function isdisjoint(a::AbstractRange{T}, b::AbstractRange{T}) where {T}
    (isempty(a) || isempty(b)) && return true
    (low_a, high_a), (low_b, high_b) = minmax(first(a), last(a)), minmax(first(b), last(b))
    (high_a < low_b || high_b < low_a) && return true
    if T <: Integer && abs(step(a)) == abs(step(b)) != 0
        return mod(low_a, abs(step(a))) != mod(low_b, abs(step(a)))
    end
    !any(in(b), a)
end

==(a::AbstractSet, b::AbstractSet) = length(a) == length(b) && issubset(a, b)
<(a::AbstractSet, b::AbstractSet) = a ⊊ b
<=(a::AbstractSet, b::AbstractSet) = issubset(a, b)

hash(s::AbstractSet, h::UInt) = hash(mapfoldl_impl(hash, xor, 0x852ada37cfe8e0ce, s), h)

function filter(f, s::AbstractSet)
    kept = emptymutable(s)
    for x in s
        f(x) && push!(kept, x)
    end
    kept
end
filter!(f, s::AbstractSet) = setdiff!(s, eltype(s)[x for x in s if !f(x)])
