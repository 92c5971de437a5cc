# The sorting functions and their keywords. Every algorithm here is stable;
# the loops are in sort_algorithms.jl.

for name in (:sort, :sort!, :sortperm, :sortperm!, :issorted, :partialsort, :partialsort!, :partialsortperm,
    :partialsortperm!, :searchsorted, :searchsortedfirst, :searchsortedlast, :insorted)
    @eval function $name end
end

"The sorting algorithms, and the functions that use them."
module Sort

using Base.Order
import Base: sort, sort!, sortperm, sortperm!, issorted, partialsort, partialsort!, partialsortperm, partialsortperm!
import Base: searchsorted, searchsortedfirst, searchsortedlast, insorted

export Algorithm, InsertionSort, MergeSort, QuickSort, PartialQuickSort, DEFAULT_STABLE, DEFAULT_UNSTABLE

"A sorting algorithm. A new one defines `sort!(v, lo, hi, algorithm, order)`."
abstract type Algorithm end

struct InsertionSortAlg <: Algorithm end
struct MergeSortAlg <: Algorithm end
struct QuickSortAlg <: Algorithm end

"Asks for a stable sort that needs no extra memory and takes quadratic time."
const InsertionSort = InsertionSortAlg()

"Asks for a stable sort in `n log n` time."
const MergeSort = MergeSortAlg()

"Asks for a fast sort, with no promise about the order of equal elements."
const QuickSort = QuickSortAlg()

"`PartialQuickSort(k)` asks only that the first `k` positions, or the range of positions `k`, be right."
struct PartialQuickSort{T<:Union{Integer,OrdinalRange}} <: Algorithm
    k::T
end

const DEFAULT_STABLE = MergeSort
const DEFAULT_UNSTABLE = QuickSort
defalg(::AbstractArray) = DEFAULT_STABLE
midpoint(lo::Integer, hi::Integer) = lo + (hi - lo) >>> 1

end

using .Sort

sort!(v::AbstractVector, lo::Integer, hi::Integer, ::Sort.InsertionSortAlg, order::Ordering) = _insertion_sort!(v, Int(lo), Int(hi), order)
function sort!(v::AbstractVector, lo::Integer, hi::Integer, ::Union{Sort.MergeSortAlg,Sort.QuickSortAlg}, order::Ordering)
    _sort_span!(v, Int(lo), Int(hi), Int(lo):Int(hi), order)
end
function sort!(v::AbstractVector, lo::Integer, hi::Integer, alg::PartialQuickSort, order::Ordering)
    _sort_span!(v, Int(lo), Int(hi), alg.k isa Integer ? (Int(lo):Int(alg.k)) : _span_of(alg.k), order)
end
sort!(v::AbstractVector, alg::Algorithm, order::Ordering) = sort!(v, firstindex(v), lastindex(v), alg, order)

_span_of(k::Union{Integer,OrdinalRange}) = Int(min(first(k), last(k))):Int(max(first(k), last(k)))

"""
    sort!(v; lt = isless, by = identity, rev = false, [order], [alg])
    sort!(array; dims, ...)

Sort a vector in place, or each slice of an array along `dims`. Equal elements keep their order.
"""
function sort!(v::AbstractVector; alg::Algorithm = DEFAULT_STABLE, lt = isless, by = identity,
    rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward, scratch = nothing, dims::Integer = 1)
    dims == 1 || _throw_argument("dimension out of range")
    sort!(v, firstindex(v), lastindex(v), alg, ord(lt, by, rev, order))
    v
end
function sort!(a::AbstractArray; dims::Integer, keywords...)
    _foreach_line(line -> sort!(line; keywords...), a, dims)
    a
end

# Calls `f` with a view of each one-dimensional slice along `dims`.
function _foreach_line(f, a::AbstractArray{<:Any,N}, dims::Integer) where {N}
    1 <= dims <= N || _throw_argument("dimension out of range")
    for at in CartesianIndices(ntuple(d -> d == dims ? (1:1) : UnitRange(axes(a, d)), Val(N)))
        f(view(a, ntuple(d -> d == dims ? Colon() : at[d], Val(N))...))
    end
end

"""
    sort(v; keywords...)

A sorted copy. The keywords are those of `sort!`.
"""
sort(a::AbstractArray; keywords...) = sort!(copymutable(a); keywords...)
sort(view::Union{KeySet,ValueIterator}; keywords...) = sort!(collect(view); keywords...)
sort(t::NTuple{N,Any}; keywords...) where {N} = NTuple{N,eltype(t)}(sort!(collect(t); keywords...))

"""
    issorted(itr; lt = isless, by = identity, rev = false, [order])

Whether no element comes strictly before the one that precedes it.
"""
function issorted(itr; lt = isless, by = identity, rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward)
    issorted(itr, ord(lt, by, rev, order))
end
function issorted(itr, order::Ordering)
    next = iterate(itr)
    while next !== nothing
        previous = next[1]
        next = iterate(itr, next[2])
        next !== nothing && lt(order, next[1], previous) && return false
    end
    true
end

"""
    partialsort!(v, k; keywords...)

The element that sorting would put at index `k`, or a view of those at the range `k`. It moves them there, and sorts no more than it must.
"""
function partialsort!(v::AbstractVector, k::Union{Integer,OrdinalRange}; lt = isless, by = identity,
    rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward, scratch = nothing)
    partialsort!(v, k, ord(lt, by, rev, order))
end
function partialsort!(v::AbstractVector, k::Union{Integer,OrdinalRange}, order::Ordering)
    _sort_span!(v, Int(firstindex(v)), Int(lastindex(v)), _span_of(k), order)
    k isa Integer ? v[k] : view(v, k)
end

"""
    partialsort(v, k; keywords...)

Like `partialsort!`, on a copy.
"""
partialsort(v::AbstractVector, k::Union{Integer,OrdinalRange}; keywords...) = partialsort!(copymutable(v), k; keywords...)

_by_element(a::AbstractArray, order::Ordering) = By(Fix1(getindex, a), order)

function _fill_with_indices!(indices::AbstractArray{<:Integer}, a::AbstractArray)
    if axes(indices) != axes(a)
        _throw_argument("index array must have the same size/axes as the source array, $(axes(indices)) != $(axes(a))")
    end
    for i in Int(firstindex(a)):Int(lastindex(a))
        indices[i] = i
    end
    indices
end

"""
    sortperm(v; keywords...)

The indices that put `v` in order: `v[sortperm(v)]` is `sort(v)`.
"""
sortperm(a::AbstractArray; keywords...) = sortperm!(a isa Array ? similar(a, Int) : similar(Array{Int}, axes(a)), a; keywords...)

"""
    sortperm!(indices, v; keywords...)

Like `sortperm`, but writes into `indices`.
"""
function sortperm!(indices::AbstractArray{<:Integer}, a::AbstractArray; lt = isless, by = identity,
    rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward, initialized::Bool = false, keywords...)
    sort!(_fill_with_indices!(indices, a); order = _by_element(a, ord(lt, by, rev, order)), keywords...)
end

"""
    partialsortperm(v, k; keywords...)

The same as `sortperm(v)[k]`, found with less work.
"""
function partialsortperm(v::AbstractVector, k::Union{Integer,OrdinalRange}; keywords...)
    partialsortperm!(similar(Vector{Int}, axes(v)), v, k; keywords...)
end

"""
    partialsortperm!(indices, v, k; keywords...)

Like `partialsortperm`, but works in `indices`.
"""
function partialsortperm!(indices::AbstractVector{<:Integer}, v::AbstractVector, k::Union{Integer,OrdinalRange};
    lt = isless, by = identity, rev::Union{Bool,Nothing} = nothing, order::Ordering = Forward, initialized::Bool = false)
    partialsort!(_fill_with_indices!(indices, v), k, _by_element(v, ord(lt, by, rev, order)))
end

"""
    sortslices(array; dims, keywords...)

A copy in which whole slices are in order. `dims` names the dimensions that number the slices.
"""
function sortslices(a::AbstractArray{<:Any,N}; dims::Union{Integer,Tuple{Vararg{Integer}}}, keywords...) where {N}
    numbering = (dims...,)
    function position(at)
        ntuple(d -> (k = findfirst(==(d), numbering); k === nothing ? Colon() : at[k]), Val(N))
    end
    positions = vec(map(position, CartesianIndices(map(d -> axes(a, d), numbering))))
    slices = map(at -> view(a, at...), positions)
    sorted = similar(a)
    for (at, source) in zip(positions, sortperm(slices; keywords...))
        copyto!(view(sorted, at...), slices[source])
    end
    sorted
end
