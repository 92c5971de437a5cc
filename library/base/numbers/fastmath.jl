# `@fastmath`, and the modules in which Julia code looks for the functions of this area.
# Results under `@fastmath` may differ from strict ones but need not, and here they do not.

"""
    @fastmath expression

Permits arithmetic in `expression` to break the IEEE rules for speed. Here the results are those of strict arithmetic.
"""
macro fastmath(expression)
    return esc(expression)
end

"The home of `@fastmath`."
module FastMath
import Base: @fastmath
export @fastmath

const FloatTypes = Union{Float16,Float32,Float64}
const ComplexTypes = Union{Complex{Float32},Complex{Float64}}

# Packages call and extend these. Each is the strict operation.
const OPERATORS = ((:+, :add), (:-, :sub), (:*, :mul), (:/, :div), (:^, :pow), (:(==), :eq), (:!=, :ne), (:<, :lt), (:<=, :le))
const FUNCTIONS = (:abs, :abs2, :cmp, :conj, :inv, :isfinite, :isinf, :isnan, :issubnormal, :rem, :sign, :acos, :acosh, :angle,
    :asin, :asinh, :atan, :atanh, :cbrt, :cis, :cos, :cosh, :exp10, :exp2, :exp, :expm1, :hypot, :log10, :log1p, :log2, :log, :max,
    :min, :minmax, :sin, :sincos, :sinh, :sqrt, :tan, :tanh, :maximum, :minimum)
for (strict, stem) in OPERATORS
    @eval $(Symbol(stem, :_fast))(operands...) = $strict(operands...)
end
for strict in FUNCTIONS
    @eval $(Symbol(strict, :_fast))(operands...) = $strict(operands...)
end
end

"The elementary functions, under the names that packages qualify them with."
module Math
import Base: sin, cos, sincos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, sec, csc, cot, asec, acsc, acot,
    sech, csch, coth, asech, acsch, acoth, sinpi, cospi, sincospi, tanpi, sinc, cosc, cosd, cotd, cscd, secd, sind, tand, sincosd,
    acosd, acotd, acscd, asecd, asind, atand, rad2deg, deg2rad, log, log2, log10, log1p, exponent, exp, exp2, exp10, expm1, cbrt,
    sqrt, fourthroot, significand, hypot, max, min, minmax, ldexp, frexp, clamp, clamp!, modf, ^, mod2pi, rem2pi, evalpoly, @evalpoly,
    significand_bits, exponent_bits, exponent_bias, exponent_max

"`@horner(x, c...)` is `evalpoly(x, (c...,))`."
macro horner(x, coefficients...)
    return Expr(:call, evalpoly, esc(x), esc(Expr(:tuple, coefficients...)))
end
end

"The rounding modes and the functions that read and set them."
module Rounding
import Base: RoundingMode, RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero, RoundNearestTiesAway, RoundNearestTiesUp,
    rounding, setrounding, get_zero_subnormals, set_zero_subnormals
end
