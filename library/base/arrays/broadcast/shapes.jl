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

@inline function _bcs(a::Tuple, b::Tuple)
    nfields(a) === 0 && return b
    nfields(b) === 0 && return a
    (_common_axis(a[1], b[1]), _bcs(tail(a), tail(b))...)
end
@inline _bcs(a::Tuple{Any}, b::Tuple{Any}) = (_common_axis(a[1], b[1]),)

@inline function _common_axis(a::OneTo{Int}, b::OneTo{Int})
    m, n = a.stop, b.stop
    m == n || n == 1 ? a : m == 1 ? b : _throw_no_common_size(m, n)
end
_common_axis(a::Integer, b::Integer) = a == b || b == 1 ? a : a == 1 ? b : _throw_no_common_size(a, b)
function _common_axis(a, b)
    a isa Integer && return a == 1 ? b : _common_axis(OneTo(a), b)
    b isa Integer && return b == 1 ? a : _common_axis(a, OneTo(b))
    chosen = _stretches_to(b, a) ? a : _stretches_to(a, b) ? b : _throw_no_common_size(length(a), length(b))
    typeof(a) === typeof(b) ? chosen : a isa OneTo && b isa OneTo ? OneTo{Int}(length(chosen)) : UnitRange{Int}(chosen)
end

@inline _stretches_to(axis::OneTo{Int}, target::OneTo{Int}) = axis.stop == target.stop || axis.stop == 1
function _stretches_to(axis, target)
    axis isa Integer && return axis == 1 || (target isa Integer ? axis == target : target == 1:axis)
    length(axis) == 1 || axis == (target isa Integer ? (1:target) : target)
end

@noinline _throw_no_common_size(m::Integer, n::Integer) = throw(DimensionMismatch(string(
    "arrays could not be broadcast to a common size; got a dimension with lengths ", m, " and ", n)))
@noinline _throw_mismatch(message::String) = throw(DimensionMismatch(message))

@inline function check_broadcast_shape(target::Tuple, shape::Tuple)
    nfields(shape) === 0 && return nothing
    if nfields(target) === 0
        _stretches_to(shape[1], OneTo{Int}(1)) ||
            _throw_mismatch("cannot broadcast array to have fewer non-singleton dimensions")
        return check_broadcast_shape((), tail(shape))
    end
    _stretches_to(shape[1], target[1]) || _throw_mismatch("array could not be broadcast to match destination")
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
        return Broadcasted(bc.style, bc.f, bc.args, combine_axes(bc.args...))
    end
    check_broadcast_axes(bc.axes, bc.args...)
    bc
end
