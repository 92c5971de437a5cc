# The sorting loops. One stable quicksort serves every algorithm name but `InsertionSort`: it partitions
# through a second buffer without branching, and turns to merging when its pivots are bad.

# The quicksort and the merge skip range checks. They run only on vectors that no other code can reach,
# and their indices stay in range whatever the comparison answers.

const SMALL_SORT = 20

function _insertion_sort!(v::AbstractVector, lo::Int, hi::Int, order::Ordering)
    for i in lo+1:hi
        x = v[i]
        hole = i
        while hole > lo
            previous = v[hole-1]
            lt(order, x, previous) || break
            v[hole] = previous
            hole -= 1
        end
        v[hole] = x
    end
    v
end

function _merge_sort!(v::Vector{T}, scratch::Vector{T}, lo::Int, hi::Int, order::Ordering) where {T}
    hi - lo < SMALL_SORT && return _insertion_sort!(v, lo, hi, order)
    middle = (lo + hi) >>> 1
    _merge_sort!(v, scratch, lo, middle, order)
    _merge_sort!(v, scratch, middle + 1, hi, order)
    held = middle - lo + 1
    Core._array_move(scratch, 1, v, lo, held)
    left, right, out = 1, middle + 1, lo
    @inbounds while left <= held && right <= hi
        a, b = scratch[left], v[right]
        take_right = lt(order, b, a)::Bool
        v[out] = ifelse(take_right, b, a)
        right += take_right
        left += !take_right
        out += 1
    end
    left <= held && Core._array_move(v, out, scratch, left, held - left + 1)
    v
end

# Keeps the elements of `from:to` that satisfy `goes_left` in `v`, from `left` on, and puts the others in `scratch`
# after the `held` that it has. Both parts stay in order. Gives the new `left` and `held`.
@inline function _distribute!(goes_left, v::Vector{T}, scratch::Vector{T}, from::Int, to::Int, left::Int, held::Int) where {T}
    @inbounds for i in from:to
        x = v[i]
        stays = goes_left(x)::Bool
        v[left] = x
        scratch[held+1] = x
        left += stays
        held += !stays
    end
    left, held
end

# Moves the element at `at` to its final index, and gives that. Its equals stay on the side where they were,
# and it is never compared with itself, which not every order allows.
function _partition!(v::Vector{T}, scratch::Vector{T}, lo::Int, hi::Int, at::Int, order::Ordering) where {T}
    pivot = v[at]
    left, held = _distribute!(x -> !lt(order, pivot, x), v, scratch, lo, at - 1, lo, 0)
    left, held = _distribute!(x -> lt(order, x, pivot), v, scratch, at + 1, hi, left, held)
    v[left] = pivot
    held > 0 && Core._array_move(v, left + 1, scratch, 1, held)
    left
end

@inline function _median_of_three(v::Vector, a::Int, b::Int, c::Int, order::Ordering)
    ba = lt(order, v[b], v[a])
    ba == lt(order, v[c], v[b]) ? b : ba == lt(order, v[c], v[a]) ? c : a
end

function _pivot_index(v::Vector, lo::Int, hi::Int, order::Ordering)
    n = hi - lo + 1
    n < 200 && return _median_of_three(v, lo + n >> 3, lo + n >> 1, hi - n >> 3, order)
    sample, middle = n >> 3, lo + n >> 1
    _median_of_three(v, _pivot_index(v, lo, lo + sample, order), _pivot_index(v, middle, middle + sample, order),
        _pivot_index(v, hi - sample, hi, order), order)
end

# Puts the right elements at the positions `wanted`, and leaves parts that lie outside them unsorted.
function _quicksort!(v::Vector{T}, scratch::Vector{T}, lo::Int, hi::Int, wanted::UnitRange{Int}, order::Ordering, budget::Int) where {T}
    while lo < hi && lo <= last(wanted) && hi >= first(wanted)
        hi - lo < SMALL_SORT && return _insertion_sort!(v, lo, hi, order)
        budget == 0 && return _merge_sort!(v, scratch, lo, hi, order)
        budget -= 1
        split = _partition!(v, scratch, lo, hi, _pivot_index(v, lo, hi, order), order)
        _quicksort!(v, scratch, lo, split - 1, wanted, order, budget)
        lo = split + 1
    end
    v
end

# Sorts a span of a vector that only the caller holds. `scratch` grows if it must.
function _sort_private!(v::Vector{T}, scratch::Vector{T}, lo::Int, hi::Int, wanted::UnitRange{Int}, order::Ordering) where {T}
    n = hi - lo + 1
    n <= SMALL_SORT && return _insertion_sort!(v, lo, hi, order)
    _all(i -> !lt(order, v[i], v[i-1]), lo+1:hi) && return v
    length(scratch) < n && resize!(scratch, n)
    _quicksort!(v, scratch, lo, hi, wanted, order, 2 * (64 - leading_zeros(n)))
end

const KernelSortable = Union{Int64,UInt64,Float64,Int32,UInt32,Float32,Char}

# Whether a kernel has sorted the span. It takes plain numbers in their own order, unless one is NaN.
_sorted_by_kernel!(::AbstractVector, ::Int, ::Int, ::Ordering) = false
function _sorted_by_kernel!(v::Vector{<:KernelSortable}, lo::Int, hi::Int, order::DirectOrdering)
    split = Core._sort_numbers(v, lo - 1, hi - lo + 1, order !== Forward)
    split <= 0 ? split == 0 : _sorted_by_kernel!(v, lo, lo + split - 1, order) & _sorted_by_kernel!(v, lo + split, hi, order)
end

# A comparison may throw or resize `v`, so the work is done on a copy.
function _sort_span!(v::AbstractVector{T}, lo::Int, hi::Int, wanted::UnitRange{Int}, order::Ordering) where {T}
    n = hi - lo + 1
    is_whole = 4 * length(wanted) >= n
    is_whole && 1 <= lo < hi && _sorted_by_kernel!(v, lo, hi, order) && return v
    n <= SMALL_SORT && return _insertion_sort!(v, lo, hi, order)
    work = is_whole ? _sorted_by_prefix(v, lo, hi, order) : nothing
    if work === nothing
        work = copyto!(Vector{T}(undef, n), 1, v, lo, n)
        _sort_private!(work, Vector{T}(undef, 0), 1, n, first(wanted)-lo+1:last(wanted)-lo+1, order)
    end
    copyto!(v, lo, work, 1, n)
    v
end
