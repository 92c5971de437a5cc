# `BigInt`: conversion, comparison, arithmetic and bits.
# A value that fits in an `Int` is held as one, and its arithmetic calls no kernel unless it overflows.

"""
    BigInt(x)

An integer of any size.
"""
mutable struct BigInt <: Signed
    # A larger value is the bytes of its magnitude, lowest first, and then eight that hold only the sign.
    data::Union{Int,String}

    BigInt(data::Union{Int,String}, ::Nothing) = new(data)
end

BigInt(; nbits::Integer=0) = BigInt(0, nothing)
BigInt(n::Int) = BigInt(n, nothing)
BigInt(n::NarrowInteger) = BigInt(n % Int, nothing)
BigInt(n::UInt64) = n % Int >= 0 ? BigInt(n % Int) : (BigInt((n >> 32) % Int) << 32) + n % UInt32
BigInt(n::Union{Int128,UInt128}) = (BigInt((n >> 64) % (n isa Int128 ? Int64 : UInt64)) << 64) + BigInt(n % UInt64)
function BigInt(x::IEEEFloat)
    isinteger(x) || throw_inexacterror(:BigInt, BigInt, x)
    significand, power, direction = decompose(x)
    return BigInt(significand * direction) << power
end
unsafe_trunc(::Type{BigInt}, x::AbstractFloat) = BigInt(trunc(x))

"A number as a `BigInt`, a `BigFloat` or a type built on them, or that type for a type."
big(n::Integer) = convert(BigInt, n)
big(x::Union{AbstractFloat,AbstractIrrational}) = convert(BigFloat, x)
big(x::Rational) = unsafe_rational(big(x.num), big(x.den))
big(z::Complex) = Complex(big(z.re), big(z.im))
big(x::TwicePrecision) = big(x.hi) + big(x.lo)
big(::Type{Complex{T}}) where {T<:Real} = Complex{big(T)}
big(::Type{T}) where {T<:Number} = typeof(big(zero(T)))
big(::Type{<:Integer}) = BigInt
big(::Type{<:Rational}) = Rational{BigInt}
big(::Type{<:Union{AbstractFloat,AbstractIrrational}}) = BigFloat

promote_rule(::Type{BigInt}, ::Type{<:Integer}) = BigInt
widen(::Type{<:Union{Int128,UInt128,BigInt}}) = BigInt
signed(::Type{BigInt}) = BigInt
hastypemax(::Type{BigInt}) = false
zero(::Union{BigInt,Type{BigInt}}) = BigInt(0)
one(::Union{BigInt,Type{BigInt}}) = BigInt(1)

function _word(bytes::String, index::Int)
    word = UInt64(0)
    for i in 8*index:-1:8*index-7
        word = word << 8 | _string_byte(bytes, i)
    end
    return word
end

function rem(n::BigInt, ::Type{T}) where {T<:BitInteger}
    data = n.data
    data isa Int && return data % T
    has_second = Core.sizeof(T) > 8 && Core.sizeof(data) > 16
    magnitude = has_second ? (UInt128(_word(data, 2)) << 64 | _word(data, 1)) % T : _word(data, 1) % T
    return signbit(n) ? -magnitude : magnitude
end
function (::Type{T})(n::BigInt) where {T<:BitInteger}
    narrowed = n % T
    narrowed == n || throw_inexacterror(nameof(T), T, n)
    return narrowed
end
(::Type{Unsigned})(n::BigInt) = UInt(n)

function (::Type{T})(n::BigInt) where {T<:IEEEFloat}
    data = n.data
    data isa Int && return T(data)
    # A last bit that records whether anything was cut off makes the one rounding that follows correct.
    excess = top_set_bit(n) - 62
    leading = (abs(n) >> excess) % Int | (trailing_zeros(n) < excess)
    return flipsign(ldexp(T(leading), excess), n)
end

iszero(n::BigInt) = n.data === 0
isone(n::BigInt) = n.data === 1
isodd(n::BigInt) = (data = n.data; data isa Int ? isodd(data) : isodd(_string_byte(data, 1)))
iseven(n::BigInt) = !isodd(n)
signbit(n::BigInt) = (data = n.data; data isa Int ? data < 0 : _string_byte(data, Core.sizeof(data)) != 0x00)
sign(n::BigInt) = BigInt(cmp(n, 0))

const BigOperand = Union{Int,NarrowInteger}
_data(n::BigInt) = n.data
_data(n::BigOperand) = n % Int

_compare_data(a::Union{Int,String}, b::Union{Int,String}) = a isa Int && b isa Int ? cmp(a, b) : Core._big_compare(a, b)
for (A, B) in ((BigInt, BigInt), (BigInt, BigOperand), (BigOperand, BigInt))
    @eval cmp(x::$A, y::$B) = _compare_data(_data(x), _data(y))
    @eval ==(x::$A, y::$B) = _data(x) === _data(y)
    @eval <(x::$A, y::$B) = _compare_data(_data(x), _data(y)) < 0
    @eval <=(x::$A, y::$B) = _compare_data(_data(x), _data(y)) <= 0
    for (op, flagged, kernel) in ((:+, :checked_sadd_int, Core._big_add), (:-, :checked_ssub_int, Core._big_subtract),
                                  (:*, :checked_smul_int, Core._big_multiply))
        @eval function $op(x::$A, y::$B)
            a, b = _data(x), _data(y)
            if a isa Int && b isa Int
                result, overflowed = $flagged(a, b)
                overflowed || return BigInt(result, nothing)
            end
            return BigInt($kernel(a, b), nothing)
        end
    end
end

for (op, kernel) in ((:div, Core._big_divide), (:rem, Core._big_remainder), (:&, Core._big_and), (:|, Core._big_or), (:xor, Core._big_xor))
    @eval function $op(x::BigInt, y::BigInt)
        a, b = x.data, y.data
        return BigInt(a isa Int && b isa Int && b != -1 ? $op(a, b) : $kernel(a, b), nothing)
    end
end
function divrem(x::BigInt, y::Integer)
    quotient, remainder = Core._big_divide_with_remainder(x.data, big(y).data)
    return (BigInt(quotient, nothing), BigInt(remainder, nothing))
end
function mod(x::BigInt, y::BigInt)
    r = rem(x, y)
    return !iszero(r) && signbit(r) != signbit(y) ? r + y : r
end
_has_own_div(::BigInt, ::BigInt) = true
-(n::BigInt) = 0 - n

add_with_overflow(x::BigInt, y::BigInt) = (x + y, false)
sub_with_overflow(x::BigInt, y::BigInt) = (x - y, false)
mul_with_overflow(x::BigInt, y::BigInt) = (x * y, false)

function <<(n::BigInt, places::Int)
    data = n.data
    fits = places == 0 || data isa Int && places < leading_zeros(uabs(data))
    return BigInt(!fits ? Core._big_shift(data, places) : data isa Int ? data << places : data, nothing)
end
>>(n::BigInt, places::Int) = n << -max(places, -typemax(Int))
>>>(n::BigInt, places::Int) = n >> places
for op in (:<<, :>>, :>>>)
    @eval $op(n::BigInt, places::UInt) = $op(n, clamp(places, Int))
end

function top_set_bit(n::BigInt)
    data = n.data
    data isa Int && return top_set_bit(uabs(data))
    i = Core.sizeof(data) - 8
    while _string_byte(data, i) == 0x00
        i -= 1
    end
    return 8 * i - leading_zeros(_string_byte(data, i))
end

# Whether the magnitude has the bit that is worth `2^position`.
function _has_bit(n::BigInt, position::Int)
    data = n.data
    data isa Int && return isodd(uabs(data) >> position)
    return position >> 3 < Core.sizeof(data) - 8 && isodd(_string_byte(data, position >> 3 + 1) >> (position & 7))
end
function trailing_zeros(n::BigInt)
    data = n.data
    data isa Int && return data == 0 ? _throw_domain(n, "`x` must be non-zero") : trailing_zeros(data)
    i = 1
    while _string_byte(data, i) == 0x00
        i += 1
    end
    return 8 * (i - 1) + trailing_zeros(_string_byte(data, i))
end
count_ones(n::BigInt) = signbit(n) ? _throw_domain(n, "`x` cannot be negative.") : Core._big_count_ones(n.data)

function hash(n::BigInt, h::UInt)
    data = n.data
    return data isa Int ? hash(data, h) : _hash_by_value(n, h)
end
