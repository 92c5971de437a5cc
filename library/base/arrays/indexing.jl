# `getindex` and `setindex!` for every array and every mix of indices, built on the one scalar form
# that an array type defines. Common slices of `Array` have direct loops here too.

"""
    getindex(A, I...)

`A[I...]`: one element when every index is a scalar, else a new array of the selected elements.
"""
@propagate_inbounds function getindex(A::AbstractArray, I...)
    style = IndexStyle(A)
    _is_canonical(style, A, I) && _throw_canonical("getindex", A)
    _getindex(style, A, to_indices(A, I)...)
end

"""
    setindex!(A, value, I...)

`A[I...] = value`. With non-scalar indices, `value` is an array with one element for each position.
"""
@propagate_inbounds function setindex!(A::AbstractArray, value, I...)
    style = IndexStyle(A)
    _is_canonical(style, A, I) && _throw_canonical("setindex!", A)
    _setindex!(style, A, value, to_indices(A, I)...)
end

# Reaching a fallback with the very indices that the type should handle means that it has no method.
_is_canonical(::IndexStyle, A::AbstractArray, I::Tuple) = false
_is_canonical(::IndexLinear, A::AbstractArray, ::Tuple{Int}) = true
_is_canonical(::IndexCartesian, ::AbstractArray{T,N}, ::NTuple{N,Int}) where {T,N} = true
@noinline _throw_canonical(name::String, @nospecialize(A)) = throw(CanonicalIndexError(name, typeof(A)))

# The scalar indices `I` in the form that `A` defines.
@inline _canonical(::IndexLinear, A::AbstractArray, I::Tuple{Int}) = I
@inline function _canonical(::IndexLinear, A::AbstractArray, I::Tuple)
    @boundscheck checkbounds(A, I...)
    (Int(_linear_position(axes(A), I)),)
end
@inline function _canonical(::IndexCartesian, A::AbstractArray{T,N}, I::NTuple{M,Int}) where {T,N,M}
    M == N && return I
    @boundscheck checkbounds(A, I...)
    M == 1 && return map(Int, _cartesian_position(axes(A), I[1]))
    M > N ? Core._tuple_slice(I, 1, N) : (I..., map(first, _trailing(axes(A), Val(M)))...)
end

@propagate_inbounds _getindex(style::IndexStyle, A::AbstractArray, I::Int...) = A[_canonical(style, A, I)...]
@propagate_inbounds _setindex!(style::IndexStyle, A::AbstractArray, value, I::Int...) =
    setindex!(A, value, _canonical(style, A, I)...)

@inline function _getindex(style::IndexStyle, A::AbstractArray, I::Union{Real,AbstractArray}...)
    checkbounds(A, I...)
    _unsafe_getindex(style, A, I...)
end

@inline function _unsafe_getindex(::IndexStyle, A::AbstractArray, I::Union{Real,AbstractArray}...)
    dest = similar(A, index_shape(I...))
    _gather!(dest, Int(firstindex(dest)), A, I, ())
    dest
end

# Whether the elements `A[rows, outer...]` are neighbours, and enough of them to repay a block copy.
_is_long_run(A, other, rows, outer::Tuple) = false
@inline _is_long_run(::Array{T}, ::Array{T}, rows::Union{UnitRange{Int},Slice{OneTo{Int}}}, ::Tuple{Int,Vararg{Int}}) where {T} = length(rows) >= 16

# Nested loops over `I`, the last index outermost. `outer` holds the indices chosen so far; the result is
# the next free position in `dest`.
@inline function _gather!(dest::AbstractArray, k::Int, A::AbstractArray, I::Tuple{Any}, outer::Tuple)
    if _is_long_run(A, dest, I[1], outer)
        Core._array_move(dest, k, A, _linear_position(axes(A), (first(I[1]), outer...)), length(I[1]))
        return k + length(I[1])
    end
    for i in I[1]
        dest[k] = A[i, outer...]
        k += 1
    end
    k
end
@inline function _gather!(dest::AbstractArray, k::Int, A::AbstractArray, I::Tuple, outer::Tuple)
    inner = front(I)
    for i in I[end]
        k = _gather!(dest, k, A, inner, (i, outer...))
    end
    k
end

function _setindex!(::IndexStyle, A::AbstractArray, values, I::Union{Real,AbstractArray}...)
    checkbounds(A, I...)
    setindex_shape_check(values, map(length, I)...)
    source = unalias(A, values)
    _scatter!(A, source, Int(firstindex(source)), map(i -> unalias(A, i), I), ())
    A
end

@inline function _scatter!(A::AbstractArray, source, k::Int, I::Tuple{Any}, outer::Tuple)
    if _is_long_run(A, source, I[1], outer)
        Core._array_move(A, _linear_position(axes(A), (first(I[1]), outer...)), source, k, length(I[1]))
        return k + length(I[1])
    end
    for i in I[1]
        A[i, outer...] = source[k]
        k += 1
    end
    k
end
@inline function _scatter!(A::AbstractArray, source, k::Int, I::Tuple, outer::Tuple)
    inner = front(I)
    for i in I[end]
        k = _scatter!(A, source, k, inner, (i, outer...))
    end
    k
end

setindex_shape_check(::Any, ::Integer...) = throw(ArgumentError(
    "indexed assignment with a single value to possibly many locations is not supported; perhaps use broadcasting `.=` instead?"))

# The shapes must agree once dimensions of length 1 are dropped. A vector, or a lone index, needs only the count.
@inline function setindex_shape_check(X::AbstractArray{T,N}, lengths::Vararg{Integer,M}) where {T,N,M}
    length(X) == _element_count(lengths) && (M == 1 || N == 1 || _same_but_for_ones(size(X), lengths)) ||
        throw_setindex_mismatch(X, lengths)
    nothing
end

function _same_but_for_ones(a::Tuple, b::Tuple)
    i = j = 1
    while i <= length(a) && j <= length(b)
        if a[i] == b[j]
            i, j = i + 1, j + 1
        elseif a[i] == 1
            i += 1
        elseif b[j] == 1
            j += 1
        else
            return false
        end
    end
    true
end

@noinline function throw_setindex_mismatch(X, lengths::Tuple)
    length(lengths) == 1 &&
        throw(DimensionMismatch(string("tried to assign ", length(X), " elements to ", lengths[1], " destinations")))
    throw(DimensionMismatch(string("tried to assign ", dims2string(size(X)), " array to ", dims2string(lengths), " destination")))
end

@propagate_inbounds getindex(A::Array, index::CartesianIndex) = A[index.I...]
@propagate_inbounds setindex!(A::Array, value, index::CartesianIndex) = setindex!(A, value, index.I...)
@propagate_inbounds getindex(A::Array, i::Integer) = A[to_index(i)]
@propagate_inbounds setindex!(A::Array, value, i::Integer) = setindex!(A, value, to_index(i))

@inline function _copy_run(A::Array{T}, start::Int, n::Int) where {T}
    dest = Core._array_new(Vector{T}, n)
    n > 0 && Core._array_move(dest, 1, A, start, n)
    dest
end

@inline getindex(A::Array, ::Colon) = _copy_run(A, 1, length(A))

@inline function getindex(A::Array, r::UnitRange{Int})
    r.start > r.stop || (1 <= r.start && r.stop <= length(A)) || throw_boundserror(A, (r,))
    _copy_run(A, r.start, r.stop - r.start + 1)
end

@inline function getindex(A::Matrix, ::Colon, j::Int)
    rows = Core.arraysize(A, 1)
    1 <= j <= Core.arraysize(A, 2) || throw_boundserror(A, (Slice(OneTo{Int}(rows)), j))
    _copy_run(A, (j - 1) * rows + 1, rows)
end

@inline function getindex(A::Matrix{T}, i::Int, ::Colon) where {T}
    columns = Core.arraysize(A, 2)
    1 <= i <= Core.arraysize(A, 1) || throw_boundserror(A, (i, Slice(OneTo{Int}(columns))))
    dest = Core._array_new(Vector{T}, columns)
    for j in 1:columns
        @inbounds dest[j] = A[i, j]
    end
    dest
end

@inline function getindex(A::Vector{T}, mask::Vector{Bool}) where {T}
    n = length(A)
    length(mask) == n || throw_boundserror(A, (LogicalIndex(mask),))
    chosen = 0
    for i in 1:n
        chosen += Int(@inbounds mask[i])
    end
    dest = Core._array_new(Vector{T}, chosen)
    k = 0
    for i in 1:n
        if @inbounds mask[i]
            k += 1
            @inbounds dest[k] = A[i]
        end
    end
    dest
end

function setindex!(A::Array{T}, values::Array{T}, r::UnitRange{Int}) where {T}
    checkbounds(A, r)
    n = length(r)
    length(values) == n || throw_setindex_mismatch(values, (n,))
    n > 0 && Core._array_move(A, r.start, values, 1, n)
    A
end
