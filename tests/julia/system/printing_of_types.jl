@assert repr(Vector{Vector{T}} where {T}) == "Array{Vector{T}, 1} where T"
@assert repr(Tuple{String,Int,Int,Int,Int}) == "Tuple{String, Vararg{Int64, 4}}"
@assert repr(Vector{Int}; context = :compact => false) == "Array{Int64, 1}"
@assert repr(StridedVector{Int}) == "StridedVector{Int64}"
outer, inner = TypeVar(:a), TypeVar(:a)
@assert repr(UnionAll(outer, UnionAll(inner, Tuple{inner,outer}))) == "Tuple{a1, a} where {a, a1}"
@assert typejoin(UnionAll, DataType) === Type && repr(nothing) == "nothing"
@assert repr(Expr(:call, :-, 1 + 2im, 3)) == ":((1 + 2im) - 3)"
