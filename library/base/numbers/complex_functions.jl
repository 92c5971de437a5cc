# Elementary functions of complex numbers.
# Branch cuts follow Kahan: the sign of a zero part says on which side of a cut the argument lies.

"`exp(im * x)`."
function cis(x::Real)
    sine, cosine = sincos(x)
    return Complex(cosine, sine)
end
cis(z::Complex) = exp(-z.im) * cis(z.re)

"`exp(im * π * x)`, more accurate than that expression."
function cispi(x::Real)
    sine, cosine = sincospi(x)
    return Complex(cosine, sine)
end
cispi(z::Complex) = exp(-(pi * z.im)) * cispi(z.re)

_times_im(z::Complex) = Complex(-z.im, z.re)
_over_im(z::Complex) = Complex(z.im, -z.re)

function sqrt(z::Complex)
    x, y = reim(float(z))
    iszero(x) && iszero(y) && return Complex(zero(x), y)
    isinf(y) && return Complex(oftype(x, Inf), y)
    if isinf(x)
        other = isnan(y) ? y : zero(y)
        return x > 0 ? Complex(x, copysign(other, y)) : Complex(other, copysign(-x, y))
    end
    largest = max(abs(x), abs(y))
    x isa IEEEFloat && largest > floatmax(x) / 4 && return 2 * sqrt(Complex(x / 4, y / 4))
    x isa IEEEFloat && largest < floatmin(x) && return sqrt(Complex(x, y) * 4096) / 64
    root = sqrt((abs(x) + hypot(x, y)) / 2)
    return x >= 0 ? Complex(root, y / root / 2) : Complex(abs(y) / root / 2, copysign(root, y))
end

function log(z::Complex)
    x, y = reim(float(z))
    small, large = minmax(abs(x), abs(y))
    if 0.7 < large < 1.25
        magnitude = log1p((large - 1) * (large + 1) + small * small) / 2
    elseif x isa IEEEFloat && floatmax(x) / 2 < large < Inf
        magnitude = log(hypot(x / 2, y / 2)) + log(oftype(x, 2))
    else
        magnitude = log(hypot(x, y))
    end
    return Complex(magnitude, atan(y, x))
end
log2(z::Complex) = log(z) / log(oftype(float(z.re), 2))
log10(z::Complex) = log(z) / log(oftype(float(z.re), 10))
function log1p(z::Complex)
    w = float(z)
    sum = 1 + w
    sum == 1 && return w
    return isfinite(w) && sum.re > 0 ? log(sum) * (w / (sum - 1)) : log(sum)
end

# `magnitude * cis(phase)`, where a zero phase or magnitude wins over a factor that is not finite.
function _from_polar(magnitude::Real, phase::Real)
    iszero(phase) && return Complex(magnitude, phase)
    if !isfinite(phase)
        iszero(magnitude) && return Complex(-zero(magnitude), copysign(zero(magnitude), phase))
        return Complex(oftype(magnitude, isinf(magnitude) ? -Inf : NaN), oftype(magnitude, NaN))
    end
    return magnitude * cis(phase)
end
exp(z::Complex) = _from_polar(exp(z.re), float(z.im))
exp2(z::Complex) = _from_polar(exp2(z.re), z.im * log(oftype(float(z.im), 2)))
exp10(z::Complex) = _from_polar(exp10(z.re), z.im * log(oftype(float(z.im), 10)))
function expm1(z::Complex)
    x, y = reim(float(z))
    iszero(y) && return Complex(expm1(x), y)
    isfinite(z) && isfinite(exp(x)) || return exp(z) - 1
    return Complex(expm1(x) - 2 * exp(x) * sin(y / 2)^2, exp(x) * sin(y))
end

^(z::Complex, n::Integer) = n >= 0 || z.re isa Integer ? power_by_squaring(z, n) : power_by_squaring(inv(z), -n)
^(z::Complex, p::Rational) = z.re isa AbstractFloat ? z^convert(typeof(z.re), p) : z^(p.num / p.den)
^(z::Complex, p::Real) = z^complex(p)
^(x::Real, p::Complex) = complex(x)^p
^(z::Complex, p::Complex) = _complex_power(map(float, promote(z, p))...)
literal_pow(::typeof(^), z::Complex{<:HWReal}, ::Val{2}) = z * z

function _complex_power(z::Complex{T}, p::Complex{T}) where {T}
    if isreal(p)
        power = p.re
        iszero(power) && return Complex(one(T), flipsign(copysign(zero(T), power), z.im))
        isinteger(power) && abs(power) < 2147483647 && return z^Int(power)
        iszero(z) && return power > 0 ? Complex(zero(T), zero(T)) : Complex(T(NaN), T(NaN))
        if isreal(z)
            z.re > 0 && return Complex(z.re^power, flipsign(z.im, power))
            isfinite(power) && return (-z.re)^power * cispi(flipsign(power, z.im))
        end
        return _from_polar(abs(z)^power, power * angle(z))
    end
    iszero(z) && return p.re > 0 ? z : Complex(T(NaN), T(NaN))
    radius, phase = abs(z), angle(z)
    return _from_polar(radius^p.re * exp(-p.im * phase), p.re * phase + p.im * log(radius))
end

# A product in which an exact zero wins over an infinity or a `NaN`.
_strong_product(x::Real, y::Real) = iszero(x) && !isfinite(y) ? flipsign(x, y) : iszero(y) && !isfinite(x) ? flipsign(y, x) : x * y
_sincos_or_nan(x::Real) = isfinite(x) ? sincos(x) : (oftype(x, NaN), oftype(x, NaN))
_sincospi_or_nan(x::Real) = isfinite(x) ? sincospi(x) : (oftype(x, NaN), oftype(x, NaN))

function sin(z::Complex)
    x, y = reim(float(z))
    !isfinite(x) && isinf(y) && return Complex(oftype(x, NaN), y)
    sine, cosine = _sincos_or_nan(x)
    return Complex(_strong_product(sine, cosh(y)), _strong_product(cosine, sinh(y)))
end
function cos(z::Complex)
    x, y = reim(float(z))
    !isfinite(x) && isinf(y) && return Complex(abs(y), oftype(x, NaN))
    sine, cosine = _sincos_or_nan(x)
    return Complex(_strong_product(cosine, cosh(y)), -_strong_product(sine, sinh(y)))
end
tan(z::Complex) = _over_im(tanh(_times_im(float(z))))
function sinh(z::Complex)
    swapped = sin(Complex(z.im, z.re))
    return Complex(swapped.im, swapped.re)
end
cosh(z::Complex) = cos(_over_im(float(z)))
function tanh(z::Complex)
    x, y = reim(float(z))
    isnan(x) && iszero(y) && return Complex(x, y)
    if x isa IEEEFloat && 4 * abs(x) > asinh(floatmax(x))
        return Complex(copysign(one(x), x), copysign(zero(y), isfinite(y) ? sin(y) * cos(y) : y))
    end
    slope = tan(y)
    secant_squared = 1 + slope * slope
    sine = sinh(x)
    return Complex(secant_squared * sqrt(1 + sine * sine) * sine, slope) / (1 + secant_squared * sine * sine)
end

function sinpi(z::Complex)
    isinf(z.im) && !isfinite(z.re) && return sin(z)
    sine, cosine = _sincospi_or_nan(float(z.re))
    return Complex(_strong_product(sine, cosh(pi * z.im)), _strong_product(cosine, sinh(pi * z.im)))
end
function cospi(z::Complex)
    isinf(z.im) && !isfinite(z.re) && return cos(z)
    sine, cosine = _sincospi_or_nan(float(z.re))
    return Complex(_strong_product(cosine, cosh(pi * z.im)), -_strong_product(sine, sinh(pi * z.im)))
end

function asin(z::Complex)
    x, y = reim(float(z))
    (isinf(x) || isinf(y)) && return Complex(atan(x, abs(y)), copysign(oftype(y, Inf), y))
    iszero(x) && isnan(y) && return Complex(x, y)
    below, above = sqrt(Complex(1 - x, -y)), sqrt(Complex(1 + x, y))
    return Complex(atan(x, real(below * above)), asinh(copysign(imag(conj(below) * above), y)))
end
function acos(z::Complex)
    x, y = reim(float(z))
    (isinf(x) || isinf(y)) && return Complex(atan(abs(y), x), isnan(y) ? abs(x) : flipsign(oftype(y, -Inf), y))
    iszero(x) && isnan(y) && return Complex(oftype(x, pi) / 2, y)
    below, above = sqrt(Complex(1 - x, -y)), sqrt(Complex(1 + x, y))
    return Complex(2 * atan(below.re, above.re), asinh(imag(conj(above) * below)))
end
atan(z::Complex) = _over_im(atanh(_times_im(float(z))))
asinh(z::Complex) = _over_im(asin(_times_im(float(z))))
function acosh(z::Complex)
    x, y = reim(float(z))
    (isinf(x) || isinf(y)) && return Complex(oftype(x, Inf), atan(y, x))
    below, above = sqrt(Complex(x - 1, y)), sqrt(Complex(x + 1, y))
    return Complex(asinh(real(conj(below) * above)), 2 * atan(below.im, above.re))
end
function atanh(z::Complex)
    x, y = reim(float(z))
    signbit(x) && return -atanh(Complex(-x, -y))
    if isinf(x) || isinf(y) || x isa IEEEFloat && max(x, abs(y)) > sqrt(floatmax(x)) / 4
        return Complex(abs(real(inv(Complex(x, y)))), isnan(y) ? y : copysign(oftype(y, pi) / 2, y))
    end
    iszero(x) && return Complex(x, atan(y))
    isone(x) && iszero(y) && return Complex(oftype(x, Inf), y)
    return Complex(log1p(4 * x / ((1 - x)^2 + y * y)) / 4, atan(2 * y, (1 - x) * (1 + x) - y * y) / 2)
end
