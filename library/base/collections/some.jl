# Values that may be absent: `nothing`, and `Some` for the case in which
# `nothing` is itself a value that can be present.

"""
    Some(x)

Marks `x` as present, even when it is `nothing`. `something` unwraps it.
"""
struct Some{T}
    value::T
end
Some(::Type{T}) where {T} = Some{Type{T}}(T)

convert(::Type{Some{T}}, s::Some{T}) where {T} = s
convert(::Type{Some{T}}, s::Some) where {T} = Some{T}(convert(T, s.value))
promote_rule(::Type{Some{T}}, ::Type{Some{S}}) where {T,S<:T} = Some{T}

"""
    isnothing(x)

Whether `x` is `nothing`.
"""
isnothing(x) = x === nothing

notnothing(x) = x === nothing ? _throw_argument("nothing passed to notnothing") : x

"""
    something(values...)

The first argument that is not `nothing`, unwrapped if it is a `Some`.
"""
something() = _throw_argument("No value arguments present")
something(x, others...) = x
something(s::Some, others...) = s.value
something(::Nothing, others...) = something(others...)

"""
    @something(values...)

Like `something`, but evaluates an argument only if all before it were `nothing`.
"""
macro something(candidates...)
    chain = nothing
    for candidate in reverse(candidates)
        chain = :(let value = $(esc(candidate))
            value === nothing ? $chain : value
        end)
    end
    :(something($chain))
end
