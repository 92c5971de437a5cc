# Copying elements between arrays, and finding out when two arrays share memory,
# so that a copy or a broadcast never reads what it has just overwritten.

# Integers that are equal for arrays with memory in common. Wrappers report their parents'.
dataids(A::AbstractArray) = (UInt(objectid(A)),)
dataids(A::Array) = (Core._array_owner(A) % UInt,)
dataids(::AbstractRange) = ()
dataids(::Union{CartesianIndices,LinearIndices}) = ()
dataids(L::LogicalIndex) = dataids(L.mask)
dataids(_) = ()

mightalias(_, _) = false
@inline mightalias(A::Array, B::Array) = Core._array_owner(A) == Core._array_owner(B) && !isempty(A)
function mightalias(A::AbstractArray, B::AbstractArray)
    (isbits(A) || isbits(B) || isempty(A) || isempty(B)) && return false
    theirs = dataids(B)
    any(id -> id in theirs, dataids(A))
end

# `A`, or a copy of the same type if writing to `dest` could change it.
@inline unalias(dest, A::AbstractArray) = mightalias(dest, A) ? unaliascopy(A) : A
unalias(dest, r::AbstractRange) = r
unalias(dest, x) = x

@noinline unaliascopy(A::Array) = copy(A)
unaliascopy(L::LogicalIndex) = typeof(L)(unaliascopy(L.mask))
unaliascopy(x) = x
function unaliascopy(A::AbstractArray)
    duplicate = copy(A)
    duplicate isa typeof(A) ? duplicate : deepcopy(A)::typeof(A)
end

"""
    copy(x)

A new collection with the same elements as `x`. The elements themselves are not copied.
"""
@inline copy(A::Array) = Core._array_copy(A)
copy(A::AbstractArray) = copymutable(A)

"""
    copy!(dest, source)

Make `dest` hold the elements of `source`, resizing it if it is a vector, and return it.
"""
function copy!(dest::AbstractVector, source::AbstractVector)
    firstindex(dest) == firstindex(source) ||
        throw(ArgumentError("vectors must have the same offset for copy! (consider using `copyto!`)"))
    length(dest) == length(source) || resize!(dest, length(source))
    copyto!(dest, source)
end

function copy!(dest::AbstractArray, source::AbstractArray)
    axes(dest) == axes(source) ||
        throw(ArgumentError("arrays must have the same axes for copy! (consider using `copyto!`)"))
    copyto!(dest, source)
end

function copyto_axcheck!(dest::AbstractArray, source::AbstractArray)
    axes(dest) == axes(source) ||
        throw(DimensionMismatch(string("axes must agree, got ", axes(dest), " and ", axes(source))))
    copyto!(dest, source)
end

"""
    copyto!(dest, source)
    copyto!(dest, at, source, from, n)

Copy all of `source`, or `n` elements starting at `from`, into `dest` in linear order. Returns `dest`.
"""
function copyto!(dest::AbstractArray, source::AbstractArray)
    isempty(source) && return dest
    k = Int(firstindex(dest))
    length(source) <= length(dest) || throw(BoundsError(dest, LinearIndices(source)))
    safe = unalias(dest, source)
    if IndexStyle(dest) isa IndexCartesian && axes(dest) == axes(safe)
        for index in CartesianIndices(axes(dest))
            dest[index] = safe[index]
        end
    else
        for x in safe
            dest[k] = x
            k += 1
        end
    end
    dest
end

@inline copyto!(dest::Array, source::Array) = copyto!(dest, 1, source, 1, length(source))

function copyto!(dest::AbstractArray, source)
    k, stop = Int(firstindex(dest)), lastindex(dest)
    for x in source
        k > stop && throw(ArgumentError("destination has fewer elements than required"))
        dest[k] = x
        k += 1
    end
    dest
end

copyto!(dest::AbstractArray, at::Integer, source::AbstractArray) = copyto!(dest, at, source, firstindex(source), length(source))

function copyto!(dest::AbstractArray, at::Integer, source::AbstractArray, from::Integer)
    checkbounds(source, from)
    copyto!(dest, at, source, from, lastindex(source) - from + 1)
end

@noinline _throw_negative_count(n::Integer) =
    throw(ArgumentError(string("tried to copy n=", n, " elements, but n should be nonnegative")))

@inline function _check_run(A::AbstractArray, start::Integer, n::Integer)
    firstindex(A) <= start && n - 1 <= lastindex(A) - start || throw_boundserror(A, (start:start+n-1,))
    nothing
end

function copyto!(dest::AbstractArray, at::Integer, source::AbstractArray, from::Integer, n::Integer)
    n == 0 && return dest
    n < 0 && _throw_negative_count(n)
    _check_run(dest, at, n)
    _check_run(source, from, n)
    _copy_checked_run!(dest, Int(at), source, Int(from), Int(n))
    dest
end

@inline _copy_checked_run!(dest::Array{T}, at::Int, source::Array{T}, from::Int, n::Int) where {T} =
    Core._array_move(dest, at, source, from, n)

function _copy_checked_run!(dest::AbstractArray, at::Int, source::AbstractArray, from::Int, n::Int)
    safe = unalias(dest, source)
    for k in 0:n-1
        if safe isa Array && dest isa Array && !Core._array_isassigned(safe, from + k)
            Core._array_unset(dest, at + k)
        else
            dest[at+k] = safe[_position_in(safe, from + k - Int(firstindex(safe)) + 1)...]
        end
    end
end

function copyto!(dest::AbstractArray, at::Integer, source)
    k = Int(at)
    for x in source
        dest[k] = x
        k += 1
    end
    dest
end

function _iterate_from(source, from::Integer)
    from < 1 && throw(ArgumentError(string("source start offset (", from, ") is < 1")))
    next = iterate(source)
    for seen in 0:from-1
        next === nothing && throw(ArgumentError(string(
            "source has fewer elements than required, expected at least ", from, ", got ", seen)))
        seen < from - 1 && (next = iterate(source, next[2]))
    end
    next
end

function copyto!(dest::AbstractArray, at::Integer, source, from::Integer)
    next, k = _iterate_from(source, from), Int(at)
    while next !== nothing
        dest[k] = next[1]
        k += 1
        next = iterate(source, next[2])
    end
    dest
end

function copyto!(dest::AbstractArray, at::Integer, source, from::Integer, n::Integer)
    n < 0 && _throw_negative_count(n)
    n == 0 && return dest
    _check_run(dest, at, n)
    next = _iterate_from(source, from)
    for k in 0:Int(n)-1
        next === nothing && throw(BoundsError(dest, at + k))
        dest[at+k] = next[1]
        k < n - 1 && (next = iterate(source, next[2]))
    end
    dest
end

function copyto!(dest::AbstractArray, to::CartesianIndices{N}, source::AbstractArray, from::CartesianIndices{N}) where {N}
    isempty(to) && return dest
    size(to) == size(from) || throw(ArgumentError(string(
        "source and destination must have same size (got ", size(from), " and ", size(to), ")")))
    checkbounds(dest, to)
    checkbounds(source, from)
    safe = unalias(dest, source)
    for (i, j) in zip(to, from)
        dest[i] = safe[j]
    end
    dest
end

copyto!(dest::AbstractVecOrMat, rows::AbstractRange{Int}, columns::AbstractRange{Int},
    source::AbstractVecOrMat, from_rows::AbstractRange{Int}, from_columns::AbstractRange{Int}) =
    copyto!(dest, CartesianIndices((rows, columns)), source, CartesianIndices((from_rows, from_columns)))

"""
    unsafe_copyto!(dest::Array, at, source::Array, from, n)

The same as `copyto!`: the ranges are checked all the same.
"""
unsafe_copyto!(dest::Array, at::Integer, source::Array, from::Integer, n::Integer) = copyto!(dest, at, source, from, n)
function unsafe_copyto!(dest::Ptr{T}, source::Ptr{T}, n::Integer) where {T}
    count = Int(n) * sizeof(T)
    bytes_at(p::Ptr) = Core._array_wrap(Vector{UInt8}, Ptr{UInt8}(p), count)
    count == 0 || Core._array_move(bytes_at(dest), 1, bytes_at(source), 1, count)
    dest
end

_unsetindex!(A::Array{T}, i::Int) where {T} = (isbitsunion(T) || Core._array_unset(A, i); A)
