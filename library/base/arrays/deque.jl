# Growing and shrinking a vector at either end or in the middle.
# Values are converted before the vector changes, so a failed conversion leaves it as it was.

_growend!(v::Vector, n::Integer) = (Core._grow_end(v, Int(n)); nothing)
_growbeg!(v::Vector, n::Integer) = (Core._grow_begin(v, Int(n)); nothing)
_deleteend!(v::Vector, n::Integer) = (Core._delete_end(v, Int(n)); nothing)
_deletebeg!(v::Vector, n::Integer) = (Core._delete_begin(v, Int(n)); nothing)

# Open a gap of `n` at `i`, or close one, moving whichever side is shorter.
function _growat!(v::Vector, i::Int, n::Int)
    before, after = i - 1, length(v) - i + 1
    (before < 0 || after < 0) && throw_boundserror(v, (i,))
    if before < after
        Core._grow_begin(v, n)
        before > 0 && Core._array_move(v, 1, v, n + 1, before)
    else
        Core._grow_end(v, n)
        after > 0 && Core._array_move(v, i + n, v, i, after)
    end
    nothing
end

function _deleteat!(v::Vector, i::Int, n::Int)
    before, after = i - 1, length(v) - i + 1 - n
    (before < 0 || after < 0) && throw_boundserror(v, (n == 1 ? i : (i:i+n-1),))
    if before < after
        before > 0 && Core._array_move(v, n + 1, v, 1, before)
        Core._delete_begin(v, n)
    else
        after > 0 && Core._array_move(v, i, v, i + n, after)
        Core._delete_end(v, n)
    end
    nothing
end

@noinline _throw_empty_array() = throw(ArgumentError("array must be non-empty"))

"""
    push!(collection, items...)

Add `items` to `collection`, at the end if it has an order, and return it.
"""
function push!(collection, a, b, rest...)
    push!(collection, a)
    push!(collection, b)
    _push_all!(collection, rest)
end
push!(v::AbstractVector) = v

function push!(v::AbstractVector{T}, item) where {T}
    value = convert(T, item)
    resize!(v, length(v) + 1)
    v[lastindex(v)] = value
    v
end

"""
    pushfirst!(collection, items...)

Add `items`, in order, at the start of `collection`, and return it.
"""
function pushfirst!(v::Vector{T}, item) where {T}
    value = item isa T ? item : convert(T, item)::T
    Core._grow_begin(v, 1)
    Core.arrayset(v, value, 1)
end
pushfirst!(collection, a, b, rest...) = pushfirst!(pushfirst!(collection, b, rest...), a)
pushfirst!(v::AbstractVector) = v

"""
    pop!(collection)

Remove an item from `collection`, the last if it has an order, and return the item.
"""
@inline function pop!(v::Vector)
    n = length(v)
    n == 0 && _throw_empty_array()
    item = v[n]
    Core._delete_end(v, 1)
    item
end

"""
    popfirst!(collection)

Remove the first item of `collection` and return it.
"""
@inline function popfirst!(v::Vector)
    length(v) == 0 && _throw_empty_array()
    item = v[1]
    Core._delete_begin(v, 1)
    item
end

"""
    popat!(v, i, [default])

Remove the item at index `i` and return it, or return `default` if there is no such index.
"""
function popat!(v::AbstractVector, i::Integer)
    item = v[i]
    deleteat!(v, i)
    item
end
popat!(v::AbstractVector, i::Integer, default) = checkbounds(Bool, v, i) ? popat!(v, i) : default

"""
    append!(v, collections...)

Add the elements of each collection at the end of `v`, and return `v`.
"""
function append!(v::Vector{T}, items::Array{T}) where {T}
    at, n = length(v) + 1, length(items)
    n == 0 && return v
    Core._grow_end(v, n)
    Core._array_move(v, at, items, 1, n)
    v
end
append!(v::AbstractVector, items) = _push_all!(v, items === v ? copy(items) : unalias(v, items))
append!(v::AbstractVector) = v
append!(v::AbstractVector, a, b, rest...) = append!(append!(v, a), b, rest...)

"""
    prepend!(v, collections...)

Add the elements of the collections, in order, at the start of `v`, and return `v`.
"""
function prepend!(v::Vector{T}, items) where {T}
    values = items isa Array{T} && items !== v ? items : _push_all!(T[], items)
    n = length(values)
    n == 0 && return v
    Core._grow_begin(v, n)
    Core._array_move(v, 1, values, 1, n)
    v
end
prepend!(v::AbstractVector) = v
prepend!(v::AbstractVector, a, b, rest...) = prepend!(prepend!(v, b, rest...), a)

"""
    insert!(v, i, item)

Put `item` at index `i` of `v`, moving later elements up. Returns `v`.
"""
function insert!(v::Vector{T}, i::Integer, item) where {T}
    value = item isa T ? item : convert(T, item)::T
    at = to_index(i)
    _growat!(v, at, 1)
    Core.arrayset(v, value, at)
end

"""
    resize!(v, n)

Change the length of `v` to `n`, and return `v`. Any new elements are uninitialised.
"""
function resize!(v::Vector, n::Integer)
    n < 0 && throw(ArgumentError("new length must be ≥ 0"))
    change = Int(n) - length(v)
    if change > 0
        Core._grow_end(v, change)
    elseif change < 0
        Core._delete_end(v, -change)
    end
    v
end

"""
    sizehint!(collection, n)

Make room for `n` elements ahead of time, and return `collection`.
"""
sizehint!(v::Vector, n::Integer) = (n > length(v) && Core._reserve(v, Int(n)); v)
sizehint!(v::AbstractVector, ::Integer) = v

"""
    empty!(collection)

Remove every element of `collection`, and return it.
"""
empty!(v::Vector) = (Core._delete_end(v, length(v)); v)

"""
    deleteat!(v, indices)

Remove the element at one index, at sorted distinct indices, or where a mask is true. Returns `v`.
"""
deleteat!(v::Vector, i::Integer) = (_deleteat!(v, to_index(i), 1); v)
deleteat!(v::Vector, indices) = _delete_each!(v, indices)

function deleteat!(v::Vector, r::AbstractUnitRange{<:Integer})
    eltype(r) === Bool && return _delete_each!(v, r)
    isempty(r) || _deleteat!(v, Int(first(r)), Int(length(r)))
    v
end

function _delete_each!(v::AbstractVector, mask::AbstractVector{Bool})
    length(mask) == length(v) || throw(BoundsError(v, mask))
    _delete_each!(v, findall(mask))
end

function _delete_each!(v::AbstractVector, indices)
    n, kept, previous = length(v), 0, 0
    for index in unalias(v, indices)
        i = to_index(index)::Int
        1 <= i <= n || throw(BoundsError(v, i))
        i > previous || throw(ArgumentError("indices must be unique and sorted"))
        kept = _close_up!(v, kept, previous + 1, i - 1)
        previous = i
    end
    resize!(v, _close_up!(v, kept, previous + 1, n))
end

# Move `v[low:high]` down to follow the first `kept` elements, and return the new count.
function _close_up!(v::AbstractVector, kept::Int, low::Int, high::Int)
    n = high - low + 1
    if n > 0 && kept + 1 != low
        if v isa Vector
            Core._array_move(v, kept + 1, v, low, n)
        else
            for k in 1:n
                v[kept+k] = v[low+k-1]
            end
        end
    end
    kept + n
end

"""
    keepat!(v, indices)

Remove all elements of `v` but those at the sorted distinct `indices`, or where a mask is true. Returns `v`.
"""
function keepat!(v::AbstractVector, indices)
    kept = previous = 0
    for i in unalias(v, indices)
        checkbounds(v, i)
        i > previous || throw(ArgumentError("indices must be unique and sorted"))
        kept = _close_up!(v, kept, Int(i), Int(i))
        previous = Int(i)
    end
    resize!(v, kept)
end

function keepat!(v::AbstractVector, mask::AbstractVector{Bool})
    length(mask) == length(v) || throw(BoundsError(v, mask))
    keepat!(v, findall(mask))
end

const _default_splice = ()

"""
    splice!(v, indices, [replacement])

Remove and return the elements of `v` at `indices`, putting the elements of `replacement` in their place.
The empty range `n:n-1` inserts before `n`.
"""
function splice!(v::Vector{T}, span::Union{Integer,AbstractUnitRange{<:Integer}}, replacement = _default_splice) where {T}
    removed = v[span]
    values = _push_all!(T[], replacement)
    at, n = Int(first(span)), length(values)
    change = n - Int(length(span))
    if change > 0
        _growat!(v, at, change)
    elseif change < 0
        _deleteat!(v, at, -change)
    end
    n > 0 && Core._array_move(v, at, values, 1, n)
    removed
end

function splice!(v::Vector, indices)
    positions = collect(Int, indices)
    removed = v[positions]
    deleteat!(v, positions)
    removed
end
