# Rounding modes, and rounding to whole numbers, to digits and to integer types.
# A number type supplies `round(x, mode)`; the other forms are built on it.

"A rule for choosing between the two representable neighbours of a value."
struct RoundingMode{name} end

"Rounds to the nearest value, and a tie to the even one. This is the default."
const RoundNearest = RoundingMode{:Nearest}()

"Rounds towards zero, as `trunc` does."
const RoundToZero = RoundingMode{:ToZero}()

"Rounds towards positive infinity, as `ceil` does."
const RoundUp = RoundingMode{:Up}()

"Rounds towards negative infinity, as `floor` does."
const RoundDown = RoundingMode{:Down}()

"Rounds away from zero."
const RoundFromZero = RoundingMode{:FromZero}()

"Rounds to the nearest value, and a tie away from zero."
const RoundNearestTiesAway = RoundingMode{:NearestTiesAway}()

"Rounds to the nearest value, and a tie towards positive infinity."
const RoundNearestTiesUp = RoundingMode{:NearestTiesUp}()

const NearestMode = Union{RoundingMode{:Nearest},RoundingMode{:NearestTiesAway},RoundingMode{:NearestTiesUp}}

# Whether an inexact magnitude is rounded up. `half` is -1, 0 or 1 as what is cut off is below, at or above one half.
_rounds_away(::RoundingMode{:Nearest}, negative::Bool, half::Int, odd::Bool) = half > 0 || half == 0 && odd
_rounds_away(::RoundingMode{:NearestTiesAway}, negative::Bool, half::Int, odd::Bool) = half >= 0
_rounds_away(::RoundingMode{:NearestTiesUp}, negative::Bool, half::Int, odd::Bool) = half > 0 || half == 0 && !negative
_rounds_away(::RoundingMode{:ToZero}, negative::Bool, half::Int, odd::Bool) = false
_rounds_away(::RoundingMode{:FromZero}, negative::Bool, half::Int, odd::Bool) = true
_rounds_away(::RoundingMode{:Up}, negative::Bool, half::Int, odd::Bool) = !negative
_rounds_away(::RoundingMode{:Down}, negative::Bool, half::Int, odd::Bool) = negative

"The rounding mode of arithmetic in a floating-point type."
rounding(::Type{<:IEEEFloat}) = RoundNearest

"`setrounding([f,] BigFloat, mode)` sets the rounding mode of `BigFloat` arithmetic, for the call of `f` if given."
function setrounding end

"""
    round([T,] x, mode=RoundNearest)
    round(x, mode=RoundNearest; digits, sigdigits, base=10)

`x` rounded to a whole number, as a `T` if given, or to some digits after the point or significant digits. Ties go to the even neighbour.
"""
function round(x::Real, mode::RoundingMode=RoundNearest; digits::Union{Nothing,Integer}=nothing,
               sigdigits::Union{Nothing,Integer}=nothing, base::Union{Nothing,Integer}=nothing)
    if digits === nothing && sigdigits === nothing
        return x isa AbstractFloat ? _round_float(x, mode) : _round_real(x, mode)
    end
    digits === nothing || sigdigits === nothing || throw(ArgumentError("`round` cannot use both `digits` and `sigdigits` arguments."))
    y = float(x)
    isfinite(y) || return y
    radix = base === nothing ? 10 : base
    return _round_digits(y, mode, digits === nothing ? sigdigits - _digits_before_point(y, radix) : digits, radix)
end
_round_real(x::Real, mode::RoundingMode) = x isa Integer ? x : throw(MethodError(round, (x, mode)))

function _round_float(x::AbstractFloat, mode::RoundingMode)
    mode === RoundToZero && throw(MethodError(round, (x, mode)))
    whole = round(x, RoundToZero)
    (whole == x || !isfinite(x)) && return x
    away = _rounds_away(mode, signbit(x), cmp(2 * abs(x - whole), one(x)), isodd(whole))
    return away ? whole + copysign(one(x), x) : whole
end

_digits_before_point(x::AbstractFloat, base::Integer) =
    iszero(x) ? 0 : 1 + (base == 2 ? exponent(x) : floor(Int, base == 10 ? log10(abs(x)) : log(base, abs(x))))

function _round_digits(x::T, mode::RoundingMode, digits::Integer, base::Integer) where {T<:AbstractFloat}
    radix = T(base)
    if digits < 0
        unit = radix^-digits
        coarse = round(x / unit, mode) * unit
        isfinite(coarse) && return coarse
        return !iszero(x) && _rounds_away(mode, signbit(x), -1, false) ? copysign(T(Inf), x) : copysign(zero(x), x)
    end
    scale = radix^digits
    fine = if isfinite(scale)
        round(x * scale, mode) / scale
    else
        root = radix^(digits / T(2))
        round(x * root * root, mode) / root / root
    end
    return isfinite(fine) ? fine : x
end

round(x::Integer, ::RoundingMode) = x
round(x::HardwareFloat) = rint_llvm(x)
round(x::HardwareFloat, ::RoundingMode{:Nearest}) = rint_llvm(x)
round(x::HardwareFloat, ::RoundingMode{:ToZero}) = trunc_llvm(x)
round(x::HardwareFloat, ::RoundingMode{:Down}) = floor_llvm(x)
round(x::HardwareFloat, ::RoundingMode{:Up}) = ceil_llvm(x)
round(x::Float16, mode::RoundingMode) = Float16(round(Float32(x), mode))

"`x` rounded towards zero; the arguments are those of `round`."
trunc(x::Real; keywords...) = round(x, RoundToZero; keywords...)

"`x` rounded down; the arguments are those of `round`."
floor(x::Real; keywords...) = round(x, RoundDown; keywords...)

"`x` rounded up; the arguments are those of `round`."
ceil(x::Real; keywords...) = round(x, RoundUp; keywords...)

trunc(x::HardwareFloat) = trunc_llvm(x)
floor(x::HardwareFloat) = floor_llvm(x)
ceil(x::HardwareFloat) = ceil_llvm(x)

round(::Type{T}, x::Real, mode::RoundingMode=RoundNearest) where {T<:Integer} = _whole_as(T, round(x, mode))
trunc(::Type{T}, x::Real) where {T<:Integer} = round(T, x, RoundToZero)
floor(::Type{T}, x::Real) where {T<:Integer} = round(T, x, RoundDown)
ceil(::Type{T}, x::Real) where {T<:Integer} = round(T, x, RoundUp)
round(::Type{Int}, x::Float64) = _whole_as(Int, rint_llvm(x))
trunc(::Type{Int}, x::Float64) = _fits(Int, x) ? fptosi(Int, x) : throw_inexacterror(:trunc, Int, x)
floor(::Type{Int}, x::Float64) = _whole_as(Int, floor_llvm(x))
ceil(::Type{Int}, x::Float64) = _whole_as(Int, ceil_llvm(x))

_whole_as(::Type{T}, x::Real) where {T<:Integer} = convert(T, x)
_whole_as(::Type{T}, x::IEEEFloat) where {T<:BitInteger} = _fits(T, Float64(x)) ? unsafe_trunc(T, x) : throw_inexacterror(:trunc, T, x)
_whole_as(::Type{Int}, x::Float64) = _fits(Int, x) ? fptosi(Int, x) : throw_inexacterror(:trunc, Int, x)

function (::Type{T})(x::Real, mode::RoundingMode) where {T<:IEEEFloat}
    nearest = T(x)
    mode isa NearestMode && return nearest
    upwards = _rounds_away(mode, signbit(x), 0, false) != signbit(x)
    return upwards ? (nearest < x ? nextfloat(nearest) : nearest) : (nearest > x ? prevfloat(nearest) : nearest)
end
