# `convert` and its fallbacks, which assignments to fields, elements and typed variables call.
# Each area adds the methods for its own types.

"""
    convert(T, x)

`x` as a value of type `T`, without loss. It is `x` itself if that already is a `T`.
"""
convert(::Type{T}, x::T) where {T} = x
convert(::Type{Any}, x) = x
convert(::Type{Type}, x::Type) = x
convert(::Type{Union{}}, x) = throw(ArgumentError("cannot convert a value to Union{} for assignment"))
convert(::Type{T}, x) where {T>:Nothing} = isa(x, T) ? x : convert(_checked_remainder(T, Nothing), x)
convert(::Type{T}, x::T) where {T>:Nothing} = x
convert(::Type{Nothing}, ::Nothing) = nothing
convert(::Type{Nothing}, x) = error("cannot convert a value to nothing for assignment")

nonnothingtype(::Type{T}) where {T} = typesplit(T, Nothing)

function _checked_remainder(T::Type, absent::Type)
    rest = typesplit(T, absent)
    rest >: T && error("could not compute non-", lowercase(string(absent)), " type")
    rest
end

"""
    oftype(x, y)

Convert `y` to the type of `x`.
"""
oftype(x, y) = isa(y, typeof(x)) ? y : convert(typeof(x), y)::typeof(x)

"""
    Base.cconvert(T, x)

The object that `ccall` keeps alive while it passes `x` as the C type `T`.
"""
cconvert(::Type{T}, x) where {T} = isa(x, T) ? x : convert(T, x)
cconvert(::Type{<:Ptr}, x) = x

"""
    Base.unsafe_convert(T, x)

The C value of type `T` for the result of `cconvert`. It is valid only while that result is alive.
"""
unsafe_convert(::Type{T}, x::T) where {T} = x
