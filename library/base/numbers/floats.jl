# Arithmetic, comparison and conversion of `Float16`, `Float32` and `Float64`.
# `Float16` computes in `Float32`, which rounds the four operations to the same results.

"Positive infinity as a `Float64`."
const Inf64 = bitcast(Float64, 0x7ff0000000000000)

"The `Float64` that is not a number, and equals nothing."
const NaN64 = bitcast(Float64, 0x7ff8000000000000)

"Positive infinity as a `Float64`."
const Inf = Inf64

"The `Float64` that is not a number, and equals nothing."
const NaN = NaN64

"Positive infinity as a `Float32`."
const Inf32 = bitcast(Float32, 0x7f800000)

"The `Float32` that is not a number, and equals nothing."
const NaN32 = bitcast(Float32, 0x7fc00000)

"Positive infinity as a `Float16`."
const Inf16 = bitcast(Float16, 0x7c00)

"The `Float16` that is not a number, and equals nothing."
const NaN16 = bitcast(Float16, 0x7e00)

(::Type{Float64})(x::BitSigned) = sitofp(Float64, x)
(::Type{Float64})(x::BitUnsigned) = uitofp(Float64, x)
(::Type{Float64})(x::Union{Float16,Float32}) = fpext(Float64, x)
(::Type{Float32})(x::BitSigned) = sitofp(Float32, x)
(::Type{Float32})(x::BitUnsigned) = uitofp(Float32, x)
(::Type{Float32})(x::Float16) = fpext(Float32, x)
(::Type{Float32})(x::Float64) = fptrunc(Float32, x)
(::Type{Float16})(x::HardwareFloat) = fptrunc(Float16, x)
(::Type{Float16})(x::BitInteger) = fptrunc(Float16, Float32(x))
(::Type{T})(x::Bool) where {T<:IEEEFloat} = T(x % Int)
(::Type{AbstractFloat})(x::Union{BitInteger,Bool}) = Float64(x)
convert(::Type{Float64}, x::Int) = sitofp(Float64, x)
float(x::Int) = sitofp(Float64, x)

widen(::Type{Float16}) = Float32
widen(::Type{Float32}) = Float64

zero(::Float64) = 0.0
zero(::Type{Float64}) = 0.0
one(::Float64) = 1.0
one(::Type{Float64}) = 1.0

+(x::Float32, y::Float32) = add_float(x, y)
-(x::Float32, y::Float32) = sub_float(x, y)
*(x::Float32, y::Float32) = mul_float(x, y)
/(x::T, y::T) where {T<:HardwareFloat} = div_float(x, y)
-(x::HardwareFloat) = neg_float(x)
==(x::Float32, y::Float32) = eq_float(x, y)
<(x::Float32, y::Float32) = lt_float(x, y)
<=(x::Float32, y::Float32) = le_float(x, y)
abs(x::HardwareFloat) = abs_float(x)
abs2(x::HardwareFloat) = mul_float(x, x)
inv(x::Float64) = 1.0 / x
max(x::T, y::T) where {T<:HardwareFloat} = max_float(x, y)
min(x::T, y::T) where {T<:HardwareFloat} = min_float(x, y)
minmax(x::T, y::T) where {T<:AbstractFloat} = (min(x, y), max(x, y))
max(x::T, y::T) where {T<:AbstractFloat} = isnan(x) ? x : isless(x, y) ? y : x
min(x::T, y::T) where {T<:AbstractFloat} = isnan(x) ? x : isnan(y) || isless(y, x) ? y : x
fma(x::T, y::T, z::T) where {T<:HardwareFloat} = fma_float(x, y, z)
muladd(x::T, y::T, z::T) where {T<:HardwareFloat} = x * y + z
copysign(x::T, y::T) where {T<:HardwareFloat} = copysign_float(x, y)

for op in (:+, :-, :*, :/)
    @eval $op(x::Float16, y::Float16) = Float16($op(Float32(x), Float32(y)))
end
for op in (:(==), :<, :<=)
    @eval $op(x::Float16, y::Float16) = $op(Float32(x), Float32(y))
end
-(x::Float16) = bitcast(Float16, xor(bitcast(UInt16, x), 0x8000))
fma(x::Float16, y::Float16, z::Float16) = Float16(fma(Float64(x), Float64(y), Float64(z)))
muladd(x::Float16, y::Float16, z::Float16) = Float16(Float32(x) * Float32(y) + Float32(z))

_bits(x::Float64) = bitcast(UInt64, x)
_bits(x::Float32) = bitcast(UInt32, x)
_bits(x::Float16) = bitcast(UInt16, x)
reinterpret(::Type{Unsigned}, x::IEEEFloat) = _bits(x)
reinterpret(::Type{Signed}, x::IEEEFloat) = signed(_bits(x))

signbit(x::Float64) = bitcast(Int64, x) < 0
signbit(x::IEEEFloat) = signbit(signed(_bits(x)))
sign(x::Float64) = x > 0.0 ? 1.0 : x < 0.0 ? -1.0 : x
isnan(x::HardwareFloat) = ne_float(x, x)
isfinite(x::AbstractFloat) = !isnan(x - x)
isfinite(x::Float64) = abs_float(x) < Inf
isinf(x::Float64) = abs_float(x) == Inf
isinteger(x::AbstractFloat) = iszero(x - trunc(x))
isodd(x::AbstractFloat) = isinteger(x) && !iszero(rem(x, 2))
iseven(x::AbstractFloat) = isinteger(x) && iszero(rem(x, 2))

isequal(x::T, y::T) where {T<:IEEEFloat} = (x === y) | (isnan(x) & isnan(y))
isequal(x::AbstractFloat, y::AbstractFloat) = _float_isequal(x, y)
isequal(x::AbstractFloat, y::Real) = _float_isequal(x, y)
isequal(x::Real, y::AbstractFloat) = _float_isequal(x, y)
_float_isequal(x::Real, y::Real) = (isnan(x) ? isnan(y) : x == y && signbit(x) == signbit(y))::Bool

isless(x::AbstractFloat, y::AbstractFloat) = _float_isless(x, y)
isless(x::AbstractFloat, y::Real) = _float_isless(x, y)
isless(x::Real, y::AbstractFloat) = _float_isless(x, y)
_float_isless(x::Real, y::Real) = x < y || (x == y ? signbit(x) && !signbit(y) : isnan(y) && !isnan(x))

# Read as integers with the negative half reversed, floats sort in order, and the comparison needs no branch.
function isless(x::Float64, y::Float64)
    (ne_float(x, x) | ne_float(y, y)) && return eq_float(x, x)
    a = bitcast(Int64, x)
    b = bitcast(Int64, y)
    return xor_int(a, lshr_int(ashr_int(a, 63), 1)) < xor_int(b, lshr_int(ashr_int(b, 63), 1))
end

"`x` cut to an integer of type `T`, with an arbitrary result if it does not fit."
unsafe_trunc(::Type{T}, x::HardwareFloat) where {T<:BitSigned} = fptosi(T, x)
unsafe_trunc(::Type{T}, x::HardwareFloat) where {T<:BitUnsigned} = signbit(x) ? fptosi(signed(T), x) % T : fptoui(T, x)
unsafe_trunc(::Type{T}, x::Float16) where {T<:BitInteger} = unsafe_trunc(T, Float32(x))
unsafe_trunc(::Type{T}, x::Integer) where {T<:Integer} = x % T

# Whether a whole float is in the range of `T`. One more than `typemax` is a power of two, so the bound is exact.
_fits(::Type{T}, x::Float64) where {T<:BitInteger} = (Float64(typemin(T)) <= x) & (x < Float64(typemax(T)) + 1.0)
_fits(::Type{Int}, x::Float64) = (-9.223372036854775808e18 <= x) & (x < 9.223372036854775808e18)

function (::Type{T})(x::IEEEFloat) where {T<:BitInteger}
    wide = Float64(x)
    _fits(T, wide) & (trunc_llvm(wide) == wide) || throw_inexacterror(nameof(T), T, x)
    return unsafe_trunc(T, wide)
end
