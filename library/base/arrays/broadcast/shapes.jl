# The shape of a broadcast: dimensions of length 1, and missing ones, stretch to fit the others.
# A dimension is given by its axis or by its length.

const ShapelessStyle = Union{AbstractArrayStyle{0},Style{Tuple}}
const PlainShape = Tuple{Vararg{OneTo{Int}}}

broadcast_axes(x) = axes(x)

"""
    Broadcast.combine_axes(arguments...)

The axes of a broadcast over these arguments.
"""
combine_axes() = ()
@inline combine_axes(a) = axes(a)
@inline combine_axes(a, b) = _bcs(axes(a), axes(b))
@inline combine_axes(a, b, rest...) = _bcs(axes(a), combine_axes(b, rest...))

broadcast_shape(shape::Tuple) = shape
broadcast_shape(a::Tuple, b::Tuple, rest::Tuple...) = broadcast_shape(_bcs(a, b), rest...)

# The common shape of two shapes, and with `_bcs1` of two dimensions. Packages extend these under Julia's names.
@inline function _bcs(a::Tuple, b::Tuple)
    nfields(a) === 0 && return b
    nfields(b) === 0 && return a
    (_bcs1(a[1], b[1]), _bcs(tail(a), tail(b))...)
end
@inline _bcs(a::Tuple{Any}, b::Tuple{Any}) = (_bcs1(a[1], b[1]),)

@inline function _bcs1(a::OneTo{Int}, b::OneTo{Int})
    m, n = a.stop, b.stop
    m == n || n == 1 ? a : m == 1 ? b : _throw_no_common_size(m, n)
end
_bcs1(a::Integer, b::Integer) = a == b || b == 1 ? a : a == 1 ? b : _throw_no_common_size(a, b)
function _bcs1(a, b)
    a isa Integer && return a == 1 ? b : _bcs1(OneTo(a), b)
    b isa Integer && return b == 1 ? a : _bcs1(a, OneTo(b))
    chosen = _bcsm(a, b) ? a : _bcsm(b, a) ? b : _throw_no_common_size(length(a), length(b))
    typeof(a) === typeof(b) ? chosen : a isa OneTo && b isa OneTo ? OneTo{Int}(length(chosen)) : UnitRange{Int}(chosen)
end

# Whether `axis` stretches to `target`.
@inline _bcsm(target::OneTo{Int}, axis::OneTo{Int}) = axis.stop == target.stop || axis.stop == 1
function _bcsm(target, axis)
    axis isa Integer && return axis == 1 || (target isa Integer ? axis == target : target == 1:axis)
    length(axis) == 1 || axis == (target isa Integer ? (1:target) : target)
end

@noinline _throw_no_common_size(m::Integer, n::Integer) = throw(DimensionMismatch(string(
    "arrays could not be broadcast to a common size; got a dimension with lengths ", m, " and ", n)))
@noinline _throw_mismatch(message::String) = throw(DimensionMismatch(message))

@inline function check_broadcast_shape(target::Tuple, shape::Tuple)
    nfields(shape) === 0 && return nothing
    if nfields(target) === 0
        _bcsm(OneTo{Int}(1), shape[1]) ||
            _throw_mismatch("cannot broadcast array to have fewer non-singleton dimensions")
        return check_broadcast_shape((), tail(shape))
    end
    _bcsm(target[1], shape[1]) || _throw_mismatch("array could not be broadcast to match destination")
    check_broadcast_shape(tail(target), tail(shape))
end

check_broadcast_axes(target::Tuple) = nothing
@inline function check_broadcast_axes(target::Tuple, a, rest...)
    check_broadcast_shape(target, axes(a))
    check_broadcast_axes(target, rest...)
end

"""
    Broadcast.instantiate(bc)

The tree `bc` with its axes worked out, or checked against those that it has.
"""
instantiate(x) = x
@inline function instantiate(bc::Broadcasted)
    if bc.axes === nothing
        bc.style isa ShapelessStyle && return bc
        return Broadcasted(bc.style, bc.f, bc.args, _axes(bc, nothing))
    end
    check_broadcast_axes(bc.axes, bc.args...)
    bc
end
