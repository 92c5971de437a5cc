# Long runs of plain numbers are reduced, filled and searched by native kernels, whose vectors are wider than those of compiled code.
# The folds still cut the array into blocks, which bounds both the rounding error and the time between interruptions.

# A native kernel repays its call from this many elements.
const SHORTEST_KERNEL_RUN = 128

# Whether values of the type are equal just when their bits are.
_equals_by_bits(::Type) = false
for T in (Bool, Char, Int8, Int16, Int32, Int64, UInt8, UInt16, UInt32, UInt64)
    @eval _equals_by_bits(::Type{$T}) = true
end
_is_kernel_number(::Type{T}) where {T} = T === Float64 || T === Float32 || _equals_by_bits(T)
_compare_by_bits(A::Array{S}, ::Array{T}) where {S,T} = S === T && _equals_by_bits(T) && length(A) >= 16
_search_by_bits(A::Array{T}, item) where {T} = typeof(item) === T && _equals_by_bits(T) && length(A) >= 32

const KERNEL_BLOCK = 8192

const DenseRun{T} = Union{Array{T},SubArray{T,<:Any,<:Array{T},<:Tuple{Union{UnitRange{Int},Slice{OneTo{Int}}},Vararg{Any}},true}}

_storage(A::Array) = A, 0
_storage(V::SubArray) = V.parent, V.offset1

for (T, f, op, kernel) in (
    (Float64, identity, add_sum, :(Core._sum_floats(data, offset, n))),
    (Float64, abs2, add_sum, :(Core._dot_floats(data, data, offset, n))),
    (Float64, identity, max, :(Core._extreme_float(data, offset, n, true))),
    (Float64, identity, min, :(Core._extreme_float(data, offset, n, false))),
    (Int, identity, add_sum, :(Core._sum_integers(data, offset, n))),
    (Int, identity, max, :(Core._extreme_integer(data, offset, n, true))),
    (Int, identity, min, :(Core._extreme_integer(data, offset, n, false))),
)
    @eval @noinline function mapreduce_impl(f::typeof($f), op::typeof($op), A::DenseRun{$T}, start::Int, stop::Int)
        n = stop - start + 1
        n < SHORTEST_KERNEL_RUN && return _reduce_block(f, op, A, start, stop)
        if n > KERNEL_BLOCK
            middle = start + n >> 1
            return op(mapreduce_impl(f, op, A, start, middle - 1), mapreduce_impl(f, op, A, middle, stop))
        end
        data, before = _storage(A)
        offset = before + start - 1
        offset + n <= length(data) || throw_boundserror(data, (offset + n,))
        $kernel
    end
end

@inline function fill!(V::SubArray{T,<:Any,<:Array{T},<:Tuple{Union{UnitRange{Int},Slice{OneTo{Int}}},Vararg{Any}},true}, x) where {T}
    value, n = convert(T, x)::T, length(V)
    if _is_kernel_number(T) && n >= SHORTEST_KERNEL_RUN && V.offset1 + n <= length(V.parent)
        Core._fill_elements(V.parent, V.offset1, n, value)
    else
        for i in V.offset1+1:V.offset1+n
            V.parent[i] = value
        end
    end
    V
end

@inline in(item, A::Array) = _search_by_bits(A, item) ? Core._find_element(A, 0, length(A), item) != 0 : _any(Fix2(==, item), A)
