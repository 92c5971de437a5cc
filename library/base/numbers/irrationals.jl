# Irrational constants, which take the precision of whatever they are combined with.
# Comparisons with them are exact: no float or fraction equals one.

"A number that stands for an exact irrational value."
abstract type AbstractIrrational <: Real end

"The irrational constant with the given name, such as `π`."
struct Irrational{name} <: AbstractIrrational end

show(io::IO, ::Irrational{name}) where {name} = print(io, name)
function show(io::IO, ::MIME"text/plain", x::Irrational{name}) where {name}
    get(io, :compact, false)::Bool && return print(io, name)
    print(io, name, " = ", first(string(float(x)), 15), "...")
end

promote_rule(::Type{<:AbstractIrrational}, ::Type{T}) where {T<:Real} = T <: Union{Float16,Float32} ? T : T <: AbstractIrrational ? Float64 : promote_type(Float64, T)

(::Type{AbstractFloat})(x::AbstractIrrational) = Float64(x)
(::Type{Float16})(x::AbstractIrrational) = Float16(Float32(x))
float(::Type{<:AbstractIrrational}) = Float64
(::Type{T})(x::AbstractIrrational, mode::RoundingMode) where {T<:IEEEFloat} = T(BigFloat(x; precision=256), mode)

function Rational{T}(x::AbstractIrrational) where {T<:Integer}
    T === BigInt && throw(ArgumentError("Cannot convert an AbstractIrrational to a Rational{BigInt}: use rationalize(BigInt, x) instead"))
    return setprecision(() -> rationalize(T, BigFloat(x), 0), BigFloat, 512)
end
rationalize(::Type{T}, x::AbstractIrrational; tol::Real=0) where {T<:Integer} = rationalize(T, big(x), tol)

==(x::AbstractIrrational, y::AbstractIrrational) = x === y
==(::AbstractIrrational, ::Real) = false
==(::Real, ::AbstractIrrational) = false
<(x::AbstractIrrational, y::AbstractIrrational) = x !== y && Float64(x) < Float64(y)
<(x::AbstractIrrational, y::Real) = !isnan(y) && _exceeds(y, x)
<(x::Real, y::AbstractIrrational) = !isnan(x) && !_exceeds(x, y)
<=(x::AbstractIrrational, y::AbstractIrrational) = x === y || x < y
<=(x::AbstractIrrational, y::Real) = x < y
<=(x::Real, y::AbstractIrrational) = x < y

function _exceeds(x::Real, constant::AbstractIrrational)
    rounded = Float64(constant)
    x > nextfloat(rounded) && return true
    x < prevfloat(rounded) && return false
    return x > BigFloat(constant; precision=x isa AbstractFloat ? precision(x) + 64 : 1024)
end

isfinite(::AbstractIrrational) = true
isinteger(::AbstractIrrational) = false
iszero(::AbstractIrrational) = false
isone(::AbstractIrrational) = false
hash(x::Irrational, h::UInt) = 3 * objectid(x) - h
widen(::Type{T}) where {T<:Irrational} = T
zero(::Union{AbstractIrrational,Type{<:AbstractIrrational}}) = false
one(::Union{AbstractIrrational,Type{<:AbstractIrrational}}) = true
zero(::Union{Complex{T},Type{Complex{T}}}) where {T<:AbstractIrrational} = Complex(false, false)
one(::Type{Complex{T}}) where {T<:AbstractIrrational} = Complex(true, false)
sign(x::AbstractIrrational) = sign(Float64(x))
inv(x::AbstractIrrational) = 1 / x
_round_real(x::AbstractIrrational, mode::RoundingMode) = round(float(x), mode)

-(x::AbstractIrrational) = -Float64(x)
for op in (:+, :-, :*, :/, :^)
    @eval $op(x::AbstractIrrational, y::AbstractIrrational) = $op(Float64(x), Float64(y))
end
*(flag::Bool, x::AbstractIrrational) = flag * Float64(x)
^(x::AbstractIrrational, n::Integer) = n >= 0 ? power_by_squaring(Float64(x), n) : Float64(x)^n

"""
    Base.@irrational name [value] definition

Defines the constant `name`, whose `Float64` is `value` and whose `BigFloat` is what `definition` computes at the current precision.
"""
macro irrational(name::Symbol, value, definition)
    T = Irrational{name}
    return quote
        const $(esc(name)) = $T()
        (::Type{Float64})(::$T) = $(esc(value))
        (::Type{Float32})(::$T) = Float32($(esc(value)))
        Base._define_big(::$T) = $(esc(definition))
        _check_irrational($T())
    end
end
macro irrational(name::Symbol, definition)
    return esc(:(Base.@irrational $name Float64($definition) $definition))
end

function _define_big end

function _check_irrational(x::Irrational)
    precise = _define_big(x)
    precise isa BigFloat || throw(AssertionError("big($x) isa BigFloat"))
    Float64(precise) == Float64(x) || throw(AssertionError("Float64($x) == Float64(big($x))"))
    return nothing
end

for (name, value) in ((:π, 3.141592653589793), (:ℯ, 2.718281828459045), (:γ, 0.5772156649015329),
                      (:φ, 1.618033988749895), (:catalan, 0.915965594177219))
    @eval (::Type{Float64})(::Irrational{$(QuoteNode(name))}) = $value
    @eval (::Type{Float32})(::Irrational{$(QuoteNode(name))}) = $(Float32(value))
end

"The ratio of a circle's circumference to its diameter, also written `pi`."
const π = Irrational{:π}()

"The same as `π`."
const pi = π

"The base of the natural logarithm."
const ℯ = Irrational{:ℯ}()

for T in (AbstractIrrational, Rational, Integer, Real, Complex, Number)
    @eval ^(::Irrational{:ℯ}, x::$T) = exp(x)
end
literal_pow(::typeof(^), ::Irrational{:ℯ}, ::Val{n}) where {n} = exp(n)
log(::Irrational{:ℯ}) = 1
log(::Irrational{:ℯ}, x::Number) = log(x)
log(::Irrational{:ℯ}, ::Irrational{:ℯ}) = 1
sin(::Irrational{:π}) = 0.0
cos(::Irrational{:π}) = -1.0
tan(::Irrational{:π}) = 0.0
cot(::Irrational{:π}) = -Inf

"The constants `π`, `ℯ`, Euler's `γ`, the golden ratio `φ` and Catalan's constant, with their ASCII names."
module MathConstants
import Base: π, pi, ℯ
export π, pi, ℯ, e, γ, eulergamma, catalan, φ, golden
const e = ℯ
const γ = Base.Irrational{:γ}()
const eulergamma = γ
const φ = Base.Irrational{:φ}()
const golden = φ
const catalan = Base.Irrational{:catalan}()
end
