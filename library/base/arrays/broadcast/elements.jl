# One element of a broadcast tree. `_broadcast_getindex` works for any shapes;
# `_in_step` takes a linear index, and serves when no array has to stretch.

# The index into `x` for position `index` of the result.
@inline newindex(x, index::CartesianIndex) = CartesianIndex(_own_position(axes(x), index.I))
@inline newindex(x, index::Integer) = CartesianIndex(_own_position(axes(x), (index,)))

_own_position(::Tuple{}, ::Tuple) = ()
@inline function _own_position(shape::Tuple, I::Tuple)
    axis = shape[1]
    nfields(I) === 0 && return (first(axis), _own_position(tail(shape), ())...)
    (length(axis) == 1 ? first(axis) : I[1], _own_position(tail(shape), tail(I))...)
end

# An array, with the answer for each dimension to whether it follows the index or stays at its default.
struct Extruded{T,K,D}
    x::T
    keeps::K
    defaults::D
end

axes(e::Extruded) = axes(e.x)
extrude(x) = x
@inline extrude(A::AbstractArray) = Extruded(A, map(axis -> length(axis) != 1, axes(A)), map(axis -> Int(first(axis)), axes(A)))

@inline newindex(index::CartesianIndex, keeps::Tuple, defaults::Tuple) = CartesianIndex(_kept(index.I, keeps, defaults))
@inline newindex(index::Integer, keeps::Tuple, defaults::Tuple) = CartesianIndex(_kept((Int(index),), keeps, defaults))

@inline _kept(I::Tuple{Int,Vararg{Int}}, keeps::Tuple{Bool}, defaults::Tuple{Int}) = (ifelse(keeps[1], I[1], defaults[1]),)
@inline _kept(I::Tuple{Int,Int,Vararg{Int}}, keeps::NTuple{2,Bool}, defaults::NTuple{2,Int}) =
    (ifelse(keeps[1], I[1], defaults[1]), ifelse(keeps[2], I[2], defaults[2]))
@inline function _kept(I::Tuple, keeps::Tuple, defaults::Tuple)
    nfields(keeps) === 0 && return ()
    nfields(I) === 0 && return defaults
    (ifelse(keeps[1], I[1], defaults[1]), _kept(tail(I), tail(keeps), tail(defaults))...)
end

@inline _broadcast_getindex(x, index) = x[newindex(x, index)]
_broadcast_getindex(x::Union{Number,AbstractChar}, index) = x
@inline _broadcast_getindex(x::Union{Ref,AbstractArray{<:Any,0}}, index) = x[]
_broadcast_getindex(::Ref{Type{T}}, index) where {T} = T
@inline _broadcast_getindex(t::Tuple, index) = nfields(t) === 1 ? t[1] : t[index[1]]
@inline _broadcast_getindex(e::Extruded, index) = e.x[_kept(_as_tuple(index), e.keeps, e.defaults)...]
@inline _broadcast_getindex(bc::Broadcasted, index) = bc.f(_getindex(bc.args, index)...)

_as_tuple(index::Integer) = (Int(index),)
_as_tuple(index::CartesianIndex) = index.I

_getindex(::Tuple{}, index) = ()
@inline _getindex(args::Tuple{Any}, index) = (_broadcast_getindex(args[1], index),)
@inline _getindex(args::Tuple{Any,Any}, index) = (_broadcast_getindex(args[1], index), _broadcast_getindex(args[2], index))
@inline _getindex(args::Tuple, index) = (_broadcast_getindex(args[1], index), _getindex(tail(args), index)...)

# Whether every leaf is a scalar, or a linearly indexed array whose axes are `shape`.
_keeps_step(x, shape::Tuple) = false
_keeps_step(::Union{Number,AbstractChar,Ref}, shape::Tuple) = true
@inline _keeps_step(A::Array, shape::Tuple) = axes(A) === shape
@inline _keeps_step(A::AbstractArray, shape::Tuple) = IndexStyle(A) isa IndexLinear && axes(A) === shape
@inline _keeps_step(bc::Broadcasted, shape::Tuple) = _all_keep_step(bc.args, shape)
_all_keep_step(::Tuple{}, shape::Tuple) = true
@inline _all_keep_step(args::Tuple{Any,Any}, shape::Tuple) = _keeps_step(args[1], shape) && _keeps_step(args[2], shape)
@inline _all_keep_step(args::Tuple, shape::Tuple) = _keeps_step(args[1], shape) && _all_keep_step(tail(args), shape)

_in_step(x::Union{Number,AbstractChar}, i::Int) = x
@inline _in_step(r::Ref, i::Int) = r[]
_in_step(::Ref{Type{T}}, i::Int) where {T} = T
@propagate_inbounds _in_step(A::Array, i::Int) = A[i]
@inline _in_step(A::AbstractArray, i::Int) = A[i]
@propagate_inbounds function _in_step(bc::Broadcasted, i::Int)
    args = bc.args
    nfields(args) === 1 && return bc.f(_in_step(args[1], i))
    nfields(args) === 2 && return bc.f(_in_step(args[1], i), _in_step(args[2], i))
    bc.f(_all_in_step(args, i)...)
end
_all_in_step(::Tuple{}, i::Int) = ()
@propagate_inbounds _all_in_step(args::Tuple, i::Int) = (_in_step(args[1], i), _all_in_step(tail(args), i)...)

# Functions whose result, for machine numbers, has no effects and a type that the argument types fix.
const Arithmetic = Union{map(typeof, (+, -, *, /, ^, identity, abs, abs2, sqrt, min, max, muladd, ==, !=, <, <=, >, >=, &, |, !, xor,
    rem, mod, div, isodd, iseven, isnan, iszero, exp, log, log2, log10, sin, cos, tanh, hypot))...}

# Whether evaluating the tree runs only arithmetic on machine numbers, so that no array can shrink meanwhile.
_is_arithmetic(x) = false
_is_arithmetic(::Union{MachineNumber,BitArray,UnitRange{Int},OneTo{Int}}) = true
_is_arithmetic(V::SubArray{T,N,<:Array,<:Tuple{Vararg{Union{Int,Base.PlainRange}}}}) where {T,N} = _is_arithmetic(V.parent)
_is_arithmetic(::Array{T}) where {T<:MachineNumber} = isconcretetype(T)
@inline _is_arithmetic(bc::Broadcasted) = bc.f isa Arithmetic && _all_arithmetic(bc.args)
@inline _is_arithmetic(bc::Broadcasted{<:Any,<:Any,typeof(Base.literal_pow),<:Tuple{RefValue{typeof(^)},Any,RefValue{<:Val}}}) =
    _is_arithmetic(bc.args[2])
_all_arithmetic(::Tuple{}) = true
@inline _all_arithmetic(args::Tuple{Any,Any}) = _is_arithmetic(args[1]) && _is_arithmetic(args[2])
@inline _all_arithmetic(args::Tuple) = _is_arithmetic(args[1]) && _all_arithmetic(tail(args))

"""
    Broadcast.combine_eltypes(f, arguments::Tuple)

The element type that inference predicts for `f.(arguments...)`.
"""
combine_eltypes(f, args::Tuple) = promote_typejoin_union(Base.promote_op(f, map(_element_type, args)...))

_element_type(x) = eltype(x)
_element_type(x::Number) = typeof(x)
_element_type(e::Extruded) = eltype(e.x)
_element_type(bc::Broadcasted) = Base.promote_op(bc.f, map(_element_type, bc.args)...)
