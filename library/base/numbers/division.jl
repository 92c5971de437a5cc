# Whole quotients and their remainders, in every rounding mode.
# An integer type needs only truncating `div` and `rem`; the other modes correct their result.

"The quotient rounded to a whole number, towards zero unless a mode is given. Also written `÷`."
div(x, y) = div(x, y, RoundToZero)

"The same as `div`."
const ÷ = div

"What is left of `x` after `div(x, y)`, with the sign of `x`. `x % T` wraps an integer round to the type `T`."
rem(x::T, y::T) where {T<:BitSigned} = checked_srem_int(x, y)

"The same as `rem`."
const % = rem

"The quotient rounded down."
fld(x, y) = div(x, y, RoundDown)

"The quotient rounded up."
cld(x, y) = div(x, y, RoundUp)

"What is left of `x` after `fld(x, y)`, with the sign of `y`. `mod(x, range)` wraps `x` into the range."
function mod(x::T, y::T) where {T<:BitSigned}
    r = checked_srem_int(x, y)
    return !iszero(r) & signbit(xor(r, y)) ? r + y : r
end
function mod(x::Int, y::Int)
    r = checked_srem_int(x, y)
    return (r != 0) & (xor_int(r, y) < 0) ? r + y : r
end

div(x::T, y::T) where {T<:BitSigned} = checked_sdiv_int(x, y)
div(x::T, y::T) where {T<:BitUnsigned} = checked_udiv_int(x, y)
rem(x::T, y::T) where {T<:BitUnsigned} = checked_urem_int(x, y)
mod(x::T, y::T) where {T<:BitUnsigned} = checked_urem_int(x, y)
div(x::Bool, y::Bool) = y ? x : throw(DivideError())
rem(x::Bool, y::Bool) = y ? false : throw(DivideError())
mod(x::Bool, y::Bool) = rem(x, y)

function fld(x::Int, y::Int)
    q = checked_sdiv_int(x, y)
    return (xor_int(x, y) < 0) & (q * y != x) ? q - 1 : q
end
function cld(x::Int, y::Int)
    q = checked_sdiv_int(x, y)
    return (xor_int(x, y) >= 0) & (q * y != x) ? q + 1 : q
end

# With mixed signs, `div` and `rem` take the signedness of the dividend and `mod` that of the divisor.
div(x::BitSigned, y::BitUnsigned) = flipsign(signed(div(uabs(x), y)), x)
div(x::BitUnsigned, y::BitSigned) = flipsign(div(x, uabs(y)), y)
rem(x::BitSigned, y::BitUnsigned) = flipsign(signed(rem(uabs(x), y)), x)
rem(x::BitUnsigned, y::BitSigned) = rem(x, uabs(y))
function mod(x::BitSigned, y::BitUnsigned)
    r = rem(uabs(x), y)
    return x < 0 && !iszero(r) ? y - r : r
end
function mod(x::BitUnsigned, y::BitSigned)
    r = signed(rem(x, uabs(y)))
    return y < 0 && !iszero(r) ? r + y : r
end

div(x::Real, y::Real, mode::RoundingMode) = _divide_promoted(promote(x, y)..., mode)
div(x::T, y::T, mode::RoundingMode) where {T<:Real} = _divide_whole(x, y, mode)
div(x::BitSigned, y::BitUnsigned, mode::RoundingMode) = _divide_whole(x, y, mode)
div(x::BitUnsigned, y::BitSigned, mode::RoundingMode) = _divide_whole(x, y, mode)
_divide_promoted(x::Real, y::Real, mode::RoundingMode) = mode === RoundToZero ? div(x, y) : div(x, y, mode)

_divide_whole(x::Real, y::Real, mode::RoundingMode) = throw(MethodError(div, (x, y, mode)))
_divide_whole(x::AbstractFloat, y::AbstractFloat, mode::RoundingMode) = round((x - rem(x, y, mode)) / y)
function _divide_whole(x::Integer, y::Integer, mode::RoundingMode)
    if mode === RoundToZero
        # Without a two-argument method of its own, `div(x, y)` would come straight back here.
        x isa Union{BitInteger,Bool} || _has_own_div(x, y) || throw(MethodError(div, (x, y, mode)))
        return div(x, y)
    end
    q = div(x, y)
    r = uabs(rem(x, y))
    iszero(r) && return q
    negative = signbit(x) != signbit(y)
    half = mode isa NearestMode ? cmp(r, uabs(y) - r) : 0
    return _rounds_away(mode, negative, half, mode === RoundNearest && isodd(q)) ? oftype(q, negative ? q - one(q) : q + one(q)) : q
end
_has_own_div(x::Integer, y::Integer) = Core._which(Tuple{typeof(div),typeof(x),typeof(y)}) !== Core._which(Tuple{typeof(div),Any,Any})

rem(x::Float64, y::Float64) = libm_fmod(x, y)
rem(x::T, y::T) where {T<:Union{Float16,Float32}} = T(libm_fmod(Float64(x), Float64(y)))
function mod(x::T, y::T) where {T<:AbstractFloat}
    r = rem(x, y)
    return iszero(r) ? copysign(r, y) : signbit(r) != signbit(y) ? r + y : r
end

rem(x, y, mode::RoundingMode) = _remainder(x, y, mode)
_remainder(x, y, ::RoundingMode{:ToZero}) = rem(x, y)
_remainder(x, y, ::RoundingMode{:Down}) = mod(x, y)
_remainder(x, y, ::RoundingMode{:Up}) = y isa Unsigned ? x - y * cld(x, y) : mod(x, -y)
_remainder(x, y, ::RoundingMode{:FromZero}) = signbit(x) == signbit(y) ? rem(x, y, RoundUp) : mod(x, y)
_remainder(x, y, mode::NearestMode) = _nearest_remainder(promote(x, y)..., mode)
_nearest_remainder(x, y, mode::RoundingMode) = x - y * div(x, y, mode)
function _nearest_remainder(x::AbstractFloat, y::AbstractFloat, mode::RoundingMode)
    # Taking away an even number of `y`s is exact, and changes no tie.
    reduced = rem(x, 2 * y)
    r = isinf(y) ? reduced : reduced - y * round(reduced / y, mode)
    return iszero(r) ? copysign(r, x) : r
end
_nearest_remainder(x::T, y::T, ::RoundingMode{:Nearest}) where {T<:IEEEFloat} = T(libm_remainder(Float64(x), Float64(y)))

"The pair `(div(x, y), rem(x, y))`, in a rounding mode if given."
divrem(x, y) = (div(x, y), rem(x, y))
divrem(x, y, mode::RoundingMode) = (div(x, y, mode), rem(x, y, mode))

"The pair `(fld(x, y), mod(x, y))`."
fldmod(x, y) = (fld(x, y), mod(x, y))

"Like `mod`, but with `y` in place of zero, so that it suits indices that start at 1."
mod1(x::Real, y::Real) = mod1(promote(x, y)...)
function mod1(x::T, y::T) where {T<:Real}
    r = mod(x, y)
    return iszero(r) ? y : r
end

"The quotient that goes with `mod1`: `x == (fld1(x, y) - 1) * y + mod1(x, y)`."
fld1(x::Real, y::Real) = fld1(promote(x, y)...)
fld1(x::T, y::T) where {T<:Real} = x isa Integer ? cld(x, y) : fld(x - mod1(x, y) + y, y)

"The pair `(fld1(x, y), mod1(x, y))`."
fldmod1(x, y) = (fld1(x, y), mod1(x, y))
