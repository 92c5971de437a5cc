# Numbers held as the sum of two floats, in which float ranges keep their reference point and step.
# The extra bits let `0.1:0.1:0.3` land on the floats nearest to the decimal values.

"A number held as `hi + lo`, with about twice the precision of `T`."
struct TwicePrecision{T}
    hi::T
    lo::T
end

TwicePrecision(x::Number) = x isa Union{Integer,Rational} ? TwicePrecision{float(typeof(x))}(x) : TwicePrecision(x, zero(x))
TwicePrecision{T}(x::TwicePrecision) where {T} = TwicePrecision{T}(T(x.hi), T((x.hi - T(x.hi)) + x.lo))
function TwicePrecision{T}(x::Number) where {T}
    high = convert(T, x)
    x isa BitInteger && return TwicePrecision{T}(high, T(signed(x - unsafe_trunc(typeof(x), high))))
    return TwicePrecision{T}(high, isfinite(high) ? convert(T, x - high) : zero(high))
end
convert(::Type{TwicePrecision{T}}, x::Union{Number,TwicePrecision}) where {T} = x isa TwicePrecision{T} ? x : TwicePrecision{T}(x)
(::Type{T})(x::TwicePrecision) where {T<:Number} = T(x.hi + x.lo)
convert(::Type{T}, x::TwicePrecision) where {T<:Number} = T(x)
eltype(::Type{TwicePrecision{T}}) where {T} = T
promote_rule(::Type{TwicePrecision{A}}, ::Type{TwicePrecision{B}}) where {A,B} = TwicePrecision{promote_type(A, B)}
promote_rule(::Type{TwicePrecision{A}}, ::Type{B}) where {A,B<:Number} = TwicePrecision{promote_type(A, B)}

zero(::Type{TwicePrecision{T}}) where {T} = TwicePrecision{T}(zero(T), zero(T))
zero(x::TwicePrecision) = zero(typeof(x))
iszero(x::TwicePrecision) = iszero(x.hi)

function _renormalised(high::T, low::T) where {T<:Number}
    (isfinite(high) && !iszero(low)) || return TwicePrecision{T}(high, zero(T))
    return TwicePrecision(_two_sum(high, low)...)
end

-(x::TwicePrecision) = TwicePrecision(-x.hi, -x.lo)
function +(x::TwicePrecision{T}, y::TwicePrecision{T}) where {T}
    high, low = _two_sum(x.hi, y.hi)
    return _renormalised(high, low + x.lo + y.lo)
end
function *(x::TwicePrecision{T}, y::TwicePrecision{T}) where {T}
    high = x.hi * y.hi
    return _renormalised(high, fma(x.hi, y.hi, -high) + (x.hi * y.lo + x.lo * y.hi + x.lo * y.lo))
end
function /(x::TwicePrecision{T}, y::TwicePrecision{T}) where {T}
    high = x.hi / y.hi
    iszero(high) && return TwicePrecision{T}(high, zero(T))
    return _renormalised(high, (fma(-high, y.hi, x.hi) + x.lo - high * y.lo) / y.hi)
end
-(x::TwicePrecision{T}, y::TwicePrecision{T}) where {T} = x + -y

for op in (:+, :-)
    @eval $op(x::TwicePrecision{T}, y::Number) where {T} = $op(x, TwicePrecision{T}(y))
    @eval $op(x::Number, y::TwicePrecision{T}) where {T} = $op(TwicePrecision{T}(x), y)
end
for op in (:*, :/)
    @eval $op(x::TwicePrecision{T}, y::Number) where {T} =
        T <: Real && y isa Real ? $op(x, TwicePrecision{T}(y)) : TwicePrecision($op(x.hi, y), $op(x.lo, y))
end
*(x::Number, y::TwicePrecision) = y * x
/(x::Real, y::TwicePrecision{T}) where {T} = TwicePrecision{T}(x) / y

_twice_ratio(top::Integer, bottom::Integer) = TwicePrecision{Float64}(top) / TwicePrecision{Float64}(bottom)

# Moves the last bits of `hi` into `lo`, so that `hi` times any index of the range is exact.
_with_room_for_index(step::TwicePrecision{Float64}, len::Integer, offset::Integer) =
    len < 2 || !isfinite(step.hi) ? step : _with_spare_bits(step, min(27, _index_bits(len, offset)))

_index_bits(len::Integer, offset::Integer) = len < 2 ? 0 : top_set_bit(max(offset - 1, len - offset) - 1) + 1

function _with_spare_bits(x::TwicePrecision{T}, spare::Integer) where {T<:IEEEFloat}
    high = bitcast(T, _bits(x.hi) >> spare << spare)
    return TwicePrecision{T}(high, (x.hi - high) + x.lo)
end
