# Numbers of fixed size: integers, floats, fractions, complex numbers and constants, with their functions.
# This file lists the area's exports and its files, in the order in which they load.

export ==, !=, ≠, <, <=, ≤, >, >=, ≥, +, -, *, /, \, ^, //, %, ÷, &, |, ~, <<, >>, >>>, xor, ⊻, nand, ⊼, nor, ⊽,
    isequal, isless, isunordered, cmp, max, min, minmax, isapprox, ≈, ≉
export promote, promote_rule, promote_type, widen, widemul, float, big, signed, unsigned, reinterpret, zero, one, oneunit,
    typemin, typemax, floatmin, floatmax, maxintfloat, eps, precision, Inf, Inf16, Inf32, Inf64, NaN, NaN16, NaN32, NaN64
export iszero, isone, isinteger, isreal, isfinite, isinf, isnan, isodd, iseven, ispow2, issubnormal, signbit, sign, abs, abs2,
    flipsign, copysign, inv, clamp, clamp!, fma, muladd
export div, rem, mod, fld, cld, divrem, fldmod, mod1, fld1, fldmod1, rem2pi, mod2pi, round, trunc, floor, ceil, unsafe_trunc,
    RoundingMode, RoundNearest, RoundToZero, RoundUp, RoundDown, RoundFromZero, RoundNearestTiesAway, RoundNearestTiesUp,
    rounding, setrounding, get_zero_subnormals, set_zero_subnormals
export count_ones, count_zeros, leading_ones, leading_zeros, trailing_ones, trailing_zeros, bswap, bitrotate, bitreverse,
    bitstring, nextfloat, prevfloat, frexp, ldexp, exponent, significand, modf
export sqrt, √, cbrt, ∛, fourthroot, ∜, exp, exp2, exp10, expm1, log, log2, log10, log1p, hypot, evalpoly, @evalpoly, @fastmath
export sin, cos, tan, sec, csc, cot, asin, acos, atan, asec, acsc, acot, sinh, cosh, tanh, sech, csch, coth, asinh, acosh, atanh,
    asech, acsch, acoth, sind, cosd, tand, secd, cscd, cotd, asind, acosd, atand, asecd, acscd, acotd, sincos, sincosd, sinpi,
    cospi, tanpi, sincospi, sinc, cosc, deg2rad, rad2deg
export gcd, gcdx, lcm, invmod, powermod, isqrt, factorial, binomial, nextpow, prevpow, nextprod, digits, digits!, ndigits
export parse, tryparse, @int128_str, @uint128_str, @big_str
export Rational, numerator, denominator, rationalize
export Complex, ComplexF16, ComplexF32, ComplexF64, im, complex, real, imag, reim, conj, angle, cis, cispi
export AbstractIrrational, Irrational, MathConstants, pi, π, ℯ

include("operators.jl")
include("promotion.jl")
include("number.jl")
include("rounding.jl")
include("division.jl")
include("integers.jl")
include("bits.jl")
include("reinterpret.jl")
include("floats.jl")
include("float_layout.jl")
include("mixed.jl")
include("checked.jl")
include("hashing.jl")
include("math.jl")
include("powers.jl")
include("trigonometry.jl")
include("number_theory.jl")
include("rational.jl")
include("rationalize.jl")
include("complex.jl")
include("complex_functions.jl")
include("irrationals.jl")
include("parsing.jl")
include("printing.jl")
include("fastmath.jl")
