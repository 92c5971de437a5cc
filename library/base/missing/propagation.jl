# The methods that take `missing`, and the types that have room for it.
# Logic is three-valued: `missing & false` is `false`, and `missing | true` is `true`.

"Whether `x` is `missing`."
ismissing(x) = x === missing

show(io::IO, ::Missing) = print(io, "missing")

"The type `T` without `Missing`."
nonmissingtype(::Type{T}) where {T} = typesplit(T, Missing)

_without_absent(::Type{T}) where {T} = typesplit(typesplit(T, Missing), Nothing)

function _promote_beside(::Type{Absent}, ::Type{T}, ::Type{S}) where {Absent,T,S}
    present = typesplit(T, Absent)
    present >: T && return Any
    present === Union{} && return Union{Absent,S}
    return Union{Absent,promote_type(present, typesplit(S, Absent))}
end
promote_rule(::Type{T}, ::Type{S}) where {T>:Nothing,S} = _promote_beside(Nothing, T, S)
promote_rule(::Type{T}, ::Type{S}) where {T>:Missing,S} = _promote_beside(Missing, T, S)
promote_rule(::Type{T}, ::Type{S}) where {T>:Union{Missing,Nothing},S} =
    T === Any ? Any : Union{Missing,Nothing,promote_type(_without_absent(T), _without_absent(S))}

convert(::Type{T}, x) where {T>:Missing} = x isa T ? x : _convert_present(nonmissingtype(T), x)
convert(::Type{T}, x::T) where {T>:Missing} = x
convert(::Type{T}, x) where {T>:Union{Missing,Nothing}} = x isa T ? x : _convert_present(_without_absent(T), x)
convert(::Type{T}, x::T) where {T>:Union{Missing,Nothing}} = x
_convert_present(::Type{T}, x) where {T} = T === Union{} ? error("cannot convert a value to missing for assignment") : convert(T, x)

for op in (:(==), :<, :min, :max)
    @eval $op(::Missing, ::Missing) = missing
    @eval $op(::Missing, ::Any) = missing
    @eval $op(::Any, ::Missing) = missing
end
isequal(::Missing, ::Missing) = true
isequal(::Missing, ::Any) = false
isequal(::Any, ::Missing) = false
isless(::Missing, ::Missing) = false
isless(::Missing, ::Any) = false
isless(::Any, ::Missing) = true
isapprox(::Missing, ::Missing; keywords...) = missing
isapprox(::Missing, ::Any; keywords...) = missing
isapprox(::Any, ::Missing; keywords...) = missing
isunordered(::Missing) = true

for f in (:!, :~, :+, :-, :*, :&, :|, :xor, :zero, :one, :oneunit, :isfinite, :isinf, :isnan, :isodd, :iseven, :isinteger, :isreal,
          :iszero, :ispow2, :transpose, :adjoint, :float, :complex, :conj, :abs, :abs2, :real, :imag, :sign, :inv, :exponent, :sqrt,
          :cbrt, :fourthroot, :exp, :exp2, :exp10, :expm1, :log, :log2, :log10, :log1p, :sin, :cos, :tan, :asin, :acos, :atan, :sinh,
          :cosh, :tanh, :asinh, :acosh, :atanh, :deg2rad, :rad2deg)
    @eval $f(::Missing) = missing
end
clamp(::Missing, low, high) = missing

for f in (:+, :-, :*, :/, :^, :div, :fld, :cld, :mod, :rem, :atan, :hypot, :log)
    @eval $f(::Missing, ::Missing) = missing
    @eval $f(::Missing, ::Number) = missing
    @eval $f(::Number, ::Missing) = missing
end
div(::Missing, ::Union{Missing,Number}, ::RoundingMode) = missing
div(::Number, ::Missing, ::RoundingMode) = missing
*(::Missing, ::Union{AbstractString,AbstractChar}) = missing
*(::Union{AbstractString,AbstractChar}, ::Missing) = missing

for op in (:&, :|, :xor)
    @eval $op(::Missing, ::Missing) = missing
    @eval $op(::Missing, ::Integer) = missing
    @eval $op(x::Integer, ::Missing) = $op(missing, x)
end
(&)(::Missing, flag::Bool) = flag ? missing : false
(|)(::Missing, flag::Bool) = flag ? true : missing

for f in (:zero, :one, :oneunit)
    @eval $f(::Type{T}) where {T>:Missing} = T === Missing ? missing : T === Any ? throw(MethodError($f, (Any,))) : $f(nonmissingtype(T))
end
for f in (:float, :complex)
    @eval $f(::Type{T}) where {T>:Missing} =
        T === Missing ? Missing : T === Any ? throw(MethodError($f, (Any,))) : Union{Missing,$f(nonmissingtype(T))}
end

round(::Missing, ::RoundingMode=RoundNearest; keywords...) = missing
function round(::Type{T}, ::Missing, ::RoundingMode=RoundNearest) where {T}
    T >: Missing && return missing
    throw(MissingException("cannot convert a missing value to type $T: use Union{$T, Missing} instead"))
end
round(::Type{T}, x::Real, mode::RoundingMode=RoundNearest) where {T>:Missing} = round(_checked_remainder(T, Missing), x, mode)
for (f, mode) in ((:trunc, RoundToZero), (:floor, RoundDown), (:ceil, RoundUp))
    @eval $f(::Missing; keywords...) = missing
    @eval $f(::Type{T}, ::Missing) where {T} = round(T, missing)
    @eval $f(::Type{T}, x::Real) where {T>:Missing} = round(T, x, $mode)
end

"The first argument that is not `missing`, or `missing` if there is none."
coalesce() = missing
coalesce(x, others...) = x === missing ? coalesce(others...) : x

"Like `coalesce`, but evaluates no argument after the first that is not `missing`."
macro coalesce(candidates...)
    result = missing
    for candidate in reverse(candidates)
        result = :(let value = $(esc(candidate))
            value === missing ? $result : value
        end)
    end
    return result
end
