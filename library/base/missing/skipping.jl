# `skipmissing`, a view of a collection without its missing values.
# It keeps the indices of the collection underneath.

struct SkipMissing{T}
    x::T
end

"An iterator over the elements of `itr` that are not `missing`. It can be indexed with the indices of `itr`."
skipmissing(itr) = SkipMissing(itr)

IteratorSize(::Type{<:SkipMissing}) = SizeUnknown()
IteratorEltype(::Type{SkipMissing{T}}) where {T} = IteratorEltype(T)
eltype(::Type{SkipMissing{T}}) where {T} = nonmissingtype(eltype(T))
IndexStyle(::Type{SkipMissing{T}}) where {T} = IndexStyle(T)

@inline function iterate(present::SkipMissing, state...)
    next = iterate(present.x, state...)
    while next !== nothing
        value, position = next
        value === missing || return (value, position)
        next = iterate(present.x, position)
    end
    return nothing
end

eachindex(present::SkipMissing) = Iterators.filter(i -> present.x[i] !== missing, eachindex(present.x))
keys(present::SkipMissing) = Iterators.filter(i -> present.x[i] !== missing, keys(present.x))

function getindex(present::SkipMissing, indices...)
    value = present.x[indices...]
    value === missing && throw(MissingException("the value at index $indices is missing"))
    return value
end

filter(f, present::SkipMissing{<:AbstractArray}) = eltype(present)[x for x in present if f(x)]

function show(io::IO, present::SkipMissing)
    print(io, "skipmissing(")
    show(io, present.x)
    print(io, ')')
end
