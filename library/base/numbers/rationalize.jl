# From floats to fractions: exactly, or the simplest fraction within a tolerance.
# The search walks the continued fraction, with remainders that are computed without rounding.

"""
    rationalize([T=Int,] x; tol=eps(x))

The fraction of `T`s with the smallest terms that is within `tol` of `x`.
"""
rationalize(x::Real; keywords...) = rationalize(x isa Union{Integer,Rational} ? typeof(numerator(x)) : Int, x; keywords...)
rationalize(::Type{T}, x::AbstractFloat; tol::Real=eps(x)) where {T<:Integer} = rationalize(T, x, tol)
function rationalize(::Type{T}, x::Union{Integer,Rational}; tol::Real=0) where {T<:Integer}
    fits = !hastypemax(T) || typemin(T) <= numerator(x) <= typemax(T) && denominator(x) <= typemax(T)
    return fits && iszero(tol) ? Rational{T}(x) : rationalize(T, float(x), tol)
end

function rationalize(::Type{T}, x::AbstractFloat, tol::Real) where {T<:Integer}
    tol < 0 && throw(ArgumentError("negative tolerance $tol"))
    T <: Unsigned && x < 0 && throw(OverflowError("cannot negate unsigned number"))
    isnan(x) && return T(x) // one(T)
    isinf(x) && return unsafe_rational(T, x < 0 ? -1 : 1, 0)
    older = (zero(T), one(T))
    newer = (x < 0 ? -one(T) : one(T), zero(T))
    # The error of a convergent, times its denominator, is the remainder at its stage; `slack` is the tolerance on that scale.
    dividend, divisor = abs(x), one(x)
    older_slack, newer_slack = tol + zero(x), zero(tol + zero(x))
    while true
        remainder = rem(dividend, divisor)
        term = round((dividend - remainder) / divisor)
        slack = term * newer_slack + older_slack
        close_enough = remainder <= slack
        # A smaller last term may be close enough too.
        close_enough && !iszero(newer[2]) && (term = min(term, cld(dividend - older_slack, divisor + newer_slack)))
        next = _next_convergent(term, newer, older)
        next === nothing && return newer[1] // newer[2]
        close_enough && return next[1] // next[2]
        older, newer = newer, next
        dividend, divisor = divisor, remainder
        older_slack, newer_slack = newer_slack, slack
    end
end

# `nothing` if the terms do not fit.
function _next_convergent(term::AbstractFloat, newer::Tuple{T,T}, older::Tuple{T,T}) where {T<:Integer}
    isfinite(term) && (!hastypemax(T) || term <= typemax(T)) || return nothing
    top = _multiply_add(T(term), newer[1], older[1])
    bottom = _multiply_add(T(term), newer[2], older[2])
    return top === nothing || bottom === nothing ? nothing : (top, bottom)
end
function _multiply_add(a::T, b::T, c::T) where {T<:Integer}
    product, too_large = mul_with_overflow(a, b)
    total, too_far = add_with_overflow(product, c)
    return too_large | too_far ? nothing : total
end

function Rational{T}(x::AbstractFloat) where {T<:Integer}
    if T === BigInt && isfinite(x)
        top, power, direction = decompose(x)
        return ((big(top) * direction) << max(power, 0)) // (big(1) << max(-power, 0))
    end
    fraction = rationalize(T, x, 0)
    x == convert(typeof(x), fraction) || throw_inexacterror(:Rational, Rational{T}, x)
    return fraction
end
Rational(x::IEEEFloat) = Rational{Int}(x)
