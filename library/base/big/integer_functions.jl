# Powers, divisors, factorials and digits of `BigInt`s.
# Each has a better algorithm than the one that serves any `Integer`.

function _big_power(x::BigInt, n::Integer)
    (n < 0 || -1 <= x <= 1) && return power_by_squaring(x, n)
    n > typemax(Int) && throw(OverflowError("exponent $n is too large and computation will overflow"))
    return BigInt(Core._big_power(x.data, Int(n)), nothing)
end
^(x::BigInt, n::Integer) = _big_power(x, n)
^(x::BigInt, n::BigInt) = _big_power(x, n)
^(x::BitInteger, n::BigInt) = _big_power(BigInt(x), n)

function powermod(x::Integer, n::Integer, m::BigInt)
    base = n < 0 ? invmod(big(x), m) : big(x)
    return mod(BigInt(Core._big_power_modulo(base.data, big(n).data, m.data), nothing), m)
end
powermod(x::Integer, n::Integer, m::T) where {T<:Union{Int128,UInt128}} = T(powermod(x, n, big(m)))

gcd(x::BigInt, y::BigInt) = BigInt(Core._big_gcd(x.data, y.data), nothing)
gcdx(x::BigInt, y::BigInt) = map(data -> BigInt(data, nothing), Core._big_extended_gcd(x.data, y.data))

isqrt(n::BigInt) = signbit(n) ? _throw_domain(n, "`x` must be non-negative.") : BigInt(Core._big_square_root(n.data), nothing)

# Halving keeps the two factors of each product about equally long.
function _product_between(low::Int, high::Int)
    high - low < 2 && return high < low ? BigInt(1) : high == low ? BigInt(low) : BigInt(low) * high
    middle = low + (high - low) >> 1
    return _product_between(low, middle) * _product_between(middle + 1, high)
end
function factorial(n::BigInt)
    signbit(n) && _throw_domain(n, "`n` must not be negative.")
    n > 100_000_000 && throw(OutOfMemoryError())
    return _product_between(2, Int(n))
end

function _integer_text(n::BigInt, base::Int, pad::Int)
    2 <= base <= 36 || return invoke(_integer_text, Tuple{Integer,Int,Int}, n, base, pad)
    numerals = iszero(n) ? "" : Core._big_digits(n.data, base)
    return string(signbit(n) ? "-" : "", "0"^max(pad - ncodeunits(numerals), 0), numerals)
end

function _count_digits(magnitude::BigInt, base::Integer)
    (iszero(magnitude) || base == 2) && return top_set_bit(magnitude)
    base <= 36 || return invoke(_count_digits, Tuple{Integer,Integer}, magnitude, base)
    return ncodeunits(Core._big_digits(magnitude.data, Int(base)))
end

function digits!(a::AbstractVector{T}, n::BigInt; base::Integer=10) where {T<:Integer}
    2 <= base <= 36 || return invoke(digits!, Tuple{AbstractVector{T},Integer}, a, n; base)
    numerals = Core._big_digits(n.data, Int(base))
    position = ncodeunits(numerals)
    for i in eachindex(a)
        a[i] = position > 0 ? flipsign(_digit_value(numerals[position], 36), n) : 0
        position -= 1
    end
    return a
end

function _from_numerals(::Type{BigInt}, numerals::AbstractString, base::Int, negative::Bool, text::AbstractString, raise::Bool)
    magnitude = base <= 36 ? BigInt(Core._big_from_digits(String(numerals), base), nothing) :
                foldl((total, c) -> total * base + _digit_value(c, base), numerals; init=BigInt(0))
    return negative ? -magnitude : magnitude
end
function parse(::Type{BigInt}, text::AbstractString; base::Union{Nothing,Integer}=nothing)
    n = tryparse(BigInt, text; base)
    return n === nothing ? throw(ArgumentError("invalid BigInt: $(repr(text))")) : n
end
