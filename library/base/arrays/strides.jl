# How arrays lie in memory: strides, element sizes and pointers, for calls to foreign code.
# The `Strided` unions name the array types for which all of this is defined.

const RangeIndex = Union{Int,AbstractRange{Int}}
const StridedFastContiguousSubArray{T,N,A<:DenseArray} = FastContiguousSubArray{T,N,A}
const StridedReinterpretArray{T,N} = ReinterpretArray{T,N,<:Any,<:Union{DenseArray,StridedFastContiguousSubArray}}
const StridedReshapedArray{T,N} = ReshapedArray{T,N,<:Union{DenseArray,StridedFastContiguousSubArray,StridedReinterpretArray}}
const StridedSubArray{T,N} = SubArray{T,N,<:Union{DenseArray,StridedReshapedArray,StridedReinterpretArray},<:Tuple{Vararg{Union{RangeIndex,CartesianIndices{0}}}}}

"""
    StridedArray{T,N}

The arrays whose elements are a fixed distance apart in memory along each dimension.
"""
const StridedArray{T,N} = Union{DenseArray{T,N},StridedSubArray{T,N},StridedReshapedArray{T,N},StridedReinterpretArray{T,N}}
const StridedVector{T} = StridedArray{T,1}
const StridedMatrix{T} = StridedArray{T,2}
const StridedVecOrMat{T} = Union{StridedVector{T},StridedMatrix{T}}

size_to_strides(stride::Int) = ()
@inline size_to_strides(stride::Int, n::Integer, rest::Integer...) = (stride, size_to_strides(stride * Int(n), rest...)...)

"""
    strides(A)

For each dimension of `A`, how many elements apart in memory its neighbours are.
"""
strides(A::DenseArray) = size_to_strides(1, size(A)...)
strides(V::SubArray) = _view_strides(strides(V.parent), V.indices)

function strides(R::ReinterpretArray{T,N,S,A,IsReshaped}) where {T,N,S,A,IsReshaped}
    outer = strides(R.parent)
    sizeof(T) == sizeof(S) && return outer
    gains_dimension = N > ndims(A)
    gains_dimension || outer[1] == 1 || throw(ArgumentError("Parent must be contiguous in the 1st dimension!"))
    kept = gains_dimension ? outer : tail(outer)
    all(stride -> stride * sizeof(S) % sizeof(T) == 0, kept) || throw(ArgumentError("Parent's strides could not be exactly divided!"))
    scaled = map(stride -> stride * sizeof(S) ÷ sizeof(T), kept)
    N < ndims(A) ? scaled : (1, scaled...)
end

# Each new dimension must lie within a run of the parent's dimensions that is evenly spaced.
function strides(R::ReshapedArray{T,N}) where {T,N}
    lengths, steps, found = size(R.parent), strides(R.parent), Int[]
    used, left, step = 0, 1, isempty(steps) ? 1 : steps[1]
    for n in size(R)
        while n > 0 && left % n != 0
            used += 1
            lengths[used] == 1 && continue
            left == 1 || steps[used] == step * left || throw(ArgumentError("Input is not strided."))
            left == 1 && (step = steps[used])
            left *= lengths[used]
        end
        push!(found, step)
        left, step = left ÷ max(n, 1), step * n
    end
    NTuple{N,Int}(found)
end

_view_strides(::Tuple, ::Tuple{}) = ()
function _view_strides(outer::Tuple, I::Tuple{Any,Vararg{Any}})
    rest = _view_strides(tail(outer), tail(I))
    I[1] isa Real && return rest
    I[1] isa AbstractRange ||
        throw(ArgumentError(string("strides is invalid for SubArrays with indices of type ", typeof(I[1]))))
    (outer[1] * Int(step(I[1])), rest...)
end

"""
    stride(A, d)

How many elements apart in memory the neighbours along dimension `d` are.
"""
function stride(A::AbstractArray{T,N}, d::Integer) where {T,N}
    d <= N && return strides(A)[d]
    N == 0 ? 1 : strides(A)[N] * size(A, N)
end

elsize(A::AbstractArray) = elsize(typeof(A))
elsize(::Type{<:Array{T}}) where {T} = _stored_size(T)
elsize(::Type{<:Union{SubArray{T,N,P},ReshapedArray{T,N,P}}}) where {T,N,P} = elsize(P)
elsize(::Type{<:ReinterpretArray{T}}) where {T} = sizeof(T)
_stored_size(T::Type) = isbitstype(T) ? sizeof(T) : isbitsunion(T) ? bitsunionsize(T) : sizeof(Ptr{Nothing})
bitsunionsize(T::Union) = maximum(sizeof, uniontypes(T))
sizeof(A::Array) = length(A) * elsize(A)
sizeof(A::Union{ReshapedArray,ReinterpretArray}) = sizeof(A.parent)

pointer(A::AbstractArray{T}) where {T} = unsafe_convert(Ptr{T}, A)
pointer(A::Array, i::Integer) = pointer(A) + (Int(i) - 1) * elsize(A)
pointer(A::AbstractArray, i::Integer) = pointer(A) + _memory_offset(A, _cartesian_position(axes(A), Int(i)))

_memory_offset(A::AbstractArray, I::Tuple) =
    sum(map((i, axis, stride) -> (i - first(axis)) * stride, I, axes(A), strides(A)); init = 0) * elsize(A)

unsafe_convert(::Type{Ptr{T}}, V::SubArray{S,N,P,<:Tuple{Vararg{RangeIndex}}}) where {T,S,N,P} =
    Ptr{T}(pointer(V.parent) + _memory_offset(V.parent, map(_first_of_index, V.indices)))
unsafe_convert(::Type{Ptr{T}}, A::Union{ReshapedArray,ReinterpretArray}) where {T} = Ptr{T}(pointer(A.parent))
