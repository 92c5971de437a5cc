# Tuples as indexed collections: size, slices, element types and comparison.
# Short tuples recurse over `tail`, which infers exactly and unrolls; long ones use loops.

# Past this length a loop costs less than one specialisation for each suffix.
const LongTuple = Tuple{
    Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,
    Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Any,Vararg{Any},
}

length(t::Tuple) = nfields(t)
isempty(t::Tuple) = nfields(t) === 0
firstindex(::Tuple) = 1
lastindex(t::Tuple) = nfields(t)
size(t::Tuple, d::Integer) = d == 1 ? nfields(t) : _throw_argument("invalid tuple dimension $d")
axes(t::Tuple) = (OneTo(nfields(t)),)
keys(t::Tuple) = OneTo(nfields(t))
keys(t::Tuple, others::Tuple...) = OneTo(max(nfields(t), map(length, others)...))
eachindex(t::Tuple, others::Tuple...) = keys(t, others...)
nextind(::Tuple, i::Integer) = Int(i) + 1
prevind(::Tuple, i::Integer) = Int(i) - 1
empty(::Tuple) = ()

first(t::Tuple) = getfield(t, 1)
first(::Tuple{}) = _throw_argument("tuple must be non-empty")
last(t::Tuple) = getfield(t, nfields(t))

"""
    Base.tail(t)

The tuple or named tuple without its first element.
"""
tail(t::Tuple) = Core._tuple_slice(t, 2, nfields(t))
tail(::Tuple{}) = _throw_argument("Cannot call tail on an empty tuple.")

"""
    Base.front(t)

The tuple or named tuple without its last element.
"""
front(t::Tuple) = Core._tuple_slice(t, 1, nfields(t) - 1)
front(::Tuple{}) = _throw_argument("Cannot call front on an empty tuple.")

safe_tail(t::Tuple) = tail(t)
safe_tail(::Tuple{}) = ()
argtail(_, others...) = others

@noinline _throw_bounds(collection, index) = throw(BoundsError(collection, index))

getindex(t::Tuple, i::Integer) = getfield(t, convert(Int, i))
getindex(t::Tuple, ::Colon) = t
getindex(t::Tuple, indices::AbstractVector) = ntuple(k -> t[indices[firstindex(indices)+k-1]], length(indices))
function getindex(t::Tuple, mask::AbstractVector{Bool})
    length(mask) == nfields(t) || _throw_bounds(t, mask)
    t[findall(mask)]
end
@inline function getindex(t::Tuple, r::Union{UnitRange{Int},OneTo{Int}})
    start, stop = first(r), last(r)
    start > stop && return ()
    (start >= 1 && stop <= nfields(t)) || _throw_bounds(t, r)
    Core._tuple_slice(t, start, stop)
end
function getindex(t::Tuple, r::AbstractUnitRange{Int})
    require_one_based_indexing(r)
    t[first(r):last(r)]
end

get(t::Tuple, i::Integer, default) = 1 <= i <= nfields(t) ? t[i] : default
get(default::Callable, t::Tuple, i::Integer) = 1 <= i <= nfields(t) ? t[i] : default()

"""
    Base.setindex(collection, value, key)

A copy of an immutable collection that has `value` at `key`.
"""
@inline function setindex(t::Tuple, value, i::Integer)
    1 <= i <= nfields(t) || _throw_bounds(t, i)
    _replace_at(t, value, Int(i))
end
@inline _replace_at(t::Tuple, value, i::Int) = (ifelse(i == 1, value, t[1]), _replace_at(tail(t), value, i - 1)...)
_replace_at(::Tuple{}, value, i::Int) = ()
_replace_at(t::LongTuple, value, i::Int) = ntuple(k -> k == i ? value : t[k], nfields(t))

reverse(t::Tuple) = (reverse(tail(t))..., t[1])
reverse(t::Union{Tuple{},Tuple{Any}}) = t
reverse(t::Tuple{Any,Any}) = (t[2], t[1])
reverse(t::Tuple{Any,Any,Any}) = (t[3], t[2], t[1])
reverse(t::LongTuple) = ntuple(k -> t[end+1-k], nfields(t))

circshift(t::Tuple, shift::Integer) = ntuple(k -> t[mod1(k - shift, nfields(t))], Val(nfields(t)))

eltype(::Type{Tuple{}}) = Union{}
eltype(::Type{T}) where {T<:Tuple} = _tuple_eltype(T)
_tuple_eltype(::Type{Tuple{E,Vararg{E,N}}}) where {E,N} = E
_tuple_eltype(T::Type) = _joined_eltype(T)

# Generated, so that inference sees a constant.
@generated _joined_eltype(::Type{T}) where {T} = _join_elements(T)

function _join_elements(T)
    body = unwrap_unionall(T)
    if body isa Union
        return promote_typejoin(_join_elements(rewrap_unionall(body.a, T)), _join_elements(rewrap_unionall(body.b, T)))
    end
    joined = Union{}
    for parameter in body.parameters
        element = parameter isa Core.TypeofVararg ? (isdefined(parameter, :T) ? parameter.T : Any) : parameter
        joined = promote_typejoin(joined, rewrap_unionall(element, T))
    end
    joined
end

keytype(::Union{Tuple,Type{<:Tuple}}) = Int
valtype(t::Union{Tuple,Type{<:Tuple}}) = eltype(t)

==(a::Tuple, b::Tuple) = nfields(a) === nfields(b) && _all_equal(a, b)
_all_equal(::Tuple{}, ::Tuple{}) = true
_all_equal(a::Tuple{Any}, b::Tuple{Any}) = a[1] == b[1]
@inline function _all_equal(a::Tuple, b::Tuple)
    head = a[1] == b[1]
    head === missing && return _all_equal(tail(a), tail(b)) === false ? false : missing
    head ? _all_equal(tail(a), tail(b)) : false
end
_all_equal(a::LongTuple, b::LongTuple) = all(i -> a[i] == b[i], 1:nfields(a))

isequal(a::Tuple, b::Tuple) = nfields(a) === nfields(b) && _isequal(a, b)
_isequal(::Tuple{}, ::Tuple{}) = true
_isequal(a::Tuple{Any,Any}, b::Tuple{Any,Any}) = isequal(a[1], b[1]) && isequal(a[2], b[2])
@inline _isequal(a::Tuple, b::Tuple) = isequal(a[1], b[1]) && _isequal(tail(a), tail(b))
_isequal(a::LongTuple, b::LongTuple) = all(i -> isequal(a[i], b[i]), 1:nfields(a))

@inline function isless(a::Tuple, b::Tuple)
    nfields(b) === 0 && return false
    nfields(a) === 0 && return true
    isless(a[1], b[1]) || (isequal(a[1], b[1]) && isless(tail(a), tail(b)))
end
function isless(a::LongTuple, b::LongTuple)
    for i in 1:min(nfields(a), nfields(b))
        isequal(a[i], b[i]) || return isless(a[i], b[i])
    end
    nfields(a) < nfields(b)
end

@inline function <(a::Tuple, b::Tuple)
    nfields(b) === 0 && return false
    nfields(a) === 0 && return true
    same = a[1] == b[1]
    same === missing && return missing
    same ? tail(a) < tail(b) : a[1] < b[1]
end
function <(a::LongTuple, b::LongTuple)
    for i in 1:min(nfields(a), nfields(b))
        same = a[i] == b[i]
        same === missing && return missing
        same || return a[i] < b[i]
    end
    nfields(a) < nfields(b)
end

const tuplehash_seed = 0x77cfa1eef01bca90
hash(::Tuple{}, h::UInt) = h + tuplehash_seed
hash(t::Tuple{Any,Any}, h::UInt) = hash(t[1], hash(t[2], h + tuplehash_seed))
@inline hash(t::Tuple, h::UInt) = hash(t[1], hash(tail(t), h))
function hash(t::LongTuple, h::UInt)
    h += tuplehash_seed
    for i in nfields(t):-1:1
        h = hash(t[i], h)
    end
    h
end
