# Folding a collection with a binary operator, and what an empty or single-element fold gives.
# Every reduction ends in `mapfoldl_impl`, or in `_reduce_array`, which may regroup.

# Stands for an `init` that the caller did not give.
struct _InitialValue end

# The operators of `sum` and `prod`, which widen small integers to the machine word.
add_sum(x, y) = x + y
add_sum(x::Union{Bool,SmallSigned}, y::Union{Bool,SmallSigned}) = Int(x) + Int(y)
add_sum(x::SmallUnsigned, y::SmallUnsigned) = UInt(x) + UInt(y)
mul_prod(x, y) = x * y
mul_prod(x::SmallSigned, y::SmallSigned) = Int(x) * Int(y)
mul_prod(x::SmallUnsigned, y::SmallUnsigned) = UInt(x) * UInt(y)

_word_sized(x) = x
_word_sized(x::SmallSigned) = Int(x)
_word_sized(x::SmallUnsigned) = UInt(x)

"""
    Base.reduce_empty(op, T)

The result of reducing no elements of type `T` with `op`. It has methods only where `op` has a neutral element.
"""
reduce_empty(op::Union{typeof(+),typeof(add_sum)}, ::Type{T}) where {T} =
    T === Union{} ? _throw_empty_bottom(op) : reduce_first(op, zero(T))
reduce_empty(op::Union{typeof(*),typeof(mul_prod)}, ::Type{T}) where {T} =
    T === Union{} ? _throw_empty_bottom(op) : T <: AbstractChar ? "" : reduce_first(op, one(T))
reduce_empty(::typeof(&), ::Type{Bool}) = true
reduce_empty(::typeof(|), ::Type{Bool}) = false

@noinline function _throw_empty_bottom(op::Function)
    throw(ArgumentError("reducing with $(nameof(op)) over an empty collection of element type Union{} is not allowed.\n" *
        "You may be able to prevent this error by supplying an `init` value to the reducer."))
end

"""
    Base.mapreduce_empty(f, op, T)

The result of `mapreduce(f, op, collection)` when the collection is empty and has element type `T`.
"""
mapreduce_empty(::typeof(identity), op, T) = reduce_empty(op, T)
mapreduce_empty(f::Union{typeof(abs),typeof(abs2)}, op, T) = op === max ? f(zero(T)) : f(reduce_empty(op, T))

"""
    Base.reduce_first(op, x)

The result of reducing the one element `x` with `op`, in the type that a longer reduction would have.
"""
reduce_first(op, x) = x
reduce_first(::Union{typeof(+),typeof(add_sum)}, x::Bool) = Int(x)
reduce_first(::Union{typeof(*),typeof(mul_prod)}, x::AbstractChar) = string(x)
reduce_first(::Union{typeof(add_sum),typeof(mul_prod)}, x::Union{SmallSigned,SmallUnsigned}) = _word_sized(x)
mapreduce_first(f, op, x) = reduce_first(op, f(x))

# Looking through generators and filters finds an element type where the outermost iterator has none.
function mapreduce_empty_iter(f, op, itr)
    IteratorEltype(itr) isa HasEltype || throw(MethodError(reduce_empty, (op, Any)))
    mapreduce_empty(f, op, eltype(itr))
end
mapreduce_empty_iter(f, op, g::Generator) = mapreduce_empty_iter(f === identity ? g.f : g.f === identity ? f : f ∘ g.f, op, g.iter)
mapreduce_empty_iter(f, op, itr::Filter) = mapreduce_empty_iter(f, op, itr.itr)

@inline mapfoldl_impl(f, op, init, itr) = _fold_from(f, op, init, itr)
@inline function mapfoldl_impl(f, op, ::_InitialValue, itr)
    next = iterate(itr)
    next === nothing && return mapreduce_empty_iter(f, op, itr)
    _fold_from(f, op, reduce_first(op, f(next[1])), itr, next[2])
end

# Folds the elements after `state`, or all of them. Generators, filters and nestings are taken apart,
# so that each source runs as a plain loop of its own.
@inline function _fold_from(f, op, total, itr, state...)
    next = iterate(itr, state...)
    while next !== nothing
        total = op(total, f(next[1]))
        next = iterate(itr, next[2])
    end
    total
end
@inline _fold_from(f, op, total, g::Generator, state...) = _fold_from(f === identity ? g.f : f ∘ g.f, op, total, g.iter, state...)
@inline function _fold_from(f, op, total, itr::Filter, state...)
    source, keep = itr.itr, itr.flt
    next = iterate(source, state...)
    while next !== nothing
        keep(next[1]) && (total = op(total, f(next[1])))
        next = iterate(source, next[2])
    end
    total
end
@inline function _fold_from(f, op, total, nested::Flatten, state...)
    if nfields(state) === 0
        next = iterate(nested.it)
    else
        outer_state, inner, inner_state = state[1]
        total = _fold_from(f, op, total, inner, inner_state)
        next = iterate(nested.it, outer_state)
    end
    while next !== nothing
        total = _fold_from(f, op, total, next[1])
        next = iterate(nested.it, next[2])
    end
    total
end

@inline mapfoldl_impl(f, op, init, t::Tuple) = _fold_tuple(f, op, init, t)
@inline function mapfoldl_impl(f, op, ::_InitialValue, t::Tuple)
    nfields(t) === 0 ? mapreduce_empty(f, op, Union{}) : _fold_tuple(f, op, reduce_first(op, f(t[1])), tail(t))
end
mapfoldl_impl(f, op, init, nt::NamedTuple) = mapfoldl_impl(f, op, init, values(nt))
mapfoldl_impl(f, op, init::_InitialValue, nt::NamedTuple) = mapfoldl_impl(f, op, init, values(nt))

_fold_tuple(f, op, total, ::Tuple{}) = total
@inline _fold_tuple(f, op, total, t::Tuple{Any}) = op(total, f(t[1]))
@inline _fold_tuple(f, op, total, t::Tuple{Any,Any}) = op(op(total, f(t[1])), f(t[2]))
@inline _fold_tuple(f, op, total, t::Tuple) = _fold_tuple(f, op, op(total, f(t[1])), tail(t))
function _fold_tuple(f, op, total, t::LongTuple)
    for i in 1:nfields(t)
        total = op(total, f(t[i]))
    end
    total
end

"""
    mapfoldl(f, op, itr; [init])

Combine `f` of each element with `op`, from the left, starting from `init` if it is given.
"""
@inline mapfoldl(f, op, itr; init = _InitialValue()) = mapfoldl_impl(f, op, init, itr)

"""
    foldl(op, itr; [init])

Combine the elements with `op` from the left: `op(op(a, b), c)`.
"""
@inline foldl(op, itr; init = _InitialValue()) = mapfoldl_impl(identity, op, init, itr)

"""
    mapfoldr(f, op, itr; [init])

Combine `f` of each element with `op`, from the right, starting from `init` if it is given.
"""
mapfoldr(f, op, itr; init = _InitialValue()) = mapfoldr_impl(f, op, init, itr)
mapfoldr_impl(f, op, init, itr) = mapfoldl_impl(f, Flipped(op), init, Iterators.reverse(itr))

"""
    foldr(op, itr; [init])

Combine the elements with `op` from the right: `op(a, op(b, c))`.
"""
foldr(op, itr; init = _InitialValue()) = mapfoldr_impl(identity, op, init, itr)

struct Flipped{F}
    op::F
    Flipped(op) = new{Core.Typeof(op)}(op)
end
(flipped::Flipped)(x, y) = flipped.op(y, x)
reduce_empty(flipped::Flipped, T::Type) = reduce_empty(flipped.op, T)
reduce_first(flipped::Flipped, x) = reduce_first(flipped.op, x)

"""
    mapreduce(f, op, collections...; [init], [dims])

Combine `f` of each element with the associative operator `op`, in any grouping. `dims` reduces an array along those dimensions only.
"""
@inline mapreduce(f, op, itr; init = _InitialValue()) = mapfoldl_impl(f, op, init, itr)
@inline mapreduce(f, op, a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(f, op, a, dims, init)
mapreduce(f, op, a, b, others...; init = _InitialValue()) = mapfoldl_impl(Splat(f), op, init, zip(a, b, others...))
function mapreduce(f, op, a::AbstractArray, b::AbstractArray, others::AbstractArray...; dims = :, init = _InitialValue())
    _reduce_array(identity, op, map(f, a, b, others...), dims, init)
end

"""
    reduce(op, itr; [init], [dims])

Combine the elements with the associative operator `op`, in any grouping. `dims` reduces an array along those dimensions only.
"""
@inline reduce(op, itr; init = _InitialValue()) = mapfoldl_impl(identity, op, init, itr)
@inline reduce(op, a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(identity, op, a, dims, init)

_reduce_array(f, op, a::AbstractArray, dims, init) = _mapreduce_dims(f, op, a, dims, init)
@inline _reduce_array(f, op, a::AbstractArray, ::Colon, init) = mapfoldl_impl(f, op, init, a)
@inline function _reduce_array(f, op, a::AbstractArray, ::Colon, init::_InitialValue)
    (a isa Array || IndexStyle(a) isa IndexLinear) || return mapfoldl_impl(f, op, init, a)
    n = length(a)
    n == 0 && return mapreduce_empty(f, op, eltype(a))
    start = a isa Array ? 1 : Int(firstindex(a))
    n >= 16 && return mapreduce_impl(f, op, a, start, start + (Int(n) - 1))
    total = reduce_first(op, f(a[start]))
    for offset in 1:Int(n)-1
        total = op(total, f(a[start+offset]))
    end
    total
end

pairwise_blocksize(f, op) = 1024

# Reduces at least two elements. Halving down to blocks keeps the rounding error of a sum logarithmic in its length.
@noinline function mapreduce_impl(f, op, a::AbstractArray, start::Int, stop::Int)
    stop - start < pairwise_blocksize(f, op) && return _reduce_block(f, op, a, start, stop)
    middle = start + (stop - start) >> 1
    op(mapreduce_impl(f, op, a, start, middle), mapreduce_impl(f, op, a, middle + 1, stop))
end

@inline function _reduce_block(f, op, a::AbstractArray, start::Int, stop::Int)
    total = op(f(a[start]), f(a[start+1]))
    @simd for i in start+2:stop
        total = op(total, f(a[i]))
    end
    total
end

const MachineNumber = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64,Float32,Float64}
const ArithmeticMap = Union{typeof(identity),typeof(abs),typeof(abs2)}
const ArithmeticFold = Union{typeof(+),typeof(add_sum),typeof(*),typeof(mul_prod),typeof(max),typeof(min)}

# No code of the user's runs here, so the array cannot shrink after the one range check.
@inline function _reduce_block(f::ArithmeticMap, op::ArithmeticFold, a::Array{<:MachineNumber}, start::Int, stop::Int)
    total = op(f(a[start]), f(a[start+1]))
    stop <= length(a) || _throw_bounds(a, stop)
    @simd for i in start+2:stop
        total = op(total, f(@inbounds a[i]))
    end
    total
end
