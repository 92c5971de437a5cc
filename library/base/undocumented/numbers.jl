# Undocumented traits, type unions and arithmetic of numbers.
# Packages that define integer, float and unit types reach for these.

const BitSignedSmall = SmallSigned
const BitUnsignedSmall = SmallUnsigned
const HWReal = Union{Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64,Float32,Float64}
const HWNumber = Union{HWReal,Complex{<:HWReal},Rational{<:HWReal}}

# Whether the values of a type can be compared with `isless`.
abstract type OrderStyle end
struct Ordered <: OrderStyle end
struct Unordered <: OrderStyle end
OrderStyle(x) = OrderStyle(typeof(x))
OrderStyle(::Type{<:Any}) = Unordered()
OrderStyle(::Type{<:Union{Real,AbstractString,Symbol}}) = Ordered()
OrderStyle(::Type{Union{}}) = Ordered()

# What arithmetic does with a result that the type cannot hold.
abstract type ArithmeticStyle end
struct ArithmeticRounds <: ArithmeticStyle end
struct ArithmeticWraps <: ArithmeticStyle end
struct ArithmeticUnknown <: ArithmeticStyle end
ArithmeticStyle(x) = ArithmeticStyle(typeof(x))
ArithmeticStyle(::Type{<:Any}) = ArithmeticUnknown()
ArithmeticStyle(::Type{<:AbstractFloat}) = ArithmeticRounds()
ArithmeticStyle(::Type{<:Integer}) = ArithmeticWraps()

# Whether neighbouring elements of a range are always exactly one step apart.
abstract type RangeStepStyle end
struct RangeStepRegular <: RangeStepStyle end
struct RangeStepIrregular <: RangeStepStyle end
RangeStepStyle(r) = RangeStepStyle(typeof(r))
RangeStepStyle(R::Type) = R <: OrdinalRange ? RangeStepRegular() : RangeStepIrregular()

const _fact_table64 = Int64[factorial(n) for n in 1:20]
const _fact_table128 = UInt128[prod(UInt128, 1:n) for n in 1:34]

between(x::T, low::T, high::T) where {T<:Integer} = (low <= x) & (x <= high)
split_sign(n::Integer) = (uabs(n), n < 0)
ndigits0zpb(n::Integer, base::Integer) = ndigits0z(n, base)
ndigits0znb(n::Integer, base::Integer) = ndigits0z(n, base)
hidigit(x::Real, base::Integer) = iszero(x) ? 0 : 1 + floor(Int, base == 10 ? log10(abs(x)) : log(base, abs(x)))

_places_text(n::Unsigned, pad::Integer, negative::Bool, base::Int) = string(negative ? "-" : "", string(n; base, pad))
bin(n::Unsigned, pad::Integer, negative::Bool) = _places_text(n, pad, negative, 2)
oct(n::Unsigned, pad::Integer, negative::Bool) = _places_text(n, pad, negative, 8)
dec(n::Unsigned, pad::Integer, negative::Bool) = _places_text(n, pad, negative, 10)
hex(n::Unsigned, pad::Integer, negative::Bool) = _places_text(n, pad, negative, 16)

# Each gives the rounded result and what the rounding lost.
_high_and_low(x::TwicePrecision) = (x.hi, x.lo)
add12(x::Number, y::Number) = _two_sum(promote(x, y)...)
mul12(x::Real, y::Real) = _high_and_low(*(map(TwicePrecision, promote(float(x), y))...))
div12(x::Real, y::Real) = _high_and_low(/(map(TwicePrecision, promote(float(x), y))...))

_promote(xs...) = promote(xs...)

@eval Checked begin
    throw_overflowerr_binaryop(op, x, y) = throw(OverflowError("$x $op $y overflowed for type $(typeof(x))"))
    throw_overflowerr_negation(x) = throw(OverflowError("checked arithmetic: cannot compute -x for x = $x::$(typeof(x))"))
end

@eval Math begin
    throw_exp_domainerror(x) = Base.throw_exp_domainerror(x)
end
throw_exp_domainerror(x) = throw(DomainError(x, "Exponentiation yielding a complex result requires a complex argument.\n" *
    "Replace x^y with (x+0im)^y, Complex(x)^y, or similar."))

const Intrinsics = Core.Intrinsics

# Conversions between integer types of any width, which packages use for primitive types of their own.
@eval Core begin
    is_top_bit_set(x) = Intrinsics.slt_int(x, Intrinsics.xor_int(x, x))
    check_top_bit(x) = is_top_bit_set(x) ? throw(InexactError(:check_top_bit, typeof(x), x)) : x
    checked_trunc_sint(::Type{T}, x) where {T} = _if_restored(Intrinsics.trunc_int(T, x), Intrinsics.sext_int, x)
    checked_trunc_uint(::Type{T}, x) where {T} = _if_restored(Intrinsics.trunc_int(T, x), Intrinsics.zext_int, x)
    _if_restored(narrow, extend, x) = extend(typeof(x), narrow) === x ? narrow : throw(InexactError(:trunc, typeof(narrow), x))
end
for T in BitInteger_types
    @eval Core $(Symbol(:to, T))(x::Integer) = $T(x)
end

@eval FastMath const fast_op = Dict{Symbol,Symbol}(strict => Symbol(stem, :_fast)
    for (strict, stem) in (OPERATORS..., zip(FUNCTIONS, FUNCTIONS)...))

@eval Math begin
    # The logarithm of the float with these bits, as the sum of two floats.
    function _log_ext(bits::UInt64)
        exact = setprecision(BigFloat, 128) do
            log(big(reinterpret(Float64, bits & (1 << 52 - 1) | UInt64(1023) << 52))) + (signed(bits) >> 52 - 1023) * log(big(2))
        end
        Float64(exact), Float64(exact - Float64(exact))
    end
    exp_impl(high::Float64, low::Float64, ::Val{:ℯ}) = Float64(setprecision(() -> exp(big(high) + low), BigFloat, 128))
end
