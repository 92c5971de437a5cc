# Floats taken apart: limits, spacing, neighbours, exponent and significand.
# Everything follows from each type's width and its number of significand bits.

for (T, U, fraction_bits, bias) in ((Float16, UInt16, 10, 15), (Float32, UInt32, 23, 127), (Float64, UInt64, 52, 1023))
    power(n) = bitcast(T, (n % U) << fraction_bits)
    infinity = power(2 * bias + 1)
    @eval begin
        uinttype(::Type{$T}) = $U
        significand_bits(::Type{$T}) = $fraction_bits
        exponent_bias(::Type{$T}) = $bias
        typemax(::Type{$T}) = $infinity
        typemin(::Type{$T}) = $(-infinity)
        floatmin(::Type{$T}) = $(power(1))
        floatmax(::Type{$T}) = $(bitcast(T, _bits(infinity) - one(U)))
        eps(::Type{$T}) = $(power(bias - fraction_bits))
        maxintfloat(::Type{$T}) = $(power(bias + fraction_bits + 1))
    end
end

inttype(::Type{T}) where {T<:IEEEFloat} = signed(uinttype(T))
exponent_bits(::Type{T}) where {T<:IEEEFloat} = 8 * Core.sizeof(T) - significand_bits(T) - 1
exponent_max(::Type{T}) where {T<:IEEEFloat} = exponent_bias(T)
exponent_mask(::Type{T}) where {T<:IEEEFloat} = _bits(typemax(T))
exponent_one(::Type{T}) where {T<:IEEEFloat} = _bits(one(T))
significand_mask(::Type{T}) where {T<:IEEEFloat} = _bits(floatmin(T)) - 0x01
sign_mask(::Type{T}) where {T<:IEEEFloat} = _bits(-zero(T))

"The smallest positive normal number of a floating-point type."
floatmin(x::AbstractFloat) = floatmin(typeof(x))
floatmin() = floatmin(Float64)

"The largest finite number of a floating-point type."
floatmax(x::AbstractFloat) = floatmax(typeof(x))
floatmax() = floatmax(Float64)

"The largest integer up to which a floating-point type holds every integer, at most `typemax(I)` if given."
maxintfloat(x::AbstractFloat) = maxintfloat(typeof(x))
maxintfloat() = maxintfloat(Float64)
maxintfloat(::Type{T}, ::Type{I}) where {T<:AbstractFloat,I<:Integer} = min(maxintfloat(T), T(typemax(I)))

"The distance from `x` to the next float of larger magnitude. For a type, that distance at one."
function eps(x::T) where {T<:AbstractFloat}
    isfinite(x) || return T(NaN)
    return abs(x) >= floatmin(x) ? ldexp(eps(T), exponent(x)) : nextfloat(zero(x))
end
eps() = eps(Float64)

"The number of digits in the significand of a float or floating-point type."
function precision(x::Union{AbstractFloat,Type{<:AbstractFloat}}; base::Integer=2)
    base > 1 || throw(DomainError(base, "`base` cannot be less than 2."))
    bits = _precision(x)
    return base == 2 ? bits : floor(Int, bits / log2(base))
end
_precision(x::AbstractFloat) = _precision(typeof(x))
_precision(::Type{T}) where {T<:IEEEFloat} = significand_bits(T) + 1

"Whether `x` is too close to zero to have full precision, but not zero."
issubnormal(x::IEEEFloat) = !iszero(x) && abs(x) < floatmin(x)

"The float that is `n` places above `x`."
function nextfloat(x::T, n::Integer) where {T<:IEEEFloat}
    (isnan(x) || iszero(n)) && return x
    limit = Int128(exponent_mask(T))
    position = flipsign(Int128(_bits(abs(x))), x) + Int128(clamp(n, -2 * limit, 2 * limit))
    magnitude = bitcast(T, min(abs(position), limit) % uinttype(T))
    return position < 0 || position == 0 && signbit(x) ? -magnitude : magnitude
end
function nextfloat(x::T) where {T<:IEEEFloat}
    x < typemax(T) || return x
    return bitcast(T, x < zero(T) ? _bits(x) - 0x01 : _bits(abs(x)) + 0x01)
end
nextfloat(x::AbstractFloat) = nextfloat(x, 1)

"The float that is `n` places below `x`."
prevfloat(x::AbstractFloat, n::Integer) = -nextfloat(-x, n)
prevfloat(x::AbstractFloat) = -nextfloat(-x)

"`(fraction, power)` such that `x == fraction * 2^power`, with the fraction's magnitude from 1/2 up to 1."
function frexp(x::Float64)
    (x == 0.0 || !isfinite(x)) && return (x, 0)
    offset = 1022
    if abs(x) < floatmin(Float64)
        x *= 1.8014398509481984e16
        offset += 54
    end
    bits = _bits(x)
    return (bitcast(Float64, bits & 0x800fffffffffffff | 0x3fe0000000000000), (bits >> 52 & 0x7ff) % Int - offset)
end
function frexp(x::T) where {T<:Union{Float16,Float32}}
    fraction, power = frexp(Float64(x))
    return (T(fraction), power)
end

"The largest `n` for which `2^n <= abs(x)`."
function exponent(x::AbstractFloat)
    isfinite(x) || _throw_domain(x, "Cannot be NaN or Inf.")
    iszero(x) && _throw_domain(x, "Cannot be ±0.0.")
    return frexp(x)[2] - 1
end
exponent(x::Real) = exponent(float(x))
exponent(x::Integer) = iszero(x) ? _throw_domain(x, "cannot be zero") : top_set_bit(uabs(x)) - 1

"`x` scaled by a power of two to a magnitude from 1 up to 2."
significand(x::AbstractFloat) = 2 * frexp(x)[1]

_power_of_two(n::Int) = bitcast(Float64, (n + 1023) << 52)

"`x * 2^n`."
function ldexp(x::Float64, n::Integer)
    -1022 <= n <= 1023 && return x * _power_of_two(n % Int)
    fraction, power = frexp(x)
    total = power + clamp(n, -4000, 4000) % Int
    # Two factors, of which only the second can round.
    half = clamp(total >> 1, -1000, 1000)
    return fraction * _power_of_two(half) * _power_of_two(clamp(total - half, -1000, 1000))
end
ldexp(x::T, n::Integer) where {T<:Union{Float16,Float32}} = T(ldexp(Float64(x), n))

"The fractional and the whole part of `x`, both with its sign."
modf(x::Real) = isinf(x) ? (flipsign(zero(x), x), x) : (rem(x, one(x)), trunc(x))

# `(n, p, d)` such that `x == n * 2^p / d`, with `d == 0` for infinities and `NaN`; `nothing` if the type does not say.
decompose(::Real) = nothing
decompose(x::Integer) = (x, 0, 1)
function decompose(x::IEEEFloat)
    isnan(x) && return (0, 0, 0)
    isinf(x) && return (signbit(x) ? -1 : 1, 0, 0)
    fraction, power = frexp(abs(Float64(x)))
    return (unsafe_trunc(Int, fraction * 9.007199254740992e15), power - 53, signbit(x) ? -1 : 1)
end

"Whether subnormal floats are treated as zero, which they never are here."
get_zero_subnormals() = false

"Asks for subnormal floats to be treated as zero, and returns whether the request was met. Only `false` can be."
set_zero_subnormals(yes::Bool) = !yes
