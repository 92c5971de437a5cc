# `BitArray`: an array of `Bool` packed 64 to a word.
# Bits past the last element are always clear, so whole words can be counted and compared.

"""
    BitArray(undef, dims...)
    BitArray(iterable)

An array of `Bool` that stores one bit for each element.
"""
mutable struct BitArray{N} <: AbstractArray{Bool,N}
    chunks::Vector{UInt64}
    len::Int
    dims::NTuple{N,Int}

    @inline function BitArray{N}(::UndefInitializer, dims::Vararg{Int,N}) where {N}
        n = _bit_count(dims)
        new{N}(Core._array_new(Vector{UInt64}, num_bit_chunks(n)), n, dims)
    end

    global _bits_over(chunks::Vector{UInt64}, n::Int, dims::NTuple{N,Int}) where {N} = new{N}(chunks, n, dims)
end

const BitVector = BitArray{1}
const BitMatrix = BitArray{2}

@inline num_bit_chunks(n::Int) = (n + 63) >>> 6
@inline _bit_count(dims::Tuple{Int}) = dims[1] >= 0 ? dims[1] : _throw_negative_dimension(dims[1], 1)
function _bit_count(dims::Dims)
    n = 1
    for d in 1:length(dims)
        dims[d] >= 0 || _throw_negative_dimension(dims[d], d)
        n = checked_mul(n, dims[d])
    end
    n
end
@noinline _throw_negative_dimension(n::Int, d::Int) =
    throw(ArgumentError(string("dimension size must be ≥ 0, got ", n, " for dimension ", d)))

@inline BitArray(::UndefInitializer, dims::Vararg{Integer,N}) where {N} = BitArray{N}(undef, map(Int, dims)...)
@inline BitArray(::UndefInitializer, dims::NTuple{N,Integer}) where {N} = BitArray{N}(undef, map(Int, dims)...)
BitArray{N}(::UndefInitializer, dims::Vararg{Integer,N}) where {N} = BitArray{N}(undef, map(Int, dims)...)
BitArray{N}(::UndefInitializer, dims::NTuple{N,Integer}) where {N} = BitArray{N}(undef, map(Int, dims)...)
BitArray{1}() = BitVector(undef, 0)
BitArray(A::AbstractArray{T,N}) where {T,N} = BitArray{N}(A)
BitArray{N}(A::AbstractArray{T,N}) where {T,N} = _fill_from!(BitArray(undef, size(A)), A)
BitArray(iterable) = BitArray(collect(Bool, iterable))
function BitArray{N}(iterable) where {N}
    values = collect(Bool, iterable)
    N == 1 && return BitArray(vec(values))
    ndims(values) == N || throw(DimensionMismatch(string("cannot create a BitArray{", N, "} from a ", ndims(values), "-dimensional iterator")))
    BitArray(values)
end
convert(::Type{T}, A::AbstractArray) where {T<:BitArray} = A isa T ? A : T(A)::T

"""
    falses(dims...)

A `BitArray` of size `dims` with every element `false`.
"""
@inline falses(dims::DimOrInd...) = falses(dims)
@inline falses(dims::Tuple{Vararg{Union{Integer,OneTo}}}) = BitArray(undef, to_shape(dims))

"""
    trues(dims...)

A `BitArray` of size `dims` with every element `true`.
"""
@inline trues(dims::DimOrInd...) = trues(dims)
@inline trues(dims::Tuple{Vararg{Union{Integer,OneTo}}}) = fill!(BitArray(undef, to_shape(dims)), true)

length(B::BitArray) = B.len
size(B::BitArray) = B.dims
sizeof(B::BitArray) = 8 * length(B.chunks)
IndexStyle(::Type{<:BitArray}) = IndexLinear()
dataids(B::BitArray) = dataids(B.chunks)
isassigned(B::BitArray, i::Int) = 1 <= i <= B.len
@inline copy(B::BitArray) = _bits_over(copy(B.chunks), B.len, B.dims)
similar(::BitArray, ::Type{Bool}, dims::Dims) = BitArray(undef, dims)

function _reshape(B::BitArray, dims::Dims)
    _bit_count(dims) == B.len ||
        throw(DimensionMismatch(string("new dimensions ", dims, " must be consistent with array size ", B.len)))
    dims === B.dims ? B : _bits_over(B.chunks, B.len, dims)
end

@inline _bit(chunks::Vector{UInt64}, offset::Int) =
    trunc_int(Bool, and_int(lshr_int(Core.arrayref(chunks, lshr_int(offset, 6) + 1), and_int(offset, 63)), 0x0000000000000001))

@propagate_inbounds function getindex(B::BitArray, i::Int)
    @boundscheck ult_int(i - 1, B.len) || throw_boundserror(B, (i,))
    _bit(B.chunks, i - 1)
end

@propagate_inbounds function setindex!(B::BitArray, value, i::Int)
    @boundscheck ult_int(i - 1, B.len) || throw_boundserror(B, (i,))
    chunks, word = B.chunks, lshr_int(i - 1, 6) + 1
    bit = shl_int(0x0000000000000001, and_int(i - 1, 63))
    old = chunks[word]
    chunks[word] = ifelse(value isa Bool ? value : convert(Bool, value)::Bool, or_int(old, bit), and_int(old, not_int(bit)))
    B
end

@inline iterate(B::BitArray, offset::Int = 0) = ult_int(offset, B.len) ? (_bit(B.chunks, offset), offset + 1) : nothing

@inline function _clear_spare_bits!(B::BitArray)
    used = B.len & 63
    used == 0 || (B.chunks[end] &= (UInt64(1) << used) - UInt64(1))
    B
end

@inline function fill!(B::BitArray, x)
    fill!(B.chunks, convert(Bool, x) ? typemax(UInt64) : UInt64(0))
    _clear_spare_bits!(B)
end

function copyto!(dest::BitArray, source::BitArray)
    dest.len == source.len || return copyto!(dest, 1, source, 1, source.len)
    copyto!(dest.chunks, source.chunks)
    dest
end

@inline function count(B::BitArray)
    n = 0
    for word in B.chunks
        n += count_ones(word)
    end
    n
end

@inline sum(B::BitArray) = count(B)

@inline function any(B::BitArray)
    for word in B.chunks
        word == UInt64(0) || return true
    end
    false
end

@inline function all(B::BitArray)
    chunks, whole = B.chunks, B.len >>> 6
    for k in 1:whole
        chunks[k] == typemax(UInt64) || return false
    end
    B.len & 63 == 0 || count_ones(chunks[whole+1]) == B.len & 63
end

function map(f, A::BitArray, B::BitArray, rest::BitArray...)
    results = _collect_mapped(nothing, items -> f(items...), zip(A, B, rest...))
    eltype(results) === Bool ? BitArray(results) : results
end

==(A::BitArray, B::BitArray) = A.dims == B.dims && A.chunks == B.chunks

@inline function getindex(A::Array{T,N}, mask::BitArray{N}) where {T,N}
    mask.dims === size(A) || throw_boundserror(A, (LogicalIndex(mask),))
    dest = Core._array_new(Vector{T}, count(mask))
    chunks, k = mask.chunks, 0
    for w in 1:length(chunks)
        word = chunks[w]
        while word != UInt64(0)
            k += 1
            dest[k] = A[(w-1)<<6+trailing_zeros(word)+1]
            word &= word - UInt64(1)
        end
    end
    dest
end

function findnext(B::BitVector, start::Integer)
    start > 0 || throw(BoundsError(B, start))
    start > B.len && return nothing
    k = (Int(start) - 1) >>> 6 + 1
    word = B.chunks[k] & (typemax(UInt64) << ((Int(start) - 1) & 63))
    while word == UInt64(0)
        k += 1
        k > length(B.chunks) && return nothing
        word = B.chunks[k]
    end
    (k - 1) << 6 + trailing_zeros(word) + 1
end

@inline findall(B::BitVector) = _true_positions(B)
collect(L::LogicalIndex{Int,<:BitArray}) = _true_positions(L.mask)

@inline function _true_positions(B::BitArray)
    found, chunks, k = Core._array_new(Vector{Int}, count(B)), B.chunks, 0
    for w in 1:length(chunks)
        word = chunks[w]
        while word != UInt64(0)
            found[k+=1] = (w - 1) << 6 + trailing_zeros(word) + 1
            word &= word - UInt64(1)
        end
    end
    found
end

function resize!(B::BitVector, n::Integer)
    n >= 0 || throw(BoundsError(B, n))
    had, needs = length(B.chunks), num_bit_chunks(Int(n))
    resize!(B.chunks, needs)
    for k in had+1:needs
        B.chunks[k] = 0
    end
    B.len, B.dims = n, (n,)
    _clear_spare_bits!(B)
end

sizehint!(B::BitVector, n::Integer) = (sizehint!(B.chunks, num_bit_chunks(Int(n))); B)
empty!(B::BitVector) = resize!(B, 0)
pushfirst!(B::BitVector, item) = insert!(B, 1, item)
prepend!(B::BitVector, items) = (splice!(B, 1:0, items); B)
insert!(B::BitVector, i::Integer, item) = (splice!(B, i:i-1, (item,)); B)
deleteat!(B::BitVector, indices) = _delete_each!(B, indices)

function pop!(B::BitVector)
    isempty(B) && throw(ArgumentError("argument must not be empty"))
    item = B[end]
    resize!(B, B.len - 1)
    item
end

popfirst!(B::BitVector) = isempty(B) ? throw(ArgumentError("argument must not be empty")) : splice!(B, 1)

function splice!(B::BitVector, span::Union{Integer,AbstractUnitRange{<:Integer}}, replacement = ())
    1 <= first(span) <= B.len + 1 && last(span) <= B.len || throw(BoundsError(B, span))
    removed, after, values = B[span], B[last(span)+1:end], collect(Bool, replacement)
    append!(append!(resize!(B, first(span) - 1), values), after)
    removed
end

function _shifted(B::BitVector, by::Int)
    result = falses(B.len)
    n = B.len - abs(by)
    n > 0 ? copyto!(result, max(by, 0) + 1, B, max(-by, 0) + 1, n) : result
end

>>(B::BitVector, n::Integer) = _shifted(B, Int(n))
>>>(B::BitVector, n::Integer) = _shifted(B, Int(n))
<<(B::BitVector, n::Integer) = _shifted(B, -Int(n))
