# What every `Number` gets for free: conversion, identities, signs and predicates.
# A number also acts as a collection of no dimensions that holds itself.

(::Type{T})(x::T) where {T<:Number} = x
convert(::Type{T}, x::T) where {T<:Number} = x
convert(::Type{T}, x::Number) where {T<:Number} = T(x)::T

@noinline throw_inexacterror(name::Symbol, T, x) = throw(InexactError(name, T, x))
@noinline _throw_domain(x, message::String) = throw(DomainError(x, message))

"The additive identity of a value or type."
zero(x::Number) = oftype(x, 0)
zero(::Type{T}) where {T<:Number} = convert(T, 0)

"The multiplicative identity of a value or type."
one(x::Number) = one(typeof(x))
one(::Type{T}) where {T<:Number} = convert(T, 1)

"One, in the type of the argument: it has the argument's units, which `one` has not."
oneunit(x::T) where {T} = T(one(x))
oneunit(::Type{T}) where {T} = T(one(T))

"Whether `x` equals `zero(x)`."
iszero(x) = x == zero(x)

"Whether `x` equals `one(x)`."
isone(x) = x == one(x)

"Whether the value of `x` is a whole number."
isinteger(::Integer) = true

"Whether `x` is neither infinite nor `NaN`."
isfinite(x::Number) = iszero(x - x)
isfinite(::Integer) = true
function isfinite(x::Real)
    parts = decompose(x)
    return parts === nothing ? iszero(x - x) : !iszero(parts[3])
end

"Whether `x` is a floating-point not-a-number."
isnan(x::Number) = (x != x)::Bool

"Whether `x` is infinite."
isinf(x::Number) = !isnan(x) && !isfinite(x)

"Whether `x` is an odd whole number."
isodd(x::Number) = isreal(x) && isodd(real(x))
isodd(x::Real) = isinteger(x) && !iszero(rem(Integer(x), 2))

"Whether `x` is an even whole number."
iseven(x::Number) = isreal(x) && iseven(real(x))
iseven(x::Real) = isinteger(x) && iszero(rem(Integer(x), 2))

"Whether the sign of `x` is negative, as that of `-0.0` is."
signbit(x::Real) = x < 0

"Zero if `x` is zero, and otherwise `x / abs(x)`."
sign(x::Number) = iszero(x) ? x / abs(oneunit(x)) : x / abs(x)
sign(x::Real) = x < zero(x) ? oftype(one(x), -1) : x > zero(x) ? one(x) : typeof(one(x))(x)
sign(x::Unsigned) = iszero(x) ? x : one(x)

"The absolute value. For a machine integer, that of `typemin` wraps round to itself."
abs(x::Real) = signbit(x) ? -x : x
abs(x::Unsigned) = x

"The square of the absolute value."
abs2(x::Number) = abs(x)^2
abs2(x::Real) = x * x

"`x`, negated if `y` is negative."
flipsign(x::Real, y::Real) = signbit(y) ? -x : +x

"The magnitude of `x` with the sign of `y`."
copysign(x::Real, y::Real) = signbit(x) != signbit(y) ? -x : +x

"The multiplicative inverse."
inv(x::Number) = one(x) / x
inv(x::Integer) = float(one(x)) / float(x)

"Division. Integers give a float."
/(x::T, y::T) where {T<:Integer} = float(x) / float(y)

"`x` as a floating-point number, or the floating-point counterpart of a type."
float(x) = AbstractFloat(x)
float(x::AbstractFloat) = x
float(::Type{T}) where {T<:Number} = typeof(float(zero(T)))
float(::Type{T}) where {T<:AbstractFloat} = T

"A type in which sums of the given type cannot overflow, or a value converted to that type."
widen(x::T) where {T} = convert(widen(T), x)
widen(T::Type) = throw(MethodError(widen, (T,)))

"The product in a type wide enough to hold it."
widemul(x::Number, y::Number) = widen(x) * widen(y)

"`x` limited to the interval from `low` to `high`, to a range, or to what an integer type can hold."
function clamp(x::X, low::L, high::H) where {X,L,H}
    T = promote_type(X, L, H)
    return x > high ? convert(T, high) : x < low ? convert(T, low) : convert(T, x)
end
clamp(x::T, low::T, high::T) where {T<:Union{Int,Float64}} = x > high ? high : x < low ? low : x
clamp(x, ::Type{T}) where {T<:Integer} = x > typemax(T) ? typemax(T) : x < typemin(T) ? typemin(T) : convert(T, x)
clamp(x::Integer, r::AbstractUnitRange{<:Integer}) = clamp(x, first(r), last(r))

"Limits each element of `a` to the interval from `low` to `high`."
function clamp!(a::AbstractArray, low, high)
    for i in eachindex(a)
        a[i] = clamp(a[i], low, high)
    end
    return a
end

"""
    isapprox(x, y; atol=0, rtol=atol > 0 ? 0 : √eps, nans=false, norm=abs)

Whether `x` and `y` differ by at most `atol`, or by at most `rtol` of the larger. Also written `x ≈ y`.
"""
function isapprox(x::Number, y::Number; atol::Real=0, rtol::Real=rtoldefault(x, y, atol), nans::Bool=false, norm::Function=abs)
    x == y && return true
    isfinite(x) && isfinite(y) || return nans && isnan(x) && isnan(y)
    a, b = x isa BitInteger && y isa BitInteger ? (_signed_with_room(x), _signed_with_room(y)) : (x, y)
    gap = norm(a - b)
    return gap <= atol || gap <= rtol * max(norm(_beside(a, b)), norm(_beside(b, a)))
end
_signed_with_room(n::BitInteger) = n isa BitInteger64 ? Int128(n) : big(n)
_beside(x::Number, other::Number) = x isa BitInteger && other isa AbstractFloat ? oftype(other, x) : x
isapprox(y; keywords...) = x -> isapprox(x, y; keywords...)

"The same as `isapprox`."
const ≈ = isapprox

"The negation of `≈`."
≉(arguments...; keywords...) = !isapprox(arguments...; keywords...)

rtoldefault(::Type{T}) where {T<:AbstractFloat} = sqrt(eps(T))
rtoldefault(::Type{<:Real}) = 0
function rtoldefault(x::Union{Number,Type}, y::Union{Number,Type}, atol::Real)
    tolerance = max(rtoldefault(real(x isa Type ? x : typeof(x))), rtoldefault(real(y isa Type ? y : typeof(y))))
    return atol > 0 ? zero(tolerance) : tolerance
end

conj(x::Real) = x
transpose(x::Number) = x
adjoint(x::Number) = conj(x)

"The function that `x'` calls, which is `adjoint` unless a scope binds this name to another."
const var"'" = adjoint

copy(x::Number) = x

iterate(x::Number) = (x, nothing)
iterate(::Number, ::Any) = nothing
length(::Number) = 1
isempty(::Number) = false
size(::Number) = ()
size(::Number, d::Integer) = d < 1 ? throw(BoundsError()) : 1
axes(::Number) = ()
axes(::Number, d::Integer) = d < 1 ? throw(BoundsError()) : OneTo{Int}(1)
keys(::Number) = OneTo{Int}(1)
ndims(::Number) = 0
ndims(::Type{<:Number}) = 0
eltype(::Type{T}) where {T<:Number} = T
IteratorSize(::Type{<:Number}) = HasShape{0}()
first(x::Number) = x
last(x::Number) = x
firstindex(::Number) = 1
lastindex(::Number) = 1
firstindex(x::Number, d::Int) = size(x, d)
lastindex(x::Number, d::Int) = size(x, d)
getindex(x::Number) = x
getindex(x::Number, i::Integer) = i == 1 ? x : throw(BoundsError(x, i))
getindex(x::Number, indices::Integer...) = all(isone, indices) ? x : throw(BoundsError(x, indices))
get(x::Number, i::Integer, default) = isone(i) ? x : default
get(x::Number, indices::Tuple, default) = all(isone, indices) ? x : default
get(f::Callable, x::Number, i::Integer) = isone(i) ? x : f()
get(f::Callable, x::Number, indices::Tuple) = all(isone, indices) ? x : f()
in(x::Number, y::Number) = x == y
map(f, x::Number, others::Number...) = f(x, others...)
