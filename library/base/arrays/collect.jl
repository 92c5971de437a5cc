# Building an array from an iterator: `collect`, comprehensions, `map` and `filter`.
# An unknown element type is taken from the first value and widened as needed; only empty results ask inference.

const CountedSource = Union{Array,UnitRange{Int},OneTo{Int}}

# The type that the elements of `iterable` would have had.
_default_eltype(iterable) = promote_typejoin_union(_inferred_eltype(iterable))
_default_eltype(g::Generator) = _result_eltype(g.f, g.iter)
_result_eltype(f, source) = f isa Type ? f : promote_typejoin_union(_inferred_result(f, _inferred_eltype(source)))

_inferred_eltype(g::Generator) = _inferred_result(g.f, _inferred_eltype(g.iter))
_inferred_eltype(iterable) =
    IteratorEltype(iterable) isa HasEltype ? eltype(iterable) : Core._return_type(Tuple{typeof(_some_element),typeof(iterable)})
_inferred_result(f, ::Type{T}) where {T} = T === Union{} ? T : Core._return_type(Tuple{Core.Typeof(f),T})

function _some_element(iterable)
    for x in iterable
        return x
    end
    throw(nothing)
end

macro default_eltype(iterable)
    :(_default_eltype($(esc(iterable))))
end

# `model` is the array whose kind the result follows, or `nothing` for a plain `Array`.
@inline _allocate_like(::Union{Nothing,Array}, ::Type{T}, shape::Tuple{OneTo{Int}}) where {T} = Core._array_new(Vector{T}, shape[1].stop)
@inline _allocate_like(::Union{Nothing,Array}, ::Type{T}, shape::NTuple{N,OneTo}) where {T,N} = Core._array_new(Array{T,N}, to_shape(shape)...)
_allocate_like(model::Union{Nothing,AbstractArray}, ::Type{T}, shape::Tuple) where {T} =
    model === nothing ? similar(Array{T,length(shape)}, shape) : similar(model, T, shape)

@inline _shape_of(iterable, ::HasShape) = axes(iterable)
@inline _shape_of(iterable, ::HasLength) = (OneTo{Int}(Int(length(iterable))),)
_shape_of(iterable, ::SizeUnknown) = nothing
_shape_of(iterable, ::IsInfinite) = throw(MethodError(length, (iterable,)))

"""
    collect([T], iterable)

An `Array` of everything that `iterable` yields, with the shape of `iterable` if it has one.
"""
collect(iterable) = _collect(nothing, iterable)
@inline collect(g::Generator) = _collect_mapped(nothing, g.f, g.iter)
@inline collect(A::Array) = Core._array_copy(A)
collect(A::AbstractArray{T,N}) where {T,N} = copyto!(Core._array_new(Array{T,N}, map(Int, size(A))...), A)
@inline collect(r::AbstractRange{T}) where {T} = _fill_from!(Core._array_new(Vector{T}, Int(length(r))), r)
@inline collect(r::Union{UnitRange{Int},OneTo{Int}}) = _map_counted!(Core._array_new(Vector{Int}, length(r)), 1, identity, r)
Array{T,1}(r::AbstractRange) where {T} = _fill_from!(Core._array_new(Vector{T}, Int(length(r))), r)

@inline function collect(::Type{T}, iterable) where {T}
    shape = _shape_of(iterable, IteratorSize(iterable))
    shape === nothing && return _push_all!(Core._array_new(Vector{T}, 0), iterable)
    _fill_from!(_allocate_like(nothing, T, shape), iterable)
end

collect_similar(model, iterable) = _collect(model isa AbstractArray ? model : nothing, iterable)

@inline _collect(model, g::Generator) = _collect_mapped(model, g.f, g.iter)
@inline function _collect(model, iterable)
    IteratorEltype(iterable) isa HasEltype || return _collect_mapped(model, identity, iterable)
    T = eltype(iterable)
    shape = _shape_of(iterable, IteratorSize(iterable))
    shape === nothing && return _push_all!(_allocate_like(model, T, (OneTo{Int}(0),)), iterable)
    _fill_from!(_allocate_like(model, T, shape), iterable)
end

@inline function _fill_from!(dest::AbstractArray, iterable)
    k = Int(firstindex(dest))
    for x in iterable
        dest[k] = x
        k += 1
    end
    dest
end

@inline function _push_all!(dest, iterable)
    for x in iterable
        push!(dest, x)
    end
    dest
end

@inline function _collect_mapped(model, f::F, source) where {F}
    shape = _shape_of(source, IteratorSize(source))
    next = iterate(source)
    next === nothing && return _allocate_like(model, _result_eltype(f, source), shape === nothing ? (OneTo{Int}(0),) : shape)
    value = f(next[1])
    dest = _allocate_like(model, typeof(value), shape === nothing ? (OneTo{Int}(1),) : shape)
    k = Int(firstindex(dest))
    dest[k] = value
    shape === nothing ? _push_mapped!(dest, f, source, next[2]) : _fill_mapped!(dest, k + 1, f, source, next[2])
end

# Sources that can be indexed take counted loops, from which compiled code removes the range checks.
@inline function _collect_mapped(model::Union{Nothing,Array}, f::F, source::CountedSource) where {F}
    isempty(source) && return _allocate_like(nothing, _result_eltype(f, source), axes(source))
    value = f(source[1])
    dest = _allocate_like(nothing, typeof(value), axes(source))
    dest[1] = value
    _map_counted!(dest, 2, f, source)
end

@inline function _map_counted!(dest::Array{T}, start::Int, f::F, source::CountedSource) where {T,F}
    for k in start:length(dest)
        value = f(source[k])
        value isa T || return _map_counted_wider(dest, value, k, f, source)
        dest[k] = value
    end
    dest
end

@noinline _map_counted_wider(dest::Array, value, k::Int, f::F, source::CountedSource) where {F} =
    _map_counted!(setindex_widen_up_to(dest, value, k), k + 1, f, source)

@inline function _collect_mapped(::Nothing, f::F, grid::Iterators.ProductIterator{<:NTuple{2,CountedSource}}) where {F}
    rows, columns = grid.iterators
    (isempty(rows) || isempty(columns)) && return _allocate_like(nothing, _result_eltype(f, grid), axes(grid))
    value = f((rows[1], columns[1]))
    dest = _allocate_like(nothing, typeof(value), axes(grid))
    dest[1] = value
    _map_grid!(dest, 2, 1, f, rows, columns)
end

@inline function _map_grid!(dest::Array{T}, top::Int, left::Int, f::F, rows::CountedSource, columns::CountedSource) where {T,F}
    m = length(rows)
    for j in left:length(columns)
        y, done = columns[j], (j - 1) * m
        for i in (j == left ? top : 1):m
            value = f((rows[i], y))
            value isa T || return _map_grid_wider(dest, value, i, j, f, rows, columns)
            dest[done+i] = value
        end
    end
    dest
end

@noinline _map_grid_wider(dest::Array, value, i::Int, j::Int, f::F, rows::CountedSource, columns::CountedSource) where {F} =
    _map_grid!(setindex_widen_up_to(dest, value, (j - 1) * length(rows) + i), i + 1, j, f, rows, columns)

@inline function _fill_mapped!(dest::AbstractArray{T}, k::Int, f::F, source, state) where {T,F}
    next = iterate(source, state)
    while next !== nothing
        value = f(next[1])
        value isa T || return _fill_mapped_wider(dest, value, k, f, source, next[2])
        dest[k] = value
        k += 1
        next = iterate(source, next[2])
    end
    dest
end

@noinline _fill_mapped_wider(dest::AbstractArray, value, k::Int, f::F, source, state) where {F} =
    _fill_mapped!(setindex_widen_up_to(dest, value, k), k + 1, f, source, state)

# A copy of the elements before position `k`, in an array wide enough to have `value` at `k`.
function setindex_widen_up_to(dest::AbstractArray{T}, value, k::Integer) where {T}
    wider = _similar_of_same_rank(dest, promote_typejoin(T, typeof(value)))
    for i in firstindex(dest):k-1
        wider[i] = dest[i]
    end
    wider[k] = value
    wider
end

_similar_of_same_rank(A::AbstractArray, T::Type) = similar(A, T)
_similar_of_same_rank(A::Array{S,N}, T::Type) where {S,N} = Core._array_new(Array{T,N}, size(A)...)::Array{<:Any,N}

@inline function _push_mapped!(dest, f::F, source, state) where {F}
    T = eltype(dest)
    next = iterate(source, state)
    while next !== nothing
        value = f(next[1])
        value isa T || return _push_mapped_wider(dest, value, f, source, next[2])
        push!(dest, value)
        next = iterate(source, next[2])
    end
    dest
end

@noinline _push_mapped_wider(dest, value, f::F, source, state) where {F} = _push_mapped!(push_widen(dest, value), f, source, state)

push_widen(dest, value) = push!(_push_all!(empty(dest, promote_typejoin(eltype(dest), typeof(value))), dest), value)

# Fill an empty collection of the same kind as `dest` from `iterable`, widening as needed.
function grow_to!(dest, iterable)
    next = iterate(iterable)
    next === nothing && return dest
    _push_mapped!(push!(empty(dest, typeof(next[1])), next[1]), identity, iterable, next[2])
end

"""
    map(f, collections...)

A collection of the results of calling `f` on each element. With several collections, `f` gets one
element of each, until the shortest ends.
"""
map(f::F, iterable) where {F} = _collect_mapped(nothing, f, iterable)
@inline map(f::F, A::AbstractArray) where {F} = _collect_mapped(A isa CountedSource ? nothing : A, f, A)
map(f::F, a, b, rest...) where {F} = _collect_mapped(nothing, items -> f(items...), zip(a, b, rest...))
map(f) = f()

"""
    map!(f, dest, collections...)

Like `map`, but store the results in `dest`, which is returned.
"""
function map!(f::F, dest::AbstractArray, A::AbstractArray) where {F}
    for (i, j) in zip(eachindex(dest), eachindex(A))
        dest[i] = f(A[j])
    end
    dest
end

function map!(f::F, dest::Array, A::Array) where {F}
    for i in 1:min(length(dest), length(A))
        dest[i] = f(A[i])
    end
    dest
end

function map!(f::F, dest::AbstractArray, A::AbstractArray, B::AbstractArray, rest::AbstractArray...) where {F}
    for (i, items) in zip(eachindex(dest), zip(A, B, rest...))
        dest[i] = f(items...)
    end
    dest
end

map!(f, dest::AbstractArray) = throw(ArgumentError("map! requires at least one \"source\" argument"))

"""
    filter(keep, collection)

A copy of `collection` with only the elements for which `keep` returns `true`.
"""
function filter(keep::F, A::Array{T}) where {F,T}
    dest = Core._array_new(Vector{T}, length(A))
    k = 0
    for x in A
        # Storing every element and counting the kept ones leaves no branch to mispredict.
        dest[k+1] = x
        k += ifelse(keep(x)::Bool, 1, 0)
    end
    Core._delete_end(dest, length(dest) - k)
    # A sparse selection should not hold on to a buffer of the source's size.
    length(A) > 256 && 4k < length(A) ? copy(dest) : dest
end

function filter(keep::F, A::AbstractArray) where {F}
    kept = Int[]
    k = Int(firstindex(A))
    for x in A
        keep(x) && push!(kept, k)
        k += 1
    end
    A[kept]
end

"""
    filter!(keep, collection)

Remove from `collection` the elements for which `keep` returns `false`, and return it.
"""
function filter!(keep::F, v::AbstractVector) where {F}
    k = Int(firstindex(v))
    for x in v
        if keep(x)
            v[k] = x
            k += 1
        end
    end
    k > lastindex(v) ? v : v isa Vector ? resize!(v, k - 1) : deleteat!(v, k:lastindex(v))
end
