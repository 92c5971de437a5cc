# Arithmetic, comparison and conversion of the machine integers and `Bool`.
# Arithmetic wraps round; conversion throws unless it is written `x % T`.

+(x::T, y::T) where {T<:BitInteger} = add_int(x, y)
*(x::T, y::T) where {T<:BitInteger} = mul_int(x, y)

"Negation, or subtraction."
-(x::BitInteger) = neg_int(x)
-(x::T, y::T) where {T<:BitInteger} = sub_int(x, y)

==(x::T, y::T) where {T<:BitInteger} = eq_int(x, y)
!=(x::T, y::T) where {T<:BitInteger} = ne_int(x, y)
<(x::T, y::T) where {T<:BitSigned} = slt_int(x, y)
<=(x::T, y::T) where {T<:BitSigned} = sle_int(x, y)
<(x::T, y::T) where {T<:BitUnsigned} = ult_int(x, y)
<=(x::T, y::T) where {T<:BitUnsigned} = ule_int(x, y)
isless(x::T, y::T) where {T<:BitSigned} = slt_int(x, y)
isequal(x::T, y::T) where {T<:BitInteger} = eq_int(x, y)
max(x::Int, y::Int) = Core.ifelse(slt_int(y, x), x, y)
min(x::Int, y::Int) = Core.ifelse(slt_int(y, x), y, x)

# Promotion would throw on a negative operand, so mixed signs are compared by value.
==(x::BitSigned, y::BitUnsigned) = (x >= 0) & (unsigned(x) == y)
==(x::BitUnsigned, y::BitSigned) = (y >= 0) & (x == unsigned(y))
<(x::BitSigned, y::BitUnsigned) = (x < 0) | (unsigned(x) < y)
<(x::BitUnsigned, y::BitSigned) = (y >= 0) & (x < unsigned(y))
<=(x::BitSigned, y::BitUnsigned) = (x < 0) | (unsigned(x) <= y)
<=(x::BitUnsigned, y::BitSigned) = (y >= 0) & (x <= unsigned(y))

const SmallInteger = Union{SmallSigned,SmallUnsigned}
const NarrowInteger = Union{SmallInteger,Bool}

for op in (:+, :-, :*, :&, :|, :xor)
    @eval function $op(x::BitInteger, y::BitInteger)
        T = promote_type(typeof(x), typeof(y))
        return $op(x % T, y % T)
    end
    @eval $op(x::Int, y::SmallInteger) = $op(x, y % Int)
    @eval $op(x::SmallInteger, y::Int) = $op(x % Int, y)
    @eval $op(x::Int, y::Bool) = $op(x, y % Int)
    @eval $op(x::Bool, y::Int) = $op(x % Int, y)
    @eval $op(x::UInt, y::Int) = $op(x, bitcast(UInt, y))
    @eval $op(x::Int, y::UInt) = $op(bitcast(UInt, x), y)
end
==(x::SmallUnsigned, y::Int) = zext_int(Int, x) == y
<(x::SmallUnsigned, y::Int) = zext_int(Int, x) < y
<(x::Int, y::SmallUnsigned) = x < zext_int(Int, y)
<=(x::SmallUnsigned, y::Int) = zext_int(Int, x) <= y
<=(x::Int, y::SmallUnsigned) = x <= zext_int(Int, y)

# `x % T` for each width of `T`: the source is wider, as wide, or narrower.
let narrower_signed = Union{}, narrower_unsigned = Union{}
    for (S, U, Wider) in ((Int8, UInt8, Union{Int16,UInt16,Int32,UInt32,Int64,UInt64,Int128,UInt128}),
                          (Int16, UInt16, Union{Int32,UInt32,Int64,UInt64,Int128,UInt128}),
                          (Int32, UInt32, Union{Int64,UInt64,Int128,UInt128}),
                          (Int64, UInt64, Union{Int128,UInt128}),
                          (Int128, UInt128, Union{}))
        Width = Union{S,U}
        @eval rem(x::$Width, ::Type{T}) where {T<:$Width} = bitcast(T, x)
        if Wider !== Union{}
            @eval rem(x::$Wider, ::Type{T}) where {T<:$Width} = trunc_int(T, x)
        end
        if S !== Int8
            @eval rem(x::$narrower_signed, ::Type{T}) where {T<:$Width} = sext_int(T, x)
            @eval rem(x::$narrower_unsigned, ::Type{T}) where {T<:$Width} = zext_int(T, x)
        end
        @eval signed(x::$U) = bitcast($S, x)
        @eval unsigned(x::$S) = bitcast($U, x)
        @eval signed(::Type{$U}) = $S
        @eval unsigned(::Type{$S}) = $U
        narrower_signed = Union{narrower_signed,S}
        narrower_unsigned = Union{narrower_unsigned,U}
    end
end
rem(x::Bool, ::Type{T}) where {T<:BitInteger} = bitcast(UInt8, x) % T
rem(x::Bool, ::Type{Int}) = zext_int(Int, bitcast(UInt8, x))
rem(x::Integer, ::Type{T}) where {T<:Integer} = x isa T ? x : T === Bool ? isodd(x) : convert(T, x)
rem(x::BitInteger, ::Type{Signed}) = signed(x)
rem(x::BitInteger, ::Type{Unsigned}) = unsigned(x)
mod(x::Integer, ::Type{T}) where {T<:Integer} = rem(x, T)

"The same bits as a signed integer, or the signed counterpart of a type."
signed(x) = x % typeof(convert(Signed, zero(x)))
signed(x::Signed) = x
signed(::Type{T}) where {T<:Signed} = T
signed(::Type{Bool}) = Int

"The same bits as an unsigned integer, or the unsigned counterpart of a type."
unsigned(x) = x % typeof(convert(Unsigned, zero(x)))
unsigned(x::Unsigned) = x
unsigned(::Type{T}) where {T<:Unsigned} = T
unsigned(::Type{Bool}) = UInt

function (::Type{T})(x::BitInteger) where {T<:BitInteger}
    y = x % T
    y % typeof(x) === x && signbit(x) === signbit(y) || _throw_unrepresentable(T, x)
    return y
end
(::Type{T})(x::T) where {T<:BitInteger} = x
(::Type{T})(x::Bool) where {T<:BitInteger} = x % T
(::Type{Int})(x::SmallSigned) = sext_int(Int, x)
(::Type{Int})(x::SmallUnsigned) = zext_int(Int, x)
(::Type{Int})(x::UInt) = bitcast(Int, x) < 0 ? _throw_unrepresentable(Int, x) : bitcast(Int, x)
(::Type{UInt})(x::Int) = x < 0 ? _throw_unrepresentable(UInt, x) : bitcast(UInt, x)
(::Type{UInt8})(x::Int) = ult_int(bitcast(UInt, x), 0x0000000000000100) ? trunc_int(UInt8, x) : _throw_unrepresentable(UInt8, x)
@noinline _throw_unrepresentable(T, x) = throw(InexactError(Core.sizeof(T) < Core.sizeof(x) ? :trunc : :check_top_bit, T, x))

(::Type{Bool})(x::Bool) = x
(::Type{Bool})(x::Real) = x == 0 ? false : x == 1 ? true : throw_inexacterror(:Bool, Bool, x)
(::Type{Signed})(x::BitUnsigned) = signed(typeof(x))(x)
(::Type{Unsigned})(x::BitSigned) = unsigned(typeof(x))(x)
(::Type{Signed})(x::Union{Bool,IEEEFloat}) = Int(x)
(::Type{Unsigned})(x::Union{Bool,IEEEFloat}) = UInt(x)
(::Type{Integer})(x::IEEEFloat) = Int(x)

zero(::Int) = 0
zero(::Type{Int}) = 0
one(::Int) = 1
one(::Type{Int}) = 1
zero(x::BitInteger) = 0 % typeof(x)
one(x::BitInteger) = 1 % typeof(x)
oneunit(x::BitInteger) = one(x)
iszero(x::Int) = x === 0

"The lowest value of a numeric type."
typemin(x::Real) = typemin(typeof(x))

"The highest value of a numeric type."
typemax(x::Real) = typemax(typeof(x))

for (S, U) in ((Int8, UInt8), (Int16, UInt16), (Int32, UInt32), (Int64, UInt64), (Int128, UInt128))
    all_ones = -1 % U
    highest = bitcast(S, lshr_int(all_ones, 1))
    @eval typemin(::Type{$U}) = $(0 % U)
    @eval typemax(::Type{$U}) = $all_ones
    @eval typemin(::Type{$S}) = $(not_int(highest))
    @eval typemax(::Type{$S}) = $highest
end
hastypemax(::Type{T}) where {T} = applicable(typemax, T)

for (T, Wide) in ((Int8, Int16), (Int16, Int32), (Int32, Int64), (Int64, Int128),
                  (UInt8, UInt16), (UInt16, UInt32), (UInt32, UInt64), (UInt64, UInt128))
    @eval widen(::Type{$T}) = $Wide
end
widemul(x::Signed, y::Unsigned) = widen(x) * signed(widen(y))
widemul(x::Unsigned, y::Signed) = widemul(y, x)
widemul(x::Bool, y::Bool) = x * y
widemul(x::Bool, y::Number) = x * y
widemul(x::Number, y::Bool) = x * y

signbit(x::BitSigned) = slt_int(x, zero(x))
signbit(::Union{Unsigned,Bool}) = false
abs(x::BitSigned) = flipsign_int(x, x)
sign(x::Int) = x > 0 ? 1 : x < 0 ? -1 : 0
flipsign(x::T, y::T) where {T<:BitSigned} = flipsign_int(x, y)
isodd(x::BitInteger) = and_int(x % UInt8, 0x01) === 0x01
iseven(x::BitInteger) = and_int(x % UInt8, 0x01) === 0x00
isodd(x::Int) = and_int(x, 1) === 1
iseven(x::Int) = and_int(x, 1) === 0

# The magnitude in a type that can hold it even for `typemin`.
uabs(x::Integer) = abs(x)
uabs(x::BitSigned) = unsigned(abs(x))

"The bits of `x` read as a value of the equally large type `T`. Padding in either does not count."
reinterpret(::Type{T}, x::Union{BitInteger,IEEEFloat,Bool}) where {T<:Union{BitInteger,IEEEFloat}} = bitcast(T, x)

typemin(::Type{Bool}) = false
typemax(::Type{Bool}) = true
~(x::Bool) = not_int(x)
(&)(x::Bool, y::Bool) = and_int(x, y)
(|)(x::Bool, y::Bool) = or_int(x, y)
xor(x::Bool, y::Bool) = xor_int(x, y)
==(x::Bool, y::Bool) = x === y
<(x::Bool, y::Bool) = y & !x
<=(x::Bool, y::Bool) = y | !x
+(x::Bool) = x % Int
-(x::Bool) = -(x % Int)
+(x::Bool, y::Bool) = x % Int + y % Int
-(x::Bool, y::Bool) = x % Int - y % Int
*(x::Bool, y::Bool) = x & y
abs(x::Bool) = x
sign(x::Bool) = x
iszero(x::Bool) = !x
isone(x::Bool) = x
isodd(x::Bool) = x
iseven(x::Bool) = !x

# `false` is a strong zero: it wipes out `NaN` and `Inf`, and adding it keeps the sign of `-0.0`.
*(flag::Bool, x::AbstractFloat) = flag ? x : copysign(zero(x), x)
*(x::AbstractFloat, flag::Bool) = flag * x
+(flag::Bool, x::AbstractFloat) = flag ? oneunit(x) + x : x
+(x::AbstractFloat, flag::Bool) = flag + x
