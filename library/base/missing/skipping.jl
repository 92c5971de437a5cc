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

# Halving keeps the rounding error of a long sum as small as it is for a plain array.
function _reduce_span(f, op, A::Array, low::Int, high::Int)
    if high - low >= 1024
        middle = low + (high - low) >> 1
        left, right = _reduce_span(f, op, A, low, middle), _reduce_span(f, op, A, middle + 1, high)
        return left === nothing ? right : right === nothing ? left : Some(op(left.value, right.value))
    end
    for start in low:high
        first_present = A[start]
        first_present === missing && continue
        total = reduce_first(op, f(first_present))
        for i in start+1:high
            x = A[i]
            x === missing || (total = op(total, f(x)))
        end
        return Some(total)
    end
    return nothing
end

function _reduce_present(f, op, present::SkipMissing{<:Array}, init)
    init isa _InitialValue || return mapfoldl_impl(f, op, init, present)
    total = _reduce_span(f, op, present.x, 1, length(present.x))
    return total === nothing ? mapreduce_empty_iter(f, op, present) : total.value
end
mapreduce(f, op, present::SkipMissing{<:Array}; init=_InitialValue()) = _reduce_present(f, op, present, init)
reduce(op, present::SkipMissing{<:Array}; init=_InitialValue()) = _reduce_present(identity, op, present, init)
sum(f, present::SkipMissing{<:Array}; init=_InitialValue()) = _reduce_present(f, add_sum, present, init)
sum(present::SkipMissing{<:Array}; init=_InitialValue()) = _reduce_present(identity, add_sum, present, init)

filter(f, present::SkipMissing{<:AbstractArray}) = eltype(present)[x for x in present if f(x)]

function show(io::IO, present::SkipMissing)
    print(io, "skipmissing(")
    show(io, present.x)
    print(io, ')')
end
