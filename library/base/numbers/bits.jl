# Integers as strings of bits: logic, shifts, rotation and counting.
# A negative count shifts the other way, and a count past the width shifts everything out.

"Bitwise not."
~(x::BitInteger) = not_int(x)
~(x::Integer) = -x - one(x)
(&)(x::T, y::T) where {T<:BitInteger} = and_int(x, y)
(|)(x::T, y::T) where {T<:BitInteger} = or_int(x, y)
xor(x::T, y::T) where {T<:BitInteger} = xor_int(x, y)

"`x` shifted left by `n` bits."
<<(x::BitInteger, n::BitUnsigned64) = shl_int(x, n)

"`x` shifted right by `n` bits, keeping its sign."
>>(x::BitSigned, n::BitUnsigned64) = ashr_int(x, n)
>>(x::BitUnsigned, n::BitUnsigned64) = lshr_int(x, n)

"`x` shifted right by `n` bits, with zeros coming in."
>>>(x::BitInteger, n::BitUnsigned64) = lshr_int(x, n)

<<(x::BitInteger, n::Int) = n >= 0 ? shl_int(x, n) : x >> bitcast(UInt, -n)
>>(x::BitSigned, n::Int) = n >= 0 ? ashr_int(x, n) : shl_int(x, bitcast(UInt, -n))
>>(x::BitUnsigned, n::Int) = n >= 0 ? lshr_int(x, n) : shl_int(x, bitcast(UInt, -n))
>>>(x::BitInteger, n::Int) = n >= 0 ? lshr_int(x, n) : shl_int(x, bitcast(UInt, -n))

# Another integer type supplies the methods for a `UInt` count, or for an `Int`.
for (op, opposite) in ((:<<, :>>), (:>>, :<<), (:>>>, :<<))
    @eval $op(x::Integer, n::Integer) = $op(x, clamp(n, Int))
    @eval $op(x::Integer, n::Int) = n >= 0 ? $op(x, unsigned(n)) : $opposite(x, unsigned(-n))
    @eval $op(x::Integer, n::Unsigned) = x isa Bool ? $op(Int(x), n) : n isa UInt ? throw(MethodError($op, (x, n))) : $op(x, clamp(n, UInt))
end

"The number of one bits."
count_ones(x::BitInteger) = ctpop_int(x) % Int

"The number of zero bits."
count_zeros(x::Integer) = count_ones(~x)

"The number of zero bits above the highest one bit."
leading_zeros(x::BitInteger) = ctlz_int(x) % Int

"The number of zero bits below the lowest one bit."
trailing_zeros(x::BitInteger) = cttz_int(x) % Int

"The number of one bits above the highest zero bit."
leading_ones(x::Integer) = leading_zeros(~x)

"The number of one bits below the lowest zero bit."
trailing_ones(x::Integer) = trailing_zeros(~x)

count_ones(x::Bool) = Int(x)

# The position of the highest one bit, counted from 1.
top_set_bit(x::BitInteger) = 8 * Core.sizeof(x) - leading_zeros(x)
top_set_bit(x::Integer) = ndigits(x; base=2, pad=0)

"`x` with its bytes in the opposite order."
bswap(x::BitInteger) = bswap_int(x)
bswap(x::Union{Int8,UInt8}) = x
bswap(x::Bool) = x
bswap(x::IEEEFloat) = bitcast(typeof(x), bswap_int(_bits(x)))

"The bits of `x` rotated left by `k` places."
function bitrotate(x::BitInteger, k::Integer)
    mask = 8 * Core.sizeof(x) - 1
    places = k % Int
    return shl_int(x, places & mask) | lshr_int(x, -places & mask)
end

"`x` with its bits in the opposite order."
function bitreverse(x::T) where {T<:BitInteger}
    every_byte = div(typemax(unsigned(T)), 0xff)
    for (width, pattern) in ((1, 0x55), (2, 0x33), (4, 0x0f))
        mask = (every_byte * pattern) % T
        x = ((x & mask) << width) | ((x >>> width) & mask)
    end
    return bswap(x)
end

"The bits of a primitive value as text, highest first."
function bitstring(x::T) where {T}
    Core._is_primitive(T) || throw(ArgumentError("$T not a primitive type"))
    width = 8 * Core.sizeof(T)
    U = width == 8 ? UInt8 : width == 16 ? UInt16 : width == 32 ? UInt32 : width == 64 ? UInt64 : UInt128
    return string(bitcast(U, x); base=2, pad=width)
end
