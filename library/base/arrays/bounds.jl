# Bounds checks for any array and any kind of index.
# Array types extend `checkbounds`, and index types `checkindex`.

@noinline throw_boundserror(A, I) = throw(BoundsError(A, I))

"""
    checkbounds(A, I...)
    checkbounds(Bool, A, I...)

Throw `BoundsError` unless the indices `I` are valid for `A`; or, given `Bool`, return whether they are.
"""
@inline function checkbounds(A::AbstractArray, I...)
    checkbounds(Bool, A, I...) || throw_boundserror(A, I)
    nothing
end

@inline checkbounds(::Type{Bool}, A::AbstractArray, I...) = checkbounds_indices(Bool, axes(A), I)
@inline checkbounds(::Type{Bool}, A::AbstractArray, i) = _lone_index_fits(A, i)
@inline checkbounds(::Type{Bool}, A::Array, i::Int) = (1 <= i) & (i <= Core.arraylen(A))

# A lone index is linear unless it names several dimensions itself.
@inline _lone_index_fits(A::AbstractArray, i) = checkindex(Bool, eachindex(IndexLinear(), A), i)
@inline _lone_index_fits(A::AbstractArray, i::Union{CartesianIndex,AbstractArray{<:CartesianIndex}}) =
    checkbounds_indices(Bool, axes(A), (i,))
@inline _lone_index_fits(A::AbstractArray, mask::AbstractArray{Bool,N}) where {N} =
    N == 1 ? eachindex(IndexLinear(), A) == axes1(mask) : checkbounds_indices(Bool, axes(A), (mask,))
@inline _lone_index_fits(A::AbstractArray, L::LogicalIndex) = _lone_index_fits(A, L.mask)
@inline _lone_index_fits(A::AbstractArray, L::LogicalIndex{<:CartesianIndex}) = _lone_index_fits(A, L.mask)

# Dimensions that have no index must have length 1, and indices past the last dimension must be 1.
@inline checkbounds_indices(::Type{Bool}, shape::Tuple, ::Tuple{}) = all(axis -> length(axis) == 1, shape)
checkbounds_indices(::Type{Bool}, ::Tuple{}, ::Tuple{}) = true
@inline checkbounds_indices(::Type{Bool}, shape::Tuple, I::Tuple{Any,Vararg{Any}}) = _indices_fit(shape, I[1], tail(I))
@inline checkbounds_indices(::Type{Bool}, shape::NTuple{2,OneTo{Int}}, I::NTuple{2,Int}) =
    ult_int(I[1] - 1, shape[1].stop) & ult_int(I[2] - 1, shape[2].stop)
@inline checkbounds_indices(::Type{Bool}, shape::NTuple{3,OneTo{Int}}, I::NTuple{3,Int}) =
    ult_int(I[1] - 1, shape[1].stop) & ult_int(I[2] - 1, shape[2].stop) & ult_int(I[3] - 1, shape[3].stop)

@inline _indices_fit(shape::Tuple, i, rest::Tuple) =
    checkindex(Bool, shape === () ? OneTo{Int}(1) : shape[1], i) & checkbounds_indices(Bool, safe_tail(shape), rest)
@inline _indices_fit(shape::Tuple, i::CartesianIndex, rest::Tuple) = checkbounds_indices(Bool, shape, (i.I..., rest...))
@inline _indices_fit(shape::Tuple, L::LogicalIndex, rest::Tuple) = _indices_fit(shape, L.mask, rest)
@inline _indices_fit(shape::Tuple, L::LogicalIndex{CartesianIndex{N}}, rest::Tuple) where {N} = _indices_fit(shape, L.mask, rest)
@inline _indices_fit(shape::Tuple, mask::AbstractArray{Bool,N}, rest::Tuple) where {N} =
    _leading(shape, Val(N), OneTo{Int}(1)) == axes(mask) && checkbounds_indices(Bool, _trailing(shape, Val(N)), rest)
_indices_fit(shape::Tuple, I::AbstractArray{CartesianIndex{N}}, rest::Tuple) where {N} =
    checkindex(Bool, _leading(shape, Val(N), OneTo{Int}(1)), I) && checkbounds_indices(Bool, _trailing(shape, Val(N)), rest)

"""
    checkindex(Bool, axis, index)

Whether `index`, or each element of it, lies within the range `axis`.
"""
checkindex(::Type{Bool}, axis::AbstractUnitRange, i) =
    throw(ArgumentError(string("unable to check bounds for indices of type ", typeof(i))))
@inline checkindex(::Type{Bool}, axis::AbstractUnitRange, i::Real) = (first(axis) <= i) & (i <= last(axis))
@inline checkindex(::Type{Bool}, axis::OneTo{Int}, i::Int) = ult_int(i - 1, axis.stop)
checkindex(::Type{Bool}, ::AbstractUnitRange, ::Union{Colon,Slice}) = true
checkindex(::Type{Bool}, axis::AbstractUnitRange, L::LogicalIndex) = (axis,) == axes(L.mask)
checkindex(::Type{Bool}, shape::Tuple, i::CartesianIndex) = checkbounds_indices(Bool, shape, i.I)
checkindex(::Type{Bool}, shape::Tuple, L::LogicalIndex) = shape == axes(L.mask)
checkindex(::Type{Bool}, shape::Tuple, I) = all(i -> checkindex(Bool, shape, i), I)

@inline function checkindex(::Type{Bool}, axis::AbstractUnitRange, I::AbstractArray)
    eltype(I) === Bool && return (axis,) == axes(I)
    I isa AbstractRange && return isempty(I) | (checkindex(Bool, axis, first(I)) & checkindex(Bool, axis, last(I)))
    for i in I
        checkindex(Bool, axis, i) || return false
    end
    true
end

"""
    isassigned(A, I...)

Whether `I` is a position in `A` that holds a value.
"""
isassigned(A::Array, i::Int) = checkbounds(Bool, A, i) && Core._array_isassigned(A, i)
function isassigned(A::AbstractArray, I::Union{Integer,CartesianIndex}...)
    J = map(to_index, _coordinates(I))
    checkbounds(Bool, A, J...) || return false
    A isa Array && return Core._array_isassigned(A, length(J) == 1 ? Int(J[1]) : Int(_linear_position(axes(A), J)))
    try
        A[J...]
        true
    catch problem
        problem isa Union{BoundsError,UndefRefError} || rethrow()
        false
    end
end

isstored(A::AbstractArray, I::Integer...) = (checkbounds(A, I...); true)

get(A::AbstractArray, i::Integer, default) = checkbounds(Bool, A, i) ? A[i] : default
get(A::AbstractArray, I::Dims, default) = checkbounds(Bool, A, I...) ? A[I...] : default
get(A::AbstractArray, I::AbstractRange, default) = typeof(default)[get(A, i, default) for i in I]
get(A::AbstractArray, I::Union{Tuple{AbstractVector{Int},Vararg{AbstractVector{Int}}},AbstractVector{<:AbstractVector{Int}}}, default) =
    typeof(default)[get(A, at, default) for at in Iterators.product(I...)]
get(fallback::Callable, A::AbstractArray, i::Integer) = checkbounds(Bool, A, i) ? A[i] : fallback()
get(fallback::Callable, A::AbstractArray, I::Dims) = checkbounds(Bool, A, I...) ? A[I...] : fallback()
