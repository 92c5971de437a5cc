# Circular and hyperbolic functions, in radians, degrees and half turns.
# The last two reduce their argument exactly, so whole quarter turns give exact results.

@noinline _throw_infinite_angle(name::Symbol, x::Real) = throw(DomainError(x, "$name(x) is only defined for finite x."))

"The sine of an angle in radians."
sin(x::Float64) = abs_float(x) == Inf ? _throw_infinite_angle(:sin, x) : libm_sin(x)

"The cosine of an angle in radians."
cos(x::Float64) = abs_float(x) == Inf ? _throw_infinite_angle(:cos, x) : libm_cos(x)

"The tangent of an angle in radians."
tan(x::Float64) = abs_float(x) == Inf ? _throw_infinite_angle(:tan, x) : libm_tan(x)

"The pair `(sin(x), cos(x))`."
sincos(x::Float64) = abs_float(x) == Inf ? _throw_infinite_angle(:sincos, x) : (libm_sin(x), libm_cos(x))
sincos(x) = (sin(x), cos(x))

"The inverse sine, in radians."
asin(x::Float64) = abs(x) > 1.0 ? _throw_domain(x, "asin(x) is not defined for |x| > 1.") : libm_asin(x)

"The inverse cosine, in radians."
acos(x::Float64) = abs(x) > 1.0 ? _throw_domain(x, "acos(x) not defined for |x| > 1") : libm_acos(x)

"The inverse tangent, in radians. `atan(y, x)` is the angle of the point `(x, y)`."
atan(x::Float64) = libm_atan(x)
atan(y::Float64, x::Float64) = libm_atan2(y, x)
atan(y::Real, x::Real) = atan(promote(float(y), float(x))...)
atan(y::T, x::T) where {T<:AbstractFloat} = y isa IEEEFloat ? T(libm_atan2(Float64(y), Float64(x))) : no_op_err(atan, T)

"The hyperbolic sine."
sinh(x::Float64) = libm_sinh(x)

"The hyperbolic cosine."
cosh(x::Float64) = libm_cosh(x)

"The hyperbolic tangent."
tanh(x::Float64) = libm_tanh(x)

"The inverse hyperbolic sine."
asinh(x::Float64) = libm_asinh(x)

"The inverse hyperbolic cosine."
acosh(x::Float64) = x < 1.0 ? _throw_domain(x, "acosh(x) is only defined for x ≥ 1.") : libm_acosh(x)

"The inverse hyperbolic tangent."
atanh(x::Float64) = abs(x) > 1.0 ? _throw_domain(x, "atanh(x) is only defined for |x| ≤ 1.") : libm_atanh(x)

"An angle in degrees converted to radians."
deg2rad(x::AbstractFloat) = x * (oftype(x, pi) / 180)
deg2rad(x::Real) = deg2rad(float(x))
deg2rad(x::Number) = (x / 180) * pi

"An angle in radians converted to degrees."
rad2deg(x::AbstractFloat) = x * (180 / oftype(x, pi))
rad2deg(x::Real) = rad2deg(float(x))
rad2deg(x::Number) = (x / pi) * 180

# Taylor series at `angle + excess`, for an angle of at most π/4 and an excess below its last bit.
@inline function _sincos_near_zero(angle::Float64, excess::Float64)
    z = angle * angle
    odd_tail = evalpoly(z, (-0.16666666666666666, 0.008333333333333333, -0.0001984126984126984, 2.7557319223985893e-6,
                             -2.505210838544172e-8, 1.6059043836821613e-10, -7.647163731819816e-13, 2.8114572543455206e-15))
    even_tail = evalpoly(z, (0.041666666666666664, -0.001388888888888889, 2.48015873015873e-5, -2.755731922398589e-7,
                             2.08767569878681e-9, -1.1470745597729725e-11, 4.779477332387385e-14))
    leading = 1.0 - 0.5 * z
    return (angle + (angle * z * odd_tail + excess * leading),
            leading + (((1.0 - leading) - 0.5 * z) + (z * z * even_tail - angle * excess)))
end

# The sine and cosine of `x`, where `quarter` is a quarter turn and `high + low` is one unit in radians.
@inline function _sincos_in_units(x::Float64, quarter::Float64, high::Float64, low::Float64)
    isinf(x) && _throw_domain(x, "`x` cannot be infinite.")
    isnan(x) && return (x, x)
    turn = abs(x) < 1e12 ? abs(x) : rem(abs(x), 4.0 * quarter)
    quarters = round(turn * inv(quarter))
    offset = turn - quarters * quarter
    angle = offset * high
    excess = fma(offset, high, -angle) + offset * low
    s, c = _sincos_near_zero(angle, excess)
    if 2.0 * abs(offset) == quarter
        c = sqrt(0.5)
        s = copysign(c, offset)
    end
    quadrant = unsafe_trunc(Int, quarters) & 3
    sine, cosine = quadrant == 0 ? (s, c) : quadrant == 1 ? (c, -s) : quadrant == 2 ? (-s, -c) : (-c, s)
    # Adding zero turns the `-0.0` of a whole quarter turn into `0.0`.
    return (flipsign(sine + 0.0, x), cosine + 0.0)
end

"The pair `(sinpi(x), cospi(x))`."
sincospi(x::Float64) = _sincos_in_units(x, 0.5, 3.141592653589793, 1.2246467991473532e-16)
sincospi(x::Number) = (sinpi(x), cospi(x))

"The pair `(sind(x), cosd(x))`."
function sincosd(x::Float64)
    sine, cosine = _sincos_in_units(x, 90.0, 0.017453292519943295, 2.9486522708701687e-19)
    # The only rational values besides 0 and ±1 are ±1/2, and they should be exact.
    if isinteger(x)
        0.499 < abs(sine) < 0.501 && (sine = copysign(0.5, sine))
        0.499 < abs(cosine) < 0.501 && (cosine = copysign(0.5, cosine))
    end
    return (sine, cosine)
end
sincosd(x) = (sind(x), cosd(x))

"`sin(π*x)`, more accurate than that expression."
sinpi(x::Float64) = sincospi(x)[1]
sinpi(n::Integer) = flipsign(zero(float(n)), n)

"`cos(π*x)`, more accurate than that expression."
cospi(x::Float64) = sincospi(x)[2]
cospi(n::Integer) = isodd(n) ? -one(float(n)) : one(float(n))

"`tan(π*x)`, more accurate than that expression."
tanpi(x::Number) = sinpi(x) / cospi(x)

"The sine of an angle in degrees."
sind(x::Float64) = sincosd(x)[1]
sind(x) = sin(deg2rad.(x))

"The cosine of an angle in degrees."
cosd(x::Float64) = sincosd(x)[2]
cosd(x) = cos(deg2rad.(x))

"The tangent of an angle in degrees."
tand(x::Real) = sind(x) / cosd(x)
tand(x) = tan(deg2rad.(x))

"The inverse sine, in degrees."
asind(x) = rad2deg.(asin(x))

"The inverse cosine, in degrees."
acosd(x) = rad2deg.(acos(x))

"The inverse tangent, in degrees."
atand(x) = rad2deg.(atan(x))
atand(y, x) = rad2deg(atan(y, x))

"The secant, `1 / cos(x)`."
sec(x::Number) = inv(cos(x))
"The cosecant, `1 / sin(x)`."
csc(x::Number) = inv(sin(x))
"The cotangent, `1 / tan(x)`."
cot(x::Number) = inv(tan(x))
"The secant of an angle in degrees."
secd(x::Number) = inv(cosd(x))
"The cosecant of an angle in degrees."
cscd(x::Number) = inv(sind(x))
"The cotangent of an angle in degrees."
cotd(x::Number) = inv(tand(x))
"The hyperbolic secant."
sech(x::Number) = inv(cosh(x))
"The hyperbolic cosecant."
csch(x::Number) = inv(sinh(x))
"The hyperbolic cotangent."
coth(x::Number) = inv(tanh(x))
"The inverse secant, in radians."
asec(x::Number) = acos(inv(x))
"The inverse cosecant, in radians."
acsc(x::Number) = asin(inv(x))
"The inverse cotangent, in radians."
acot(x::Number) = atan(inv(x))
"The inverse secant, in degrees."
asecd(x) = acosd(inv(x))
"The inverse cosecant, in degrees."
acscd(x) = asind(inv(x))
"The inverse cotangent, in degrees."
acotd(x) = atand(inv(x))
"The inverse hyperbolic secant."
asech(x::Number) = acosh(inv(x))
"The inverse hyperbolic cosecant."
acsch(x::Number) = asinh(inv(x))
"The inverse hyperbolic cotangent."
acoth(x::Number) = atanh(inv(x))

"`sin(π*x) / (π*x)`, and 1 at zero."
function sinc(x::Number)
    y = float(x)
    isinf(real(y)) && isfinite(imag(y)) && return zero(y)
    return one(y) - abs2(pi * y) == one(y) ? one(y) : sinpi(y) / (pi * y)
end
sinc(n::Integer) = iszero(n) ? one(n) : zero(n)

"The derivative of `sinc`."
function cosc(x::Number)
    y = float(x)
    isinf(real(y)) && isfinite(imag(y)) && return zero(y)
    abs(y) > 0.25 && return (cospi(y) - sinc(y)) / y
    # Near zero the closed form cancels, so sum the series.
    square = (pi * y)^2
    term = -(pi * (pi * y)) / 3
    total = zero(term)
    k = 1
    while total + term != total && !isnan(total)
        total += term
        term *= -square / (2k * (2k + 3))
        k += 1
    end
    return total
end

"`x` minus the multiple of an exact `2π` that the rounding mode picks."
function rem2pi(x::Float64, mode::RoundingMode)
    isfinite(x) || return isnan(x) ? x : NaN
    abs(x) > 1e9 && return Float64(rem2pi(BigFloat(x), mode))
    turns = round(x / 6.283185307179586)
    high = fma(-turns, 6.283185307179586, x)
    centred = high - turns * 2.4492935982947064e-16
    turns != 0.0 && abs(centred) < 1e-6 && return Float64(rem2pi(BigFloat(x), mode))
    downwards = mode === RoundDown || mode === RoundToZero && x > 0.0
    upwards = mode === RoundUp || mode === RoundToZero && x < 0.0
    extra = downwards && centred < 0.0 ? 1.0 : upwards && centred > 0.0 ? -1.0 : 0.0
    extra == 0.0 && return centred
    total, excess = _two_sum(high, extra * 6.283185307179586)
    return total + (excess + (extra - turns) * 2.4492935982947064e-16)
end
function rem2pi(x::Real, mode::RoundingMode)
    x isa IEEEFloat && return isnan(x) ? x : oftype(x, rem2pi(Float64(x), mode))
    x isa BitInteger && float(x) != x && throw(ArgumentError("$(typeof(x)) argument to rem2pi is too large: $x"))
    return rem2pi(float(x), mode)
end

"`x` modulo an exact `2π`, from zero up to `2π`."
mod2pi(x::Real) = rem2pi(x, RoundDown)

# The rounded sum and what the rounding lost.
function _two_sum(x::T, y::T) where {T<:Number}
    large, small = abs(x) < abs(y) ? (y, x) : (x, y)
    total = large + small
    return (total, (large - total) + small)
end
