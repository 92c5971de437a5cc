# Complex numbers over any real type: construction, parts, arithmetic and printing.
# A real operand is never widened to a complex one, which would disturb infinities and signed zeros.

"""
    Complex{T}(re, im)

A complex number whose two parts have the real type `T`.
"""
struct Complex{T<:Real} <: Number
    re::T
    im::T
end
Complex(x::Real, y::Real) = Complex(promote(x, y)...)
Complex(x::Real) = Complex(x, zero(x))
Complex(z::Complex) = z
Complex{T}(x::Real) where {T<:Real} = Complex{T}(x, 0)
Complex{T}(z::Complex) where {T<:Real} = Complex{T}(z.re, z.im)
Complex{T}(z::Complex{T}) where {T<:Real} = z
(::Type{T})(z::Complex) where {T<:Real} = isreal(z) ? T(z.re)::T : throw_inexacterror(nameof(T), T, z)

"The imaginary unit."
const im = Complex{Bool}(false, true)

"A complex number of two `Float64`s."
const ComplexF64 = Complex{Float64}

"A complex number of two `Float32`s."
const ComplexF32 = Complex{Float32}

"A complex number of two `Float16`s."
const ComplexF16 = Complex{Float16}

promote_rule(::Type{Complex{T}}, ::Type{S}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
promote_rule(::Type{Complex{T}}, ::Type{Complex{S}}) where {T<:Real,S<:Real} = Complex{promote_type(T, S)}
widen(::Type{Complex{T}}) where {T} = Complex{widen(T)}
float(::Type{Complex{T}}) where {T} = Complex{float(T)}
float(z::Complex) = Complex(float(z.re), float(z.im))

"A complex number with the given parts, or the complex counterpart of a number, array or type."
complex(z::Complex) = z
complex(x::Real) = Complex(x)
complex(x::Real, y::Real) = Complex(x, y)
complex(::Type{T}) where {T<:Real} = Complex{T}
complex(::Type{Complex{T}}) where {T<:Real} = Complex{T}

"The real part of a number, or the type of that part."
real(z::Complex) = z.re
real(x::Real) = x
real(T::Type) = typeof(real(zero(T)))
real(::Type{T}) where {T<:Real} = T
real(::Type{C}) where {C<:Complex} = fieldtype(C, 1)

"The imaginary part of a number."
imag(z::Complex) = z.im
imag(x::Real) = zero(x)

"The pair `(real(z), imag(z))`."
reim(z) = (real(z), imag(z))

"Whether the imaginary part is zero."
isreal(::Real) = true
isreal(z::Complex) = iszero(z.im)

isinteger(z::Complex) = isreal(z) & isinteger(z.re)
isfinite(z::Complex) = isfinite(z.re) & isfinite(z.im)
isnan(z::Complex) = isnan(z.re) | isnan(z.im)
isinf(z::Complex) = isinf(z.re) | isinf(z.im)
iszero(z::Complex) = iszero(z.re) & iszero(z.im)
isone(z::Complex) = isone(z.re) & iszero(z.im)
flipsign(z::Complex, y::Real) = signbit(y) ? -z : z
bswap(z::Complex) = Complex(bswap(z.re), bswap(z.im))

==(z::Complex, w::Complex) = (z.re == w.re) & (z.im == w.im)
==(z::Complex, x::Real) = isreal(z) && z.re == x
==(x::Real, z::Complex) = z == x
isequal(z::Complex, w::Complex) = isequal(z.re, w.re) & isequal(z.im, w.im)
isequal(z::Complex, x::Real) = isequal(z.re, x) & isequal(z.im, zero(x))
isequal(x::Real, z::Complex) = isequal(z, x)

# A zero imaginary part cancels out, so the hash is that of the equal real number.
hash(z::Complex, h::UInt) = hash(z.re, xor(h, hash(z.im, 0x6c3a91d7e5b2480f), hash(0, 0x6c3a91d7e5b2480f)))

"The complex conjugate."
conj(z::Complex) = Complex(z.re, -z.im)
abs(z::Complex) = hypot(z.re, z.im)
abs2(z::Complex) = z.re * z.re + z.im * z.im

"The phase of a complex number, in radians."
angle(z::Complex) = atan(z.im, z.re)
angle(x::Real) = atan(zero(x), x)

+(z::Complex) = Complex(+z.re, +z.im)
-(z::Complex) = Complex(-z.re, -z.im)
+(z::Complex, w::Complex) = Complex(z.re + w.re, z.im + w.im)
-(z::Complex, w::Complex) = Complex(z.re - w.re, z.im - w.im)
*(z::Complex, w::Complex) = Complex(z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re)
+(x::Real, z::Complex) = Complex(x + z.re, z.im)
+(z::Complex, x::Real) = Complex(z.re + x, z.im)
-(z::Complex, x::Real) = Complex(z.re - x, z.im)
function -(x::Real, z::Complex)
    difference = x - z.re
    return Complex(difference, -oftype(difference, z.im))
end
*(x::Real, z::Complex) = Complex(x * z.re, x * z.im)
*(z::Complex, x::Real) = Complex(z.re * x, z.im * x)
/(z::Complex, x::Real) = Complex(z.re / x, z.im / x)
/(x::Real, z::Complex) = x * inv(promote_typeof(x, z)(z))
muladd(x::Real, z::Complex, y::Number) = x * z + y
muladd(z::Complex, x::Real, y::Number) = z * x + y

//(z::Complex, x::Real) = Complex(z.re // x, z.im // x)
//(x::Number, z::Complex) = x * conj(z) // abs2(z)

/(z::Complex, w::Complex) = _complex_quotient(promote(z, w)...)
function _complex_quotient(z::Complex, w::Complex)
    z.re isa AbstractFloat && isinf(w) && return _over_infinity(z, w)
    if abs(w.re) <= abs(w.im)
        ratio = w.re / w.im
        return Complex(z.re * ratio + z.im, z.im * ratio - z.re) / (w.im + ratio * w.re)
    end
    ratio = w.im / w.re
    return Complex(z.re + z.im * ratio, z.im - z.re * ratio) / (w.re + ratio * w.im)
end
_complex_quotient(z::Complex{T}, w::Complex{T}) where {T<:Union{Float16,Float32}} = Complex{T}(ComplexF64(z) / ComplexF64(w))

# Smith's method, on operands scaled away from the ends of the range.
function _complex_quotient(z::ComplexF64, w::ComplexF64)
    isinf(w) && return _over_infinity(z, w)
    z_scale, w_scale = _safe_scale(z), _safe_scale(w)
    a, b, c, d = z.re * z_scale, z.im * z_scale, w.re * w_scale, w.im * w_scale
    if abs(d) <= abs(c)
        x, y = _smith_quotient(a, b, c, d)
    else
        x, y = _smith_quotient(b, a, d, c)
        y = -y
    end
    return Complex(x * (w_scale / z_scale), y * (w_scale / z_scale))
end
function _over_infinity(z::Complex{T}, w::Complex{T}) where {T}
    isfinite(z) || return Complex{T}(NaN, NaN)
    return Complex{T}(zero(T) * sign(z.re) * sign(w.re), -zero(T) * sign(z.im) * sign(w.im))
end
function _safe_scale(z::ComplexF64)
    largest = max(abs(z.re), abs(z.im))
    return largest >= 8.0e307 ? 0.5 : largest <= 2.0e-292 ? 4.056481920730334e31 : 1.0
end
function _smith_quotient(a::Float64, b::Float64, c::Float64, d::Float64)
    ratio = d / c
    factor = 1.0 / (c + d * ratio)
    # Where a product underflows, another order of the factors keeps it.
    part(x, y) = ratio == 0.0 ? (x + d * (y / c)) * factor : y * ratio == 0.0 ? x * factor + (y * factor) * ratio : (x + y * ratio) * factor
    return (part(a, b), part(b, -a))
end

inv(z::Complex) = isinf(z) ? Complex(copysign(zero(z.re), z.re), flipsign(-zero(z.im), z.im)) : conj(z) / abs2(z)
inv(z::Complex{<:Integer}) = inv(float(z))
inv(z::Complex{T}) where {T<:Union{Float16,Float32}} = Complex{T}(inv(ComplexF64(z)))
function inv(z::ComplexF64)
    isinf(z) && return Complex(copysign(0.0, z.re), flipsign(-0.0, z.im))
    1e-150 < max(abs(z.re), abs(z.im)) < 1e150 && return conj(z) / muladd(z.re, z.re, z.im * z.im)
    return Complex(1.0, 0.0) / z
end

round(z::Complex, real_mode::RoundingMode=RoundNearest, imaginary_mode::RoundingMode=real_mode; keywords...) =
    Complex(round(z.re, real_mode; keywords...), round(z.im, imaginary_mode; keywords...))
rationalize(::Type{T}, z::Complex; keywords...) where {T<:Integer} =
    Complex(rationalize(T, z.re; keywords...), rationalize(T, z.im; keywords...))
rationalize(z::Complex; keywords...) = rationalize(Int, z; keywords...)

function show(io::IO, z::Complex)
    negative = signbit(z.im) && !isnan(z.im)
    show(io, z.re)
    print(io, get(io, :compact, false)::Bool ? (negative ? "-" : "+") : (negative ? " - " : " + "))
    show(io, !negative ? z.im : z.im isa BitSigned ? -widen(z.im) : -z.im)
    z.im isa Integer || z.im isa AbstractFloat && isfinite(z.im) || print(io, "*")
    print(io, "im")
end
show(io::IO, z::Complex{Bool}) = z == im ? print(io, "im") : print(io, "Complex(", z.re, ",", z.im, ")")
