# Finding and removing repeated elements, as `isequal` sees them.
# Each function remembers what it has met in a `Set`.

"""
    unique([f,] itr)
    unique(array; dims)

A vector of the first of each group of equal elements, or of elements with equal `f(x)`. With `dims`, the distinct slices.
"""
function unique(itr)
    IteratorEltype(itr) isa HasEltype || return unique!(vec(collect(itr)))
    kept, seen = Vector{eltype(itr)}(), Set{eltype(itr)}()
    for x in itr
        in!(x, seen) || push!(kept, x)
    end
    kept
end
unique(s::AbstractSet) = collect(s)
unique(r::AbstractRange) = allunique(r) ? r : oftype(r, r[begin:begin])

function unique(a::AbstractArray; dims::Union{Colon,Integer} = :)
    dims isa Colon && return invoke(unique, Tuple{Any}, a)
    1 <= dims <= ndims(a) || return copy(a)
    kept = unique(i -> selectdim(a, dims, i), axes(a, dims))
    a[ntuple(d -> d == dims ? kept : Colon(), ndims(a))...]
end

function unique(f, itr; seen::Union{Nothing,Set} = nothing)
    items = IteratorEltype(itr) isa HasEltype ? append!(Vector{eltype(itr)}(), itr) : vec(collect(itr))
    unique!(f, items; seen)
end

"""
    unique!([f,] vector)

Remove every element that equals an earlier one, or whose `f(x)` equals that of an earlier one.
"""
unique!(v::AbstractVector) = unique!(identity, v; seen = Set{eltype(v)}())
unique!(s::AbstractSet) = s
unique!(d::AbstractDict) = d

function unique!(f, v::AbstractVector; seen::Union{Nothing,Set} = nothing)
    isempty(v) && return v
    start = Int(firstindex(v))
    key = f(v[start])
    _compact_unique!(f, v, seen === nothing ? Set{typeof(key)}() : seen, key, start, start)
    v
end

# `key` is `f(v[from])`, and `to` is where the next kept element goes. A key of a new type restarts with a wider set.
function _compact_unique!(f, v::AbstractVector, seen::Set{T}, key, from::Int, to::Int) where {T}
    while true
        key isa T || return _compact_unique!(f, v, Set{promote_typejoin(T, typeof(key))}(seen), key, from, to)
        if !in!(key, seen)
            v[to] = v[from]
            to += 1
        end
        from == lastindex(v) && break
        from += 1
        key = f(v[from])
    end
    resize!(v, to - firstindex(v))
    nothing
end

"""
    allunique(itr)

Whether no two elements are `isequal`.
"""
function allunique(itr)
    seen = Set{_default_eltype(itr)}()
    !_any(x -> in!(x, seen), itr)
end
allunique(::Union{AbstractSet,AbstractDict}) = true
allunique(r::AbstractRange) = length(r) <= 1 || !iszero(step(r))
function allunique(a::Union{Array,Tuple})
    length(a) > 32 && return invoke(allunique, Tuple{Any}, a)
    for i in 2:length(a), j in 1:i-1
        isequal(a[i], a[j]) && return false
    end
    true
end

"""
    allequal(itr)

Whether all elements are `isequal`.
"""
function allequal(itr)
    next = iterate(itr)
    next === nothing || _all(isequal(next[1]), Iterators.rest(itr, next[2]))
end
allequal(collection::Union{AbstractSet,AbstractDict}) = length(collection) <= 1
allequal(r::AbstractRange) = length(r) <= 1 || iszero(step(r))
