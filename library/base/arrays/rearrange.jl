# The same elements in another order or several times over: reversal, rotation, circular shifts and `repeat`.
# Each works on any axes unless it says that it needs them to start at 1.

"""
    reverse(A; dims = :)
    reverse(v, start, stop = lastindex(v))

A copy of `A` in reverse order along `dims`, or a copy of `v` with the part from `start` to `stop` reversed.
"""
reverse(A::AbstractArray; dims = :) = _reverse(A, dims)
reverse(v::AbstractVector, start::Integer, stop::Integer = lastindex(v)) = reverse!(copymutable(v), start, stop)
_reverse(A::AbstractArray, dims) = _reverse!(copymutable(A), dims)

"""
    reverse!(A; dims = :)
    reverse!(v, start, stop = lastindex(v))

Like `reverse`, but in place.
"""
reverse!(A::AbstractArray; dims = :) = _reverse!(A, dims)

function reverse!(v::AbstractVector, start::Integer, stop::Integer = lastindex(v))
    start < stop || return v
    checkbounds(v, start:stop)
    _reverse_run!(v, Int(start), Int(stop))
end

function _reverse_run!(A::AbstractArray, low::Int, high::Int)
    while low < high
        A[low], A[high] = A[high], A[low]
        low += 1
        high -= 1
    end
    A
end

_reverse!(A::AbstractArray, ::Colon) = _reverse_run!(A, Int(firstindex(A)), Int(lastindex(A)))

function _check_reversed_dimensions(dims, count::Int)
    all(d -> 1 <= d <= count, dims) && allunique(dims) ||
        throw(ArgumentError(string("invalid dimension", dims isa Integer ? " " : "s ", dims, " in reverse!")))
end

function _reverse!(A::AbstractArray{T,N}, dims) where {T,N}
    _check_reversed_dimensions(dims, N)
    for index in CartesianIndices(A)
        mirror = CartesianIndex(ntuple(d -> d in dims ? firstindex(A, d) + lastindex(A, d) - index[d] : index[d], Val(N)))
        if index < mirror
            A[index], A[mirror] = A[mirror], A[index]
        end
    end
    A
end

"""
    rotl90(A, [k])

The matrix `A` turned a quarter anticlockwise, `k` times.
"""
rotl90(A::AbstractMatrix) = reverse!(permutedims(A); dims = 1)
rotl90(A::AbstractMatrix, k::Integer) = (copy, rotl90, rot180, rotr90)[mod(k, 4)+1](A)

"""
    rotr90(A, [k])

The matrix `A` turned a quarter clockwise, `k` times.
"""
rotr90(A::AbstractMatrix) = reverse!(permutedims(A); dims = 2)
rotr90(A::AbstractMatrix, k::Integer) = rotl90(A, 4 - mod(k, 4))

"""
    rot180(A, [k])

The matrix `A` turned upside down, `k` times.
"""
rot180(A::AbstractMatrix) = reverse!(copymutable(A))
rot180(A::AbstractMatrix, k::Integer) = isodd(k) ? rot180(A) : copy(A)

"""
    circshift(A, shifts)

A copy of `A` with its elements moved `shifts[d]` places up along each dimension `d`, wrapping round.
"""
circshift(A::AbstractArray, shifts) = circshift!(similar(A), A, shifts)

"""
    circshift!(dest, A, shifts)
    circshift!(v, shift)

Store `circshift(A, shifts)` in `dest`, or shift the vector `v` in place.
"""
function circshift!(dest::AbstractArray, A::AbstractArray{T,N}, shifts) where {T,N}
    dest === A && throw(ArgumentError("dest and src must be separate arrays"))
    axes(dest) == axes(A) ||
        throw(ArgumentError(string("indices of src and dest must match (got ", axes(A), " and ", axes(dest), ")")))
    isempty(A) && return dest
    by = ntuple(d -> d <= length(shifts) ? Int(mod(Integer(shifts[d]), size(A, d))) : 0, Val(N))
    if N == 1
        start, stays = firstindex(A), length(A) - by[1]
        return copyto!(copyto!(dest, start + by[1], A, start, stays), start, A, start + stays, by[1])
    end
    for index in CartesianIndices(A)
        dest[map((i, s, axis) -> i + s > last(axis) ? i + s - length(axis) : i + s, index.I, by, axes(A))...] = A[index]
    end
    dest
end

function circshift!(v::AbstractVector, shift::Integer)
    isempty(v) && return v
    low, high = Int(firstindex(v)), Int(lastindex(v))
    split = low + Int(mod(shift, length(v)))
    _reverse_run!(_reverse_run!(_reverse_run!(v, low, high), low, split - 1), split, high)
end

"""
    circcopy!(dest, source)

Copy `source` to `dest`, which has the same size, matching indices modulo the length of each dimension.
"""
function circcopy!(dest::AbstractArray, source::AbstractArray)
    dest === source && throw(ArgumentError("dest and src must be separate arrays"))
    size(dest) == size(source) ||
        throw(DimensionMismatch(string("src and dest must have the same sizes (got ", size(source), " and ", size(dest), ")")))
    for index in CartesianIndices(dest)
        dest[index] = source[map((i, axis) -> first(axis) + mod(i - first(axis), length(axis)), index.I, axes(source))...]
    end
    dest
end

"""
    repeat(A::AbstractArray, counts...)
    repeat(A::AbstractArray; inner, outer)

`A` tiled `counts[d]` (or `outer[d]`) times along each dimension `d`, after repeating each element `inner[d]` times.
"""
repeat(A::AbstractArray, count::Integer, counts::Integer...) = _repeat(A, (), (count, counts...))

function repeat(A::AbstractArray; inner = nothing, outer = nothing)
    for (name, counts) in (("inner", inner), ("outer", outer))
        counts === nothing || length(counts) >= ndims(A) || throw(ArgumentError(string(
            "number of ", name, " repetitions (", length(counts), ") cannot be less than number of dimensions of input (", ndims(A), ")")))
    end
    _repeat(A, inner === nothing ? () : Tuple(inner), outer === nothing ? () : Tuple(outer))
end

function _repeat(A::AbstractArray, inner::Tuple, outer::Tuple)
    any(n -> n < 0, inner) && throw(ArgumentError(string("no inner repetition count may be negative; got ", inner)))
    any(n -> n < 0, outer) && throw(ArgumentError(string("no outer repetition count may be negative; got ", outer)))
    N = Val(max(ndims(A), length(inner), length(outer)))
    each, lengths = _leading(map(Int, inner), N, 1), _leading(size(A), N, 1)
    starts = _leading(map(first, axes(A)), N, 1)
    dest = similar(A, map((n, a, b) -> checked_mul(checked_mul(Int(n), a), Int(b)), lengths, each, _leading(outer, N, 1)))
    isempty(dest) && return dest
    if isempty(inner) && ndims(dest) == 1
        for at in 1:length(A):length(dest)
            copyto!(dest, at, A)
        end
        return dest
    end
    for index in CartesianIndices(dest)
        dest[index] = A[map((i, k, n, start) -> start + rem(div(i - 1, k), n), index.I, each, lengths, starts)...]
    end
    dest
end
