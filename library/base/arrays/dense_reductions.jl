# Long runs of `Float64` or `Int` are reduced by native kernels, whose vectors are wider than those of compiled code.
# The folds still cut the array into blocks, which bounds both the rounding error and the time between interruptions.

const SHORTEST_KERNEL_RUN = 128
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
