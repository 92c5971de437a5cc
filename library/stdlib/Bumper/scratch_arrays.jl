# The arrays that `@alloc` gives: a stretch of a slab, which checks on each access that its block is still open.
# They are dense, so broadcasting, reductions and `ccall` take them as they take an `Array`.

struct ScratchArray{T,N} <: DenseArray{T,N}
    elements::Vector{T}
    offset::Int
    dims::NTuple{N,Int}
    level::Level
    generation::Int
end

@inline allocate!(block::Block, T::Type, dims::Tuple{Vararg{Integer}}) = allocate!(block, T, dims...)
@inline function allocate!(block::Block, ::Type{T}, lengths::Vararg{Integer,N}) where {T,N}
    isbitstype(T) || throw(ArgumentError("@alloc needs an element type of plain bits, got $T"))
    dims = map(Int, lengths)
    all(>=(0), dims) || throw(ArgumentError("invalid Array dimensions"))
    elements, offset = claim!(block, T, foldl(Base.checked_mul, dims; init = 1))
    ScratchArray{T,N}(elements, offset, dims, block.level, block.generation)
end

@inline check_open(A::ScratchArray) = A.level.generation == A.generation || throw_released()
@noinline throw_released() = error("this array was made by @alloc in a @no_escape block that has ended; copy it inside the block to keep it")

refuse_scratch(value, ::Block) = value
refuse_scratch(A::ScratchArray, block::Block) =
    A.level === block.level ? error("Tried to return an array made by @alloc from its @no_escape block; return a copy of it") : A

Base.size(A::ScratchArray) = A.dims
Base.IndexStyle(::Type{<:ScratchArray}) = IndexLinear()
Base.elsize(::Type{<:ScratchArray{T}}) where {T} = sizeof(T)
Base.dataids(A::ScratchArray) = (Base.dataids(A.elements)[1] + A.offset % UInt,)
Base.unaliascopy(A::ScratchArray) = typeof(A)(vec(collect(A)), 0, A.dims, A.level, A.generation)
Base.unsafe_convert(::Type{Ptr{T}}, A::ScratchArray) where {T} = (check_open(A); Ptr{T}(pointer(A.elements, A.offset + 1)))

@inline function Base.getindex(A::ScratchArray, i::Int)
    check_open(A)
    @boundscheck checkbounds(A, i)
    A.elements[A.offset+i]
end

@inline function Base.setindex!(A::ScratchArray, value, i::Int)
    check_open(A)
    @boundscheck checkbounds(A, i)
    A.elements[A.offset+i] = value
    A
end
