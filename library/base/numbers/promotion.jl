# Promotion: finding a common type for mixed arguments, and the arithmetic that goes through it.
# A new number type joins in by adding `promote_rule` methods and a constructor.

const SmallSigned = Union{Int8,Int16,Int32}
const SmallUnsigned = Union{UInt8,UInt16,UInt32}
const BitSigned64 = Union{Int8,Int16,Int32,Int64}
const BitUnsigned64 = Union{UInt8,UInt16,UInt32,UInt64}
const BitSigned = Union{BitSigned64,Int128}
const BitUnsigned = Union{BitUnsigned64,UInt128}
const BitInteger64 = Union{BitSigned64,BitUnsigned64}
const BitInteger = Union{BitSigned,BitUnsigned}
const HardwareFloat = Union{Float32,Float64}
const IEEEFloat = Union{Float16,Float32,Float64}
const HWReal = Union{BitInteger64,HardwareFloat}

const BitSigned64_types = (Int8, Int16, Int32, Int64)
const BitUnsigned64_types = (UInt8, UInt16, UInt32, UInt64)
const BitSigned_types = (BitSigned64_types..., Int128)
const BitUnsigned_types = (BitUnsigned64_types..., UInt128)
const BitInteger64_types = (BitSigned64_types..., BitUnsigned64_types...)
const BitInteger_types = (BitSigned_types..., BitUnsigned_types...)

"Declares the type to which two types promote. One argument order is enough."
promote_rule(::Type, ::Type) = Union{}
promote_rule(::Type{Any}, ::Type) = Any
promote_rule(::Type{Bool}, ::Type{T}) where {T<:Number} = T

# The machine types form one ladder, on which the higher rung wins.
let lower = Type{Int8}
    for T in (UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Int128, UInt128, Float16, Float32, Float64)
        @eval promote_rule(::Type{$T}, ::$lower) = $T
        lower = Union{lower,Type{T}}
    end
end

"A type that can hold values of all the given types, as `promote_rule` decides."
promote_type() = Union{}
promote_type(T) = T
promote_type(A, B, C, others...) = afoldl(promote_type, A, B, C, others...)
promote_type(::Type{T}, ::Type{T}) where {T} = T
function promote_type(::Type{A}, ::Type{B}) where {A,B}
    A === Union{} && return B
    B === Union{} && return A
    return promote_result(A, B, promote_rule(A, B), promote_rule(B, A))
end

promote_result(::Type, ::Type, ::Type{X}, ::Type{Y}) where {X,Y} = promote_type(X, Y)
promote_result(::Type{A}, ::Type{B}, ::Type{Union{}}, ::Type{Union{}}) where {A,B} = typejoin(A, B)

promote_typeof(x) = typeof(x)
promote_typeof(x, y) = promote_type(typeof(x), typeof(y))
promote_typeof(x, y, z) = promote_type(promote_type(typeof(x), typeof(y)), typeof(z))
promote_typeof(::T, ::T, ::T, ::T, ::T...) where {T} = T
promote_typeof(w, x, y, z, others...) = afoldl(_promote_with_value, promote_typeof(w, x, y), z, others...)
_promote_with_value(::Type{T}, x) where {T} = promote_type(T, typeof(x))

"The arguments converted to their common type, as a tuple."
promote() = ()
promote(x) = (x,)
promote(x::T, y::T) where {T} = (x, y)
function promote(x, y)
    T = promote_type(typeof(x), typeof(y))
    a = convert(T, x)
    b = convert(T, y)
    typeof(a) === typeof(x) && typeof(b) === typeof(y) && _throw_unchanged((x, y))
    return (a, b)
end
promote(x::T, y::T, z::T, others::T...) where {T} = (x, y, z, others...)
function promote(x, y, z, others...)
    given = (x, y, z, others...)
    converted = _convert_each(promote_typeof(given...), given...)
    typeof(converted) === typeof(given) && _throw_unchanged(given)
    return converted
end

_convert_each(::Type) = ()
_convert_each(::Type{T}, x, others...) where {T} = (convert(T, x), _convert_each(T, others...)...)

@noinline _throw_unchanged(values::Tuple) =
    error("promotion of types ", join(map(x -> string(typeof(x)), values), ", ", " and "), " failed to change any arguments")
@noinline no_op_err(name, T) = error(name, " not defined for ", T)

# Reaching the same-type method means that the type lacks the operation; promoting again would never end.
for (op, S) in ((:+, Number), (:-, Number), (:*, Number), (:/, Number), (:^, Number), (:<, Real),
                (:rem, Real), (:mod, Real), (:&, Integer), (:|, Integer), (:xor, Integer))
    @eval $op(x::$S, y::$S) = $op(promote(x, y)...)
    @eval $op(x::T, y::T) where {T<:$S} = no_op_err($op, T)
end

<=(x::Real, y::Real) = <=(promote(x, y)...)
<=(x::T, y::T) where {T<:Real} = (x == y) | (x < y)
==(x::Number, y::Number) = ==(promote(x, y)...)
==(x::T, y::T) where {T<:Number} = x === y
isless(x::Real, y::Real) = x < y

max(x::Real, y::Real) = max(promote(x, y)...)
min(x::Real, y::Real) = min(promote(x, y)...)
minmax(x::Real, y::Real) = minmax(promote(x, y)...)
max(x::T, y::T) where {T<:Real} = Core.ifelse(y < x, x, y)
min(x::T, y::T) where {T<:Real} = Core.ifelse(y < x, y, x)
minmax(x::T, y::T) where {T<:Real} = y < x ? (y, x) : (x, y)

"`x * y + z` with a single rounding."
fma(x::Number, y::Number, z::Number) = fma(promote(x, y, z)...)
fma(x::T, y::T, z::T) where {T<:Number} = x isa Integer ? x * y + z : no_op_err(fma, T)

"`x * y + z`."
muladd(x, y, z) = x * y + z
muladd(x::Number, y::Number, z::Number) = muladd(promote(x, y, z)...)
muladd(x::T, y::T, z::T) where {T<:Number} = x * y + z
