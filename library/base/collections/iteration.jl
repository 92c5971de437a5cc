# What every iterable gets from `iterate` alone, and the traits that describe one
# before it is run: whether its length and its element type are known.

"""
    eltype(collection_or_type)

The type of the elements that iteration gives, or `Any` when it is not known.
"""
eltype(x) = eltype(typeof(x))
eltype(::Type) = Any
eltype(::Type{Union{}}, ignored...) = throw(ArgumentError("Union{} does not have elements"))

IteratorSize(x) = IteratorSize(typeof(x))
IteratorSize(::Type) = HasLength()
IteratorSize(::Type{Any}) = SizeUnknown()
IteratorSize(::Type{Union{}}, ignored...) = throw(ArgumentError("Union{} does not have elements"))
IteratorSize(::Type{<:AbstractArray{<:Any,N}}) where {N} = HasShape{N}()
IteratorSize(::Type{<:Number}) = HasShape{0}()

IteratorEltype(x) = IteratorEltype(typeof(x))
IteratorEltype(::Type) = HasEltype()
IteratorEltype(::Type{Any}) = EltypeUnknown()
IteratorEltype(::Type{Union{}}, ignored...) = throw(ArgumentError("Union{} does not have elements"))

haslength(itr) = IteratorSize(itr) isa Union{HasLength,HasShape}

"""
    Base.isdone(itr, [state])

Whether a stateful iterator is exhausted, found without advancing it. It is `missing` when only `iterate` can tell.
"""
isdone(itr, state...) = missing

"""
    isempty(collection)

Whether the collection has no elements.
"""
function isempty(itr)
    done = isdone(itr)
    done === missing ? iterate(itr) === nothing : done
end

@noinline _throw_argument(message::String) = throw(ArgumentError(message))

"""
    first(collection)
    first(collection, n)

The first element, or a vector of the first `n` (fewer if the collection is shorter).
"""
function first(itr)
    next = iterate(itr)
    next === nothing && _throw_argument("collection must be non-empty")
    next[1]
end
first(itr, n::Integer) = collect(Iterators.take(itr, n))
function first(v::AbstractVector, n::Integer)
    n < 0 && _throw_argument("Number of elements must be nonnegative")
    start = firstindex(v)
    v[start:start+Int(min(n, length(v)))-1]
end

"""
    last(collection)
    last(collection, n)

The last element, or a vector of the last `n` (fewer if the collection is shorter).
"""
last(collection) = collection[end]
last(itr, n::Integer) = reverse!(collect(Iterators.take(Iterators.reverse(itr), n)))
function last(v::AbstractVector, n::Integer)
    n < 0 && _throw_argument("Number of elements must be nonnegative")
    stop = lastindex(v)
    v[stop-Int(min(n, length(v)))+1:stop]
end

"""
    only(collection)

The single element of the collection. Any other number of elements is an `ArgumentError`.
"""
function only(itr)
    next = iterate(itr)
    next === nothing && _throw_argument("Collection is empty, must contain exactly 1 element")
    if iterate(itr, next[2]) !== nothing
        _throw_argument("Collection has multiple elements, must contain exactly 1 element")
    end
    next[1]
end
only(t::Tuple{Any}) = t[1]
only(t::Tuple) = _throw_argument("Tuple contains $(length(t)) elements, must contain exactly 1 element")
function only(nt::NamedTuple)
    nfields(nt) == 1 || _throw_argument("NamedTuple contains $(length(nt)) elements, must contain exactly 1 element")
    getfield(nt, 1)
end

"""
    foreach(f, collections...)

Call `f` on each element, or on the elements that stand at the same place, and discard the results.
"""
function foreach(f, itr)
    for x in itr
        f(x)
    end
end
function foreach(f, itr, others...)
    for args in zip(itr, others...)
        f(args...)
    end
end
foreach(f) = (f(); nothing)

"""
    keys(collection)

The keys of a dictionary or named tuple, or the indices of an indexed collection.
"""
function keys end

"""
    values(collection)

The values of a dictionary or named tuple. Any other iterable is its own values.
"""
values(itr) = itr

"""
    Base.copymutable(collection)

A copy of the collection that can be modified.
"""
copymutable(a::AbstractArray) = copyto!(similar(a), a)
copymutable(a::Array) = Core._array_copy(a)
copymutable(itr) = collect(itr)

"""
    Base.emptymutable(collection, [T])

An empty collection of the same kind that can be modified and holds elements of type `T`.
"""
emptymutable(itr, ::Type{T}) where {T} = Vector{T}()
emptymutable(itr) = emptymutable(itr, eltype(itr))

iterate(v::Core.SimpleVector, i::Int = 1) = i > Core._svec_length(v) ? nothing : (Core._svec_get(v, i), i + 1)
