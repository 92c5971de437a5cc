# Exact fractions, always in lowest terms with a denominator that is not negative.
# Arithmetic cancels before it multiplies, and throws `OverflowError` rather than wrap round.

"""
    Rational{T}(numerator, denominator)

An exact ratio of two integers of type `T`, usually written `numerator // denominator`.
"""
struct Rational{T<:Integer} <: Real
    num::T
    den::T

    function Rational{T}(num::Integer, den::Integer) where {T<:Integer}
        iszero(den) && iszero(num) && throw(ArgumentError("invalid rational: zero($T)//zero($T)"))
        top, bottom = divgcd(num, den)
        top, bottom = convert(T, top), convert(T, bottom)
        signbit(bottom) || return new{T}(top, bottom)
        signbit(-bottom) && throw(ArgumentError("invalid rational: denominator can't be typemin($T)"))
        return new{T}(checked_neg(top), -bottom)
    end
end

# For terms that are already in lowest terms.
unsafe_rational(::Type{T}, num::Integer, den::Integer) where {T<:Integer} = _new(Rational{T}, convert(T, num), convert(T, den))
unsafe_rational(num::T, den::T) where {T<:Integer} = _new(Rational{T}, num, den)
unsafe_rational(num::Integer, den::Integer) = unsafe_rational(promote(num, den)...)

function divgcd(x::Integer, y::Integer)
    divisor = x isa Bool && y isa Bool ? true : gcd(uabs(x), uabs(y))
    return (div(x, divisor), div(y, divisor))
end
function divgcd(x::T, y::T) where {T<:BitInteger}
    divisor = gcd(uabs(x), uabs(y)) % T
    return (div(x, divisor), div(y, divisor))
end

Rational(num::T, den::T) where {T<:Integer} = Rational{T}(num, den)
Rational(num::Integer, den::Integer) = Rational(promote(num, den)...)
Rational(n::Integer) = unsafe_rational(n, one(n))
Rational(x::Rational) = x
Rational{T}(n::Integer) where {T<:Integer} = unsafe_rational(T, n, one(n))
Rational{T}(x::Rational) where {T<:Integer} = unsafe_rational(T, x.num, x.den)
Rational{T}(x::Rational{T}) where {T<:Integer} = x

"The exact quotient of integers or fractions, as a `Rational`."
//(num::Integer, den::Integer) = Rational(num, den)
//(x::Rational, y::Integer) = x // Rational(y)
//(x::Integer, y::Rational) = Rational(x) // y
function //(x::Rational, y::Rational)
    iszero(x.num) && iszero(y.num) || iszero(x.den) && iszero(y.den) ? throw(DivideError()) : nothing
    T = promote_type(typeof(x.num), typeof(y.num))
    a, c = divgcd(promote(x.num, y.num)...)
    b, d = divgcd(promote(x.den, y.den)...)
    top, bottom = checked_mul(a, d), checked_mul(b, c)
    return signbit(c) ? Rational{T}(iszero(bottom) ? -top : top, bottom) : unsafe_rational(top, bottom)
end
//(A::AbstractArray, y::Number) = A .// y

"The numerator of a fraction in lowest terms."
numerator(x::Rational) = x.num
numerator(n::Integer) = n

"The denominator of a fraction in lowest terms, which is never negative."
denominator(x::Rational) = x.den
denominator(n::Integer) = one(n)

(::Type{Bool})(x::Rational) = x == 0 ? false : x == 1 ? true : throw_inexacterror(:Bool, Bool, x)
(::Type{T})(x::Rational) where {T<:Integer} = isinteger(x) ? convert(T, x.num) : throw_inexacterror(nameof(T), T, x)
(::Type{AbstractFloat})(x::Rational) = float(x.num) / float(x.den)
function (::Type{T})(x::Rational{S}) where {T<:AbstractFloat,S<:Integer}
    P = T === Float16 ? Float32 : promote_type(T, S)
    return convert(T, convert(P, x.num) / convert(P, x.den))
end

promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{Rational{S}}) where {T<:Integer,S<:Integer} = Rational{promote_type(T, S)}
promote_rule(::Type{Rational{T}}, ::Type{S}) where {T<:Integer,S<:AbstractFloat} = promote_type(T, S)
widen(::Type{Rational{T}}) where {T} = Rational{widen(T)}
float(::Type{Rational{T}}) where {T<:Integer} = float(T)
typemin(::Type{Rational{T}}) where {T<:Integer} = T <: Signed ? unsafe_rational(T, -one(T), zero(T)) : zero(Rational{T})
typemax(::Type{Rational{T}}) where {T<:Integer} = unsafe_rational(T, one(T), zero(T))

isinteger(x::Rational) = isone(x.den)
iszero(x::Rational) = iszero(x.num)
isone(x::Rational) = isone(x.num) & isone(x.den)
isfinite(x::Rational) = !iszero(x.den)
isinf(x::Rational) = iszero(x.den)
isnan(::Rational) = false
ispow2(x::Rational) = ispow2(x.num) & ispow2(x.den)
signbit(x::Rational) = signbit(x.num)
sign(x::Rational) = oftype(x, sign(x.num))
abs(x::Rational) = unsafe_rational(checked_abs(x.num), x.den)
inv(x::Rational{T}) where {T} = signbit(x.num) ? Rational{T}(x.den, x.num) : unsafe_rational(T, x.den, x.num)
decompose(x::Rational) = (x.num, 0, x.den)

+(x::Rational) = unsafe_rational(+x.num, x.den)
function -(x::Rational{T}) where {T}
    T <: Unsigned && !iszero(x.num) && throw(OverflowError("cannot negate unsigned number"))
    T <: BitSigned && x.num == typemin(T) && throw(OverflowError("rational numerator is typemin($T)"))
    return unsafe_rational(-x.num, x.den)
end

# Applies `op` to the numerators over a common denominator.
function _over_common_denominator(op, x::Rational, y::Rational)
    x_factor, y_factor = divgcd(promote(y.den, x.den)...)
    return Rational(op(checked_mul(x.num, x_factor), checked_mul(y.num, y_factor)), checked_mul(x.den, x_factor))
end
+(x::Rational, y::Rational) = isinf(x) && x == y ? promote(x, y)[1] : _over_common_denominator(checked_add, x, y)
-(x::Rational, y::Rational) = isinf(x) && isinf(y) && x != y ? promote(x, y)[1] : _over_common_denominator(checked_sub, x, y)
rem(x::Rational, y::Rational) = _over_common_denominator(rem, x, y)
mod(x::Rational, y::Rational) = _over_common_denominator(mod, x, y)

function *(x::Rational, y::Rational)
    a, d = divgcd(promote(x.num, y.den)...)
    c, b = divgcd(promote(y.num, x.den)...)
    return unsafe_rational(checked_mul(a, c), checked_mul(b, d))
end
/(x::Rational, y::Rational) = x // y
fma(x::Rational, y::Rational, z::Rational) = x * y + z

^(x::Rational, n::Integer) = n >= 0 ? power_by_squaring(x, n) : power_by_squaring(inv(x), -n)
^(x::Number, y::Rational) = x^(y.num / y.den)
^(x::Rational, y::Rational) = x^(y.num / y.den)
^(x::AbstractFloat, y::Rational) = x^convert(typeof(x), y)

==(x::Rational, y::Rational) = (x.den == y.den) & (x.num == y.num)
==(x::Rational, n::Integer) = isone(x.den) & (x.num == n)
==(n::Integer, x::Rational) = x == n
for op in (:<, :<=)
    @eval $op(x::Rational, y::Rational) = x.den == y.den ? $op(x.num, y.num) : $op(widemul(x.num, y.den), widemul(x.den, y.num))
    @eval $op(x::Rational, n::Integer) = $op(x.num, widemul(x.den, n))
    @eval $op(n::Integer, x::Rational) = $op(widemul(x.den, n), x.num)
end
for op in (:(==), :<, :<=)
    @eval $op(x::AbstractFloat, y::Rational) = !isnan(x) && $op(_compare_exactly(x, y), 0)
    @eval $op(x::Rational, y::AbstractFloat) = !isnan(y) && $op(0, _compare_exactly(y, x))
end

function _compare_exactly(x::AbstractFloat, y::Rational)
    (isinf(x) || isinf(y)) && return cmp(isinf(x) ? Int(sign(x)) : 0, isinf(y) ? Int(sign(y.num)) : 0)
    rough = Float64(y)
    x isa IEEEFloat && 1e-300 < abs(rough) < 1e300 && abs(x - rough) > 8 * eps(rough) && return x < rough ? -1 : 1
    top, power, direction = decompose(x)
    return cmp((big(top) * direction * y.den) << max(power, 0), big(y.num) << max(-power, 0))
end

function _divide_whole(x::Rational, y::Rational, mode::RoundingMode)
    a, c = divgcd(x.num, y.num)
    b, d = divgcd(x.den, y.den)
    return div(checked_mul(a, d), checked_mul(b, c), mode)
end

_round_real(x::Rational, mode::RoundingMode) = isinf(x) ? x : oftype(x, div(x.num, x.den, mode))
round(::Type{T}, x::Rational, mode::RoundingMode=RoundNearest) where {T<:Integer} = convert(T, div(x.num, x.den, mode))
round(::Type{T}, x::Rational, mode::RoundingMode=RoundNearest) where {T<:Union{AbstractFloat,Rational}} = convert(T, _round_real(x, mode))
for (f, mode) in ((:trunc, RoundToZero), (:floor, RoundDown), (:ceil, RoundUp))
    @eval $f(::Type{T}, x::Rational) where {T<:Union{AbstractFloat,Rational}} = round(T, x, $mode)
end

gcd(x::Rational) = abs(x)
lcm(x::Rational) = abs(x)
gcd(x::T, y::T) where {T<:Rational} = unsafe_rational(gcd(x.num, y.num), lcm(x.den, y.den))
lcm(x::T, y::T) where {T<:Rational} = unsafe_rational(lcm(x.num, y.num), gcd(x.den, y.den))
function gcdx(x::T, y::T) where {T<:Rational}
    divisor = gcd(x, y)
    iszero(divisor) && return (divisor, one(x.num), zero(x.num))
    isinf(divisor) && return (divisor, oftype(x.num, isinf(x)), oftype(x.num, isinf(y)))
    _, u, v = gcdx(div(x, divisor), div(y, divisor))
    return (divisor, u, v)
end

function show(io::IO, x::Rational)
    show(io, x.num)
    isone(x.den) && get(io, :typeinfo, Any) <: Rational && return nothing
    print(io, "//")
    show(io, x.den)
end
