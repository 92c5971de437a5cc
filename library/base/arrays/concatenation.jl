# Joining arrays and scalars into one array: `cat` and the functions behind bracket syntax, and `stack`.
# Anything that is not an array counts as a block of one element.

_block_size(x, d::Int) = 1
_block_size(A::AbstractArray, d::Int) = Int(size(A, d))
_block_ndims(x) = 0
_block_ndims(A::AbstractArray) = ndims(A)
_block_eltype(x) = typeof(x)
_block_eltype(A::AbstractArray) = eltype(A)

promote_eltype() = Union{}
promote_eltype(x, rest...) = promote_type(eltype(x), promote_eltype(rest...))

@inline function _blocks_eltype(blocks::Tuple)
    blocks isa UniformTuple && return _block_eltype(blocks[1])
    blocks isa LongTuple ? _eltype_by_loop(blocks) : promote_type(_block_eltype(blocks[1]), _blocks_eltype(tail(blocks)))
end
const UniformTuple = Tuple{T,Vararg{T}} where {T}

function _eltype_by_loop(blocks)
    T = Union{}
    for block in blocks
        T = promote_type(T, _block_eltype(block))
    end
    T
end

_allocate_for(block, ::Type{T}, dims::Dims{N}) where {T,N} = Core._array_new(Array{T,N}, dims...)
_allocate_for(block::AbstractArray, ::Type{T}, dims::Dims) where {T} = similar(block, T, dims)

# Blocks whose elements simply follow each other in the result.
@inline function _copy_in_sequence!(dest::AbstractArray, blocks)
    k = Int(firstindex(dest))
    for block in blocks
        if block isa AbstractArray
            copyto!(dest, k, block, firstindex(block), length(block))
            k += Int(length(block))
        else
            dest[k] = block
            k += 1
        end
    end
    dest
end

@inline function _total_size(blocks, d::Int)
    n = 0
    for block in blocks
        n += _block_size(block, d)
    end
    n
end

@inline _join_vectors(::Type{T}, blocks) where {T} = _copy_in_sequence!(_allocate_for(first(blocks), T, (_total_size(blocks, 1),)), blocks)

function _join_columns(::Type{T}, blocks) where {T}
    rows = _block_size(first(blocks), 1)
    for block in blocks
        _block_size(block, 1) == rows && continue
        blocks isa Tuple{Vararg{Vector{T}}} && throw(DimensionMismatch("vectors must have same lengths"))
        all(b -> b isa AbstractArray, blocks) || _throw_cat_mismatch(1, rows, _block_size(block, 1))
        throw(DimensionMismatch(string("number of rows of each array must match (got ", map(b -> size(b, 1), blocks), ")")))
    end
    _copy_in_sequence!(_allocate_for(first(blocks), T, (rows, _total_size(blocks, 2))), blocks)
end

function _join_rows(::Type{T}, blocks) where {T}
    columns = size(first(blocks), 2)
    all(block -> size(block, 2) == columns, blocks) ||
        throw(DimensionMismatch(string("number of columns of each array must match (got ", map(b -> size(b, 2), blocks), ")")))
    dest = _allocate_for(first(blocks), T, (_total_size(blocks, 1), columns))
    top = 0
    for block in blocks
        _place_block!(dest, block, top, 0)
        top += Int(size(block, 1))
    end
    dest
end

@noinline _throw_cat_mismatch(d::Int, expected::Int, found::Int) =
    throw(DimensionMismatch(string("mismatch in dimension ", d, " (expected ", expected, " got ", found, ")")))

# The general case. With several `dims` the blocks lie on a diagonal, among zeros.
@inline _join_along(::Type{T}, dims, blocks) where {T} =
    _join_along(T, dims, blocks, Val(max(dims isa Integer ? Int(dims) : Int(maximum(dims)), maximum(_block_ndims, blocks))))

function _join_along(::Type{T}, dims, blocks, ::Val{N}) where {T,N}
    all(d -> d > 0, dims) || throw(ArgumentError(string("All cat dimensions must be positive integers, but got ", dims)))
    for block in blocks, d in 1:N
        expected, found = _block_size(first(blocks), d), _block_size(block, d)
        d in dims || expected == found || _throw_cat_mismatch(d, expected, found)
    end
    dest = _allocate_for(first(blocks), T, ntuple(d -> d in dims ? _total_size(blocks, d) : _block_size(first(blocks), d), Val(N)))
    length(dims) > 1 && fill!(dest, zero(T))
    _place_blocks!(dest, dims, blocks)
end

function _place_blocks!(dest::AbstractArray{T,N}, dims, blocks) where {T,N}
    corner = zeros(Int, N)
    for block in blocks
        region = ntuple(d -> corner[d]+1:corner[d]+_block_size(block, d), Val(N))
        block isa AbstractArray ? (dest[region...] = block) : (dest[map(first, region)...] = block)
        for d in 1:N
            d in dims && (corner[d] = last(region[d]))
        end
    end
    dest
end

"""
    cat(blocks...; dims)

Join the blocks along dimension `dims`. Given several dimensions, put them on a diagonal among zeros.
"""
@inline cat(blocks...; dims) = isempty(blocks) ? Any[] : _join_along(_blocks_eltype(blocks), dims isa Val ? _value_of(dims) : dims, blocks)

"""
    vcat(blocks...)

Join arrays and scalars along the first dimension, as `[a; b]` does.
"""
vcat() = Any[]
@inline vcat(blocks...) = _typed_vcat(_blocks_eltype(blocks), blocks)
typed_vcat(::Type{T}) where {T} = T[]
@inline typed_vcat(::Type{T}, blocks...) where {T} = _typed_vcat(T, blocks)

@inline _typed_vcat(::Type{T}, blocks::Union{Tuple{Vararg{Union{Number,AbstractVector}}},AbstractVector{<:AbstractVector}}) where {T} = _join_vectors(T, blocks)
function _typed_vcat(::Type{T}, blocks) where {T}
    all(block -> _block_ndims(block) <= 1, blocks) && return _join_vectors(T, blocks)
    all(block -> block isa AbstractVecOrMat, blocks) ? _join_rows(T, blocks) : _join_along(T, 1, blocks)
end

"""
    hcat(blocks...)

Join arrays and scalars along the second dimension, as `[a b]` does.
"""
hcat() = Any[]
hcat(blocks...) = _typed_hcat(_blocks_eltype(blocks), blocks)
typed_hcat(::Type{T}) where {T} = T[]
typed_hcat(::AbstractArray, blocks...) = throw(ArgumentError(
    "It is unclear whether you intend to perform an indexing operation or typed concatenation. If you intend to perform indexing " *
    "(v[1 + 2]), adjust spacing or insert missing operator to clarify. If you intend to perform typed concatenation (T[1 2]), ensure that T is a type."))
typed_hcat(::Type{T}, blocks...) where {T} = _typed_hcat(T, blocks)

_typed_hcat(::Type{T}, blocks::Union{Tuple{Vararg{Union{Number,AbstractVecOrMat}}},AbstractVector{<:AbstractVecOrMat}}) where {T} = _join_columns(T, blocks)
_typed_hcat(::Type{T}, blocks) where {T} = all(block -> _block_ndims(block) <= 2, blocks) ? _join_columns(T, blocks) : _join_along(T, 2, blocks)

_common_eltype(blocks::AbstractVector{<:AbstractArray{T}}) where {T} = T
_common_eltype(blocks::AbstractVector) = _eltype_by_loop(blocks)
reduce(::typeof(vcat), blocks::AbstractVector{<:AbstractVecOrMat}) =
    isempty(blocks) ? mapreduce(identity, vcat, blocks) : _typed_vcat(_common_eltype(blocks), blocks)
reduce(::typeof(hcat), blocks::AbstractVector{<:AbstractVecOrMat}) =
    isempty(blocks) ? throw(MethodError(reduce_empty, (hcat, eltype(blocks)))) : _typed_hcat(_common_eltype(blocks), blocks)

"""
    hvcat(rows, blocks...)

The matrix written `[a b; c d]`. `rows` is the number of blocks in each row: a tuple, or one number for all.
"""
hvcat(rows::Tuple{Vararg{Int}}, blocks...) = isempty(blocks) ? Any[] : typed_hvcat(_blocks_eltype(blocks), rows, blocks...)
function hvcat(rows::Tuple{Vararg{Int}}, item::T, items::T...) where {T<:Number}
    _check_item_count(length(rows) * rows[1], (item, items...))
    _matrix_of_scalars(T, rows, (item, items...))
end

function hvcat(columns::Int, blocks...)
    n = length(blocks)
    n % columns == 0 || throw(ArgumentError(string(
        "number of arrays ", n, " is not a multiple of the requested number of block columns ", columns)))
    hvcat(ntuple(_ -> columns, n ÷ columns), blocks...)
end

hvcat_rows(rows::Tuple...) = hvcat(map(length, rows), Iterators.flatten(rows)...)
typed_hvcat_rows(::Type{T}, rows::Tuple...) where {T} = typed_hvcat(T, map(length, rows), Iterators.flatten(rows)...)

typed_hvcat(::Type{T}, rows::Tuple{Vararg{Int}}, blocks::Number...) where {T} = _matrix_of_scalars(T, rows, blocks)
typed_hvcat(::Type{T}, rows::Tuple{Vararg{Int}}, blocks...) where {T} =
    any(block -> block isa AbstractArray, blocks) ? _matrix_of_blocks(T, rows, blocks) : _matrix_of_scalars(T, rows, blocks)

_check_item_count(expected::Int, items::Tuple) = expected == length(items) ||
    throw(ArgumentError(string("argument count does not match specified shape (expected ", expected, ", got ", length(items), ")")))

function _matrix_of_scalars(::Type{T}, rows::Tuple, items::Tuple) where {T}
    m, n = length(rows), rows[1]
    for i in 2:m
        rows[i] == n || throw(DimensionMismatch(string("row ", i, " has mismatched number of columns (expected ", n, ", got ", rows[i], ")")))
    end
    _check_item_count(m * n, items)
    dest = Core._array_new(Matrix{T}, m, n)
    for i in 1:m, j in 1:n
        dest[i, j] = items[(i-1)*n+j]
    end
    dest
end

function _matrix_of_blocks(::Type{T}, rows::Tuple, blocks::Tuple) where {T}
    sum(rows) == length(blocks) || throw(ArgumentError(string(
        "argument count ", length(blocks), " does not match specified shape ", rows)))
    blocks isa Tuple{Vararg{FlatBlock}} || return _stack_strips(T, rows, blocks)
    height = width = used = 0
    for (i, n) in enumerate(rows)
        strip_height, strip_width = _strip_size(blocks, used + 1:used + n)
        i == 1 || strip_width == width || throw(DimensionMismatch(string(
            "block row ", i, " has mismatched number of columns (expected ", width, ", got ", strip_width, ")")))
        height, width, used = height + strip_height, strip_width, used + n
    end
    dest = _allocate_for(blocks[1], T, (height, width))
    top = used = 0
    for n in rows
        left = 0
        for k in used+1:used+n
            _place_block!(dest, blocks[k], top, left)
            left += _block_size(blocks[k], 2)
        end
        top, used = top + _block_size(blocks[used+1], 1), used + n
    end
    dest
end

const FlatBlock = Union{Number,AbstractVecOrMat}

function _strip_size(blocks::Tuple, members::UnitRange{Int})
    height, width = _block_size(blocks[first(members)], 1), 0
    for k in members
        _block_size(blocks[k], 1) == height || _throw_cat_mismatch(1, height, _block_size(blocks[k], 1))
        width += _block_size(blocks[k], 2)
    end
    height, width
end

# Copies `block` to the part of `dest` that has `top` rows above it and `left` columns before it.
_place_block!(dest::AbstractMatrix, x::Number, top::Int, left::Int) = (dest[top+1, left+1] = x; nothing)
function _place_block!(dest::AbstractMatrix, block::AbstractVecOrMat, top::Int, left::Int)
    rows, columns = _block_size(block, 1), _block_size(block, 2)
    if block isa Array && rows < 16
        for j in 1:columns, i in 1:rows
            dest[top+i, left+j] = block[i, j]
        end
    else
        dest[top+1:top+rows, left+1:left+columns] = block
    end
    nothing
end

function _stack_strips(::Type{T}, rows::Tuple, blocks::Tuple) where {T}
    stops = cumsum(rows)
    _typed_vcat(T, Any[_typed_hcat(T, blocks[stop-n+1:stop]) for (n, stop) in zip(rows, stops)])
end

"""
    hvncat(dim, blocks...)
    hvncat(dims, row_first, blocks...)
    hvncat(shape, row_first, blocks...)

The array written with repeated semicolons. `dims` counts the blocks along each dimension. For uneven
layouts, `shape` lists for each level of joining how many of the blocks each group contains.
"""
hvncat(dim::Int, blocks...) = typed_hvncat(isempty(blocks) ? Any : _blocks_eltype(blocks), dim, blocks...)
hvncat(layout::Tuple, row_first::Bool, blocks...) =
    typed_hvncat(isempty(blocks) ? Any : _blocks_eltype(blocks), layout, row_first, blocks...)

function typed_hvncat(::Type{T}, dim::Int, blocks...) where {T}
    dim >= 0 || throw(ArgumentError("concatenation dimension must be nonnegative"))
    dim == 0 && length(blocks) == 1 && return blocks[1] isa AbstractArray ? T.(blocks[1]) : fill(convert(T, blocks[1]))
    dim == 0 && throw(ArgumentError("a 0-dimensional array may only contain exactly one element"))
    isempty(blocks) ? Array{T}(undef, ntuple(_ -> 0, dim)) : _join_along(T, dim, blocks)
end

function typed_hvncat(::Type{T}, layout::Tuple, row_first::Bool, blocks...) where {T}
    isempty(layout) && return typed_hvncat(T, 0, blocks...)
    row_first && layout === ((length(blocks),),) && return _typed_hcat(T, blocks)
    order = [row_first && length(layout) > 1 && level <= 2 ? 3 - level : level for level in 1:length(layout)]
    n = length(blocks)
    if layout isa Dims
        all(>(0), layout) || throw(ArgumentError("`dims` argument must contain positive integers"))
        prod(layout) == n || throw(ArgumentError(string(
            "argument count does not match specified shape (expected ", prod(layout), ", got ", n, ")")))
        group_sizes = cumprod([layout[d] for d in order])
        shape = [fill(k, n ÷ k) for k in group_sizes]
    else
        shape = [collect(Int, level) for level in layout]
    end
    parts, weights = Any[block for block in blocks], ones(Int, n)
    for (d, groups) in zip(order, shape)
        parts, weights = _join_groups(T, d, parts, weights, groups), groups
    end
    length(parts) == 1 || throw(ArgumentError("last level of shape must contain only one integer"))
    parts[1]
end

# Join consecutive `parts` along `d`. Part `k` holds `weights[k]` of the original blocks.
function _join_groups(::Type{T}, d::Int, parts::Vector{Any}, weights::Vector{Int}, groups::Vector{Int}) where {T}
    sum(groups) == sum(weights) && all(>(0), groups) ||
        throw(ArgumentError("all levels of `shape` argument must sum to the number of elements"))
    joined, next = Any[], 1
    for wanted in groups
        start = next
        while wanted > 0
            wanted -= weights[next]
            next += 1
        end
        wanted == 0 || throw(DimensionMismatch("shape argument is inconsistent"))
        push!(joined, _join_along(T, d, parts[start:next-1]))
    end
    joined
end

"""
    stack(slices; [dims])
    stack(f, collections...; [dims])

One array built from slices of equal size. Their dimensions come first, unless `dims` says which
dimension of the result runs over the slices. With `f`, the slices are its results.
"""
stack(slices; dims = :) = _stack(dims, slices)
stack(f, collection, rest...; dims = :) = _stack(dims, Generator(f, collection, rest...))

function _stack(dims::Union{Integer,Colon}, iterable)
    slices = [slice isa AbstractArray ? slice : collect(slice) for slice in iterable]
    isempty(slices) && throw(ArgumentError("`stack` on an empty collection is not allowed"))
    inner = axes(first(slices))
    for slice in slices
        axes(slice) == inner || throw(DimensionMismatch(string(
            "stack expects uniform slices, got axes(x) == ", map(UnitRange, axes(slice)), " while first had ", map(UnitRange, inner))))
    end
    outer = dims isa Colon || slices isa AbstractVector ? axes(slices) : (OneTo(length(slices)),)
    dest = _copy_in_sequence!(similar(first(slices), _common_eltype(vec(slices)), (inner..., outer...)), slices)
    N = length(inner) + 1
    (dims isa Colon || dims == N) && return dest
    1 <= dims < N || throw(ArgumentError(string("cannot stack slices ndims(x) = ", N - 1, " along dims = ", dims)))
    permutedims(dest, ntuple(d -> d == dims ? N : d < dims ? d : d - 1, N))
end
