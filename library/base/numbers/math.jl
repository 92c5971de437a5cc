# Roots, exponentials, logarithms and polynomials of real numbers.
# `Float64` goes to the intrinsics after a domain check, and narrower floats compute through it.

@noinline function _throw_complex_result(name::Symbol, x::Real)
    argument = name === :log1p ? "a real argument < -1" : "a negative real argument"
    throw(DomainError(x, "$name was called with $argument but will only return a complex result if called with a complex argument. Try $name(Complex(x))."))
end

"The square root, also written `√`. A negative real argument is a `DomainError`."
sqrt(x::HardwareFloat) = x < zero(x) ? _throw_complex_result(:sqrt, x) : sqrt_llvm(x)
sqrt(x::Float64) = x < 0.0 ? _throw_complex_result(:sqrt, x) : sqrt_llvm(x)

"The same as `sqrt`."
const √ = sqrt

"The cube root, also written `∛`."
cbrt(x::Float64) = libm_cbrt(x)

"The same as `cbrt`."
const ∛ = cbrt

"The fourth root, also written `∜`."
fourthroot(x::Number) = sqrt(sqrt(x))

"The same as `fourthroot`."
const ∜ = fourthroot

"`ℯ^x`."
exp(x::Float64) = libm_exp(x)

"`2^x`."
exp2(x::Float64) = libm_exp2(x)

"`10^x`."
exp10(x::Float64) = libm_exp10(x)

"`exp(x) - 1`, accurate near zero."
expm1(x::Float64) = libm_expm1(x)

"The natural logarithm, or with two arguments the logarithm of the second to the base of the first."
log(x::Float64) = x < 0.0 ? _throw_complex_result(:log, x) : libm_log(x)
log(base::Number, x::Number) = log(promote(base, x)...)
log(base::T, x::T) where {T<:Number} = log(x) / log(base)

"The logarithm to base 2."
log2(x::Float64) = x < 0.0 ? _throw_complex_result(:log2, x) : libm_log2(x)

"The logarithm to base 10."
log10(x::Float64) = x < 0.0 ? _throw_complex_result(:log10, x) : libm_log10(x)

"`log(1 + x)`, accurate near zero."
log1p(x::Float64) = x < -1.0 ? _throw_complex_result(:log1p, x) : libm_log1p(x)

# A real number that is not a machine float goes through the float that stands for it.
_through_float(f, x::T) where {T<:Union{Float16,Float32}} = T(f(Float64(x)))
function _through_float(f, x::Real)
    converted = float(x)
    typeof(converted) === typeof(x) || return f(converted)
    f === exp2 && return 2^x
    f === exp10 && return 10^x
    f === cbrt && return flipsign(abs(x)^(1 // 3), x)
    throw(MethodError(f, (x,)))
end

for f in (:sqrt, :cbrt, :exp, :exp2, :exp10, :expm1, :log, :log2, :log10, :log1p, :sin, :cos, :tan, :asin, :acos, :atan,
          :sinh, :cosh, :tanh, :asinh, :acosh, :atanh, :sinpi, :cospi, :sind, :cosd)
    @eval $f(x::Real) = _through_float($f, x)
end

"The square root of the sum of the squared magnitudes, without overflow on the way."
hypot(x::Float64, y::Float64) = libm_hypot(x, y)
hypot(x::T, y::T) where {T<:Union{Float16,Float32}} = T(libm_hypot(Float64(x), Float64(y)))
hypot(x::IntOrFloat, y::IntOrFloat) = libm_hypot(Float64(x), Float64(y))
hypot(x::Number) = abs(float(x))
function hypot(x::Number, y::Number, others::Number...)
    sizes = map(z -> abs(float(z)), promote(x, y, others...))
    sizes isa Tuple{IEEEFloat,IEEEFloat} && return hypot(sizes...)
    any(isinf, sizes) && return oftype(sizes[1], Inf)
    largest = max(sizes...)
    (iszero(largest) || isnan(largest)) && return largest
    scale = largest isa AbstractFloat ? ldexp(one(largest), exponent(largest)) : largest
    return scale * sqrt(sum(size -> abs2(size / scale), sizes))
end

"The polynomial with the given coefficients, lowest degree first, at `x`."
evalpoly(x, coefficients::Tuple) = _horner(x, coefficients...)
_horner(x, highest) = highest
_horner(x, lowest, others...) = muladd(x, _horner(x, others...), lowest)
function evalpoly(x, coefficients::AbstractVector)
    total = coefficients[end]
    for i in lastindex(coefficients)-1:-1:firstindex(coefficients)
        total = muladd(x, total, coefficients[i])
    end
    return total
end

"`@evalpoly(x, c...)` is `evalpoly(x, (c...,))`."
macro evalpoly(x, coefficients...)
    return Expr(:call, evalpoly, esc(x), esc(Expr(:tuple, coefficients...)))
end
