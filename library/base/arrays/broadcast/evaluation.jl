# Running a broadcast tree, into a new container or an existing one.
# Arrays of one shape take a single counted loop, inlined so that a temporary result need not reach the heap.

"""
    broadcast(f, arguments...)

`f.(arguments...)`: apply `f` element by element, stretching scalars and dimensions of length 1 to the common shape.
"""
@inline broadcast(f, args...) = materialize(broadcasted(f, args...))

"""
    broadcast!(f, dest, arguments...)

`dest .= f.(arguments...)`: like `broadcast`, but store the results in `dest`.
"""
@inline broadcast!(f, dest, args...) = (materialize!(dest, broadcasted(f, args...)); dest)

# Like `broadcast`, except that arrays of no dimensions give an array and not a scalar.
@inline function broadcast_preserving_zero_d(f, args...)
    bc = broadcasted(f, args...)
    bc isa Broadcasted{<:AbstractArrayStyle{0}} ? fill(materialize(bc)) : materialize(bc)
end

"""
    Broadcast.materialize(bc)

The result of the lazy broadcast `bc`. Anything else is returned as it is.
"""
materialize(x) = x
@inline materialize(bc::Broadcasted) = copy(instantiate(bc))

@inline materialize!(dest, x) = materialize!(dest, Broadcasted(identity, (x,)))
@inline materialize!(dest, bc::Broadcasted) = materialize!(combine_styles(dest, bc), dest, bc)
@inline materialize!(::BroadcastStyle, dest, bc::Broadcasted) =
    copyto!(dest, instantiate(Broadcasted(bc.style, bc.f, bc.args, axes(dest))))

@inline similar(bc::Broadcasted, ::Type{T}) where {T} = similar(bc, T, axes(bc))
@inline function similar(::Broadcasted{<:Union{DefaultArrayStyle,ArrayConflict}}, ::Type{T}, shape) where {T}
    T === Bool ? similar(BitArray, shape) : similar(Array{T}, shape)
end

@inline copy(bc::Broadcasted{<:AbstractArrayStyle{0}}) = _broadcast_getindex(bc, CartesianIndex{0}(()))
copy(::Broadcasted{<:Union{Nothing,Unknown}}) = throw(ArgumentError("broadcasting requires an assigned BroadcastStyle"))

@inline function copy(bc::Broadcasted{Style{Tuple}})
    length(axes(bc)) == 1 || _throw_mismatch("tuple only supports one dimension")
    ntuple(k -> _broadcast_getindex(bc, k), _tuple_length(bc))
end

# Found from the types, so that the result's type is known as well.
_tuple_length(x) = Val(1)
_tuple_length(::NTuple{N,Any}) where {N} = Val(N)
@inline _tuple_length(bc::Broadcasted) = _common_length(bc.args)
_common_length(::Tuple{}) = Val(1)
@inline function _common_length(args::Tuple)
    n = _tuple_length(args[1])
    n isa Val{1} ? _common_length(tail(args)) : n
end

@inline function copy(bc::Broadcasted)
    if bc.style isa DefaultArrayStyle
        shape = axes(bc)
        shape isa PlainShape && _all_keep_step(bc.args, shape) && return _collect_in_step(bc, shape)
        return _collect_stretched(bc)
    end
    # A custom style may have its own `copyto!`, which needs a destination before any element is computed.
    T = combine_eltypes(bc.f, bc.args)
    isconcretetype(T) ? copyto!(similar(bc, T), bc) : _collect_stretched(bc)
end

@noinline _empty_result(bc::Broadcasted) = similar(bc, combine_eltypes(bc.f, bc.args))

@inline function _collect_in_step(bc::Broadcasted, shape::NTuple{N,OneTo{Int}}) where {N}
    dims = Base.to_shape(shape)
    n = _element_count(dims)
    _is_bitwise(bc) && return _store_words!(BitArray{N}(undef, dims...), bc)
    if _is_arithmetic(bc)
        # Arithmetic has one result type, so even an empty result needs no inference.
        T = typeof(_on_ones(bc))
        T === Bool && return _pack_bits!(BitArray{N}(undef, dims...), bc, n)
        dest = Core._array_new(Array{T,N}, dims...)
        @inbounds for i in 1:n
            dest[i] = _in_step(bc, i)
        end
        return dest
    end
    n == 0 && return _empty_result(bc)
    value = _in_step(bc, 1)
    value isa Bool && return _pack_while_boolean!(BitArray{N}(undef, dims...), value, bc, n)
    dest = Core._array_new(Array{typeof(value),N}, dims...)
    dest[1] = value
    _fill_in_step!(dest, bc, 2, n)
end

# A value of the type that an arithmetic tree gives. Each node is applied to ones, on which none can fail.
_on_ones(x::Union{Number,AbstractArray}) = one(eltype(x))
_on_ones(r::Ref) = r[]
@inline _on_ones(bc::Broadcasted) = one(bc.f(map(_on_ones, bc.args)...))

@inline function _pack_bits!(dest::BitArray, bc::Broadcasted, n::Int)
    chunks = dest.chunks
    for w in 1:length(chunks)
        skipped = (w - 1) << 6
        word = 0x0000000000000000
        @inbounds for k in 1:min(64, n - skipped)
            word |= Base.shl_int(UInt64(_in_step(bc, skipped + k)::Bool), k - 1)
        end
        chunks[w] = word
    end
    dest
end

@inline function _pack_while_boolean!(dest::BitArray, first_value::Bool, bc::Broadcasted, n::Int)
    chunks, word = dest.chunks, UInt64(first_value)
    for w in 1:length(chunks)
        skipped = (w - 1) << 6
        for k in (w == 1 ? 2 : 1):min(64, n - skipped)
            value = _in_step(bc, skipped + k)
            value isa Bool || (chunks[w] = word; return _widen_in_step(dest, value, bc, skipped + k, n))
            word |= Base.shl_int(UInt64(value), k - 1)
        end
        chunks[w], word = word, zero(UInt64)
    end
    dest
end

@inline function _fill_in_step!(dest::AbstractArray{T}, bc::Broadcasted, start::Int, n::Int) where {T}
    for i in start:n
        value = _in_step(bc, i)
        value isa T || return _widen_in_step(dest, value, bc, i, n)
        dest[i] = value
    end
    dest
end

@noinline _widen_in_step(dest::AbstractArray, value, bc::Broadcasted, i::Int, n::Int) =
    _fill_in_step!(Base.setindex_widen_up_to(dest, value, i), bc, i + 1, n)

@noinline function _collect_stretched(bc::Broadcasted)
    positions = CartesianIndices(axes(bc))
    isempty(positions) && return _empty_result(bc)
    if bc.style isa DefaultArrayStyle && _has_columns(bc) && axes(bc) isa PlainShape
        T = _is_arithmetic(bc) ? typeof(_on_ones(bc)) : combine_eltypes(bc.f, bc.args)
        isconcretetype(T) && return _store_by_columns!(similar(bc, T), bc, axes(bc))
    end
    prepared, start = preprocess(nothing, bc), first(positions)
    value = _broadcast_getindex(prepared, start)
    dest = similar(bc, typeof(value))
    dest[start] = value
    _fill_stretched!(dest, bc, prepared, positions, start)
end

function _fill_stretched!(dest, bc::Broadcasted, prepared::Broadcasted, positions::CartesianIndices, previous::CartesianIndex)
    T = eltype(dest)
    next = iterate(positions, previous)
    while next !== nothing
        index = next[1]
        value = _broadcast_getindex(prepared, index)
        value isa T || return _fill_stretched!(_widened(dest, bc, value, positions, index), bc, prepared, positions, index)
        dest[index] = value
        next = iterate(positions, index)
    end
    dest
end

@noinline function _widened(dest, bc::Broadcasted, value, positions::CartesianIndices, stop::CartesianIndex)
    wider = similar(bc, promote_typejoin(eltype(dest), typeof(value)))
    for index in positions
        index == stop && break
        wider[index] = dest[index]
    end
    wider[stop] = value
    wider
end

# The destination itself may be an argument, since each element is read before it is written.
@inline broadcast_unalias(dest, x) = dest === x ? x : unalias(dest, x)
broadcast_unalias(::Nothing, x) = x

@inline _unaliased(dest, x) = broadcast_unalias(dest, x)
@inline _unaliased(dest, bc::Broadcasted) = Broadcasted(bc.style, bc.f, map(x -> _unaliased(dest, x), bc.args), bc.axes)

@inline preprocess(dest, x) = extrude(broadcast_unalias(dest, x))
@inline preprocess(dest, bc::Broadcasted) = Broadcasted(bc.style, bc.f, map(x -> preprocess(dest, x), bc.args), bc.axes)

const LoneScalar = Tuple{Union{Number,AbstractChar,Ref}}

@inline copyto!(dest::AbstractArray, bc::Broadcasted) = copyto!(dest, Broadcasted(nothing, bc.f, bc.args, bc.axes))

@inline function copyto!(dest::AbstractArray, bc::Broadcasted{Nothing})
    shape = axes(dest)
    shape === axes(bc) || shape == axes(bc) || throwdm(shape, axes(bc))
    if bc.f === identity && bc.args isa LoneScalar
        fill!(dest, bc.args[1][])
    elseif ndims(dest) > 0 && _has_columns(dest) && _has_columns(bc)
        safe = _unaliased(dest, bc)
        !(dest isa Block) && _all_keep_step(bc.args, shape) ? _store_in_step!(dest, safe) : _store_by_columns!(dest, safe, shape)
    else
        _store_stretched!(dest, preprocess(dest, bc), shape)
    end
    dest
end

@noinline throwdm(shape::Tuple, wanted::Tuple) =
    throw(DimensionMismatch(string("destination axes ", shape, " are not compatible with source axes ", wanted)))

@inline function _store_in_step!(dest::AbstractArray, bc::Broadcasted)
    if dest isa BitArray && _is_bitwise(bc)
        _store_words!(dest, bc)
    elseif dest isa Array && _is_arithmetic(dest) && _is_arithmetic(bc)
        @inbounds for i in 1:length(dest)
            dest[i] = _in_step(bc, i)
        end
    else
        for i in 1:Int(length(dest))
            dest[i] = _in_step(bc, i)
        end
    end
    nothing
end

_store_stretched!(dest::AbstractArray, bc::Broadcasted, ::Tuple{}) = (dest[] = _broadcast_getindex(bc, CartesianIndex{0}(())); nothing)
function _store_stretched!(dest::AbstractArray, bc::Broadcasted, shape::NTuple{N,Any}) where {N}
    for outer in CartesianIndices(tail(shape)), i in shape[1]
        I = (Int(i), outer.I...)
        dest[I...] = _broadcast_getindex(bc, CartesianIndex{N}(I))
    end
end
