# Divisors, modular inverses, factorials and the digits of integers.
# These work on any `Integer`, and throw `OverflowError` rather than wrap round.

"The greatest common divisor, which is never negative."
function gcd(a::T, b::T) where {T<:Integer}
    while !iszero(b)
        a, b = b, rem(a, b)
    end
    return checked_abs(a)
end
function gcd(a::T, b::T) where {T<:BitInteger}
    iszero(a) && return checked_abs(b)
    iszero(b) && return checked_abs(a)
    twos = trailing_zeros(a | b)
    u = uabs(a) >> trailing_zeros(a)
    v = uabs(b)
    while !iszero(v)
        v >>= trailing_zeros(v)
        u, v = min(u, v), max(u, v) - min(u, v)
    end
    result = (u << twos) % T
    signbit(result) && _throw_gcd_overflow(a, b)
    return result
end
@noinline _throw_gcd_overflow(a, b) = throw(OverflowError("gcd($a, $b) overflows"))

"The least common multiple, which is never negative."
lcm(a::T, b::T) where {T<:Integer} = iszero(a) || iszero(b) ? zero(a) : checked_abs(checked_mul(a, div(b, gcd(b, a))))

for op in (:gcd, :lcm)
    @eval begin
        $op(a::Integer) = checked_abs(a)
        $op(a::Unsigned, b::Signed) = $op(promote(a, abs(b))...)
        $op(a::Signed, b::Unsigned) = $op(promote(abs(a), b)...)
        $op(a::Real, b::Real) = $op(promote(a, b)...)
        $op(a::T, b::T) where {T<:Real} = throw(MethodError($op, (a, b)))
        $op(a::Real, b::Real, c::Real, others::Real...) = afoldl($op, a, b, c, others...)
    end
end
gcd(values::AbstractArray{T}) where {T<:Real} = foldl(gcd, values; init=zero(T))
lcm(values::AbstractArray{T}) where {T<:Real} = isempty(values) ? one(T) : lcm(foldl(lcm, values))

"`(d, u, v)` where `d` is the greatest common divisor of `a` and `b`, and `u*a + v*b == d`."
gcdx(a::Real, b::Real) = gcdx(promote(a, b)...)
gcdx(a::BitSigned, b::BitUnsigned) = _gcdx_mixed(a, b)
gcdx(a::BitUnsigned, b::BitSigned) = _gcdx_mixed(a, b)
gcdx(a::T, b::T) where {T<:Real} = throw(MethodError(gcdx, (a, b)))
function gcdx(a::T, b::T) where {T<:Integer}
    row = (a, one(T), zero(T))
    below = (b, zero(T), one(T))
    while !iszero(below[1])
        q = div(row[1], below[1])
        row, below = below, (row[1] - q * below[1], row[2] - q * below[2], row[3] - q * below[3])
    end
    return row[1] < 0 ? (-row[1], -row[2], -row[3]) : row
end

function _gcdx_mixed(a::BitInteger, b::BitInteger)
    T = promote_typeof(a, b)
    W = signed(widen(T))
    return map(n -> n % T, gcdx(W(a), W(b)))
end

"The `y` for which `mod(n * y, m) == mod(1, m)`."
function invmod(n::Integer, m::Integer)
    iszero(m) && _throw_domain(m, "`m` must not be 0.")
    T = promote_typeof(n, m)
    # The coefficients can be negative, so unsigned and extreme values need a wider signed type.
    W = T <: BitInteger ? signed(widen(T)) : T
    R = typeof(mod(one(T), m))
    return T <: BitSigned && n >= 0 && m > 0 ? _inverse_in(T, n, m) % R : _inverse_in(W, n, m) % R
end
function _inverse_in(::Type{W}, n::Integer, m::Integer) where {W<:Integer}
    divisor, coefficient, _ = gcdx(W(n), W(m))
    isone(divisor) || throw(DomainError((n, m), "Greatest common divisor is $divisor."))
    return mod(coefficient, W(m))
end

"The largest integer whose square is at most `n`."
isqrt(n::Integer) = oftype(n, trunc(sqrt(n)))
function isqrt(n::Union{Int64,UInt64,Int128,UInt128})
    root = unsafe_trunc(typeof(n), sqrt(n))
    n < 4503599627370496 && return root
    root = (root + div(n, root)) >> 1
    return root > div(n, root) ? root - one(n) : root
end

"The product of the integers from 1 to `n`."
function factorial(n::Integer)
    n < 0 && _throw_domain(n, "`n` must not be negative.")
    if n isa BitInteger && n > (n isa UInt128 ? 34 : n isa Int128 ? 33 : 20)
        throw(OverflowError("$n is too large to look up in the table; consider using `factorial(big($n))` instead"))
    end
    product = one(n isa NarrowInteger ? 1 : n)
    for factor in 2:Int(n)
        product *= oftype(product, factor)
    end
    return product
end

"The number of ways to choose `k` of `n` things, extended to negative and non-integer `n`."
binomial(n::Integer, k::Integer) = binomial(promote(n, k)...)
function binomial(n::T, k::T) where {T<:Integer}
    (k < 0 || 0 <= n < k) && return zero(T)
    top = n < 0 ? k - n - one(T) : n
    count = min(k, top - k)
    count > typemax(Int) && throw(OverflowError("binomial($n, $k) overflows"))
    result = one(T)
    for i in one(T):count
        if T <: BitInteger
            product, overflowed = mul_with_overflow(result, top - count + i)
            overflowed || (result = div(product, i); continue)
        end
        next = div(widemul(result, top - count + i), i)
        result = next % T
        result == next || throw(OverflowError("binomial($n, $k) overflows"))
    end
    return n < 0 && isodd(k) ? -result : result
end
function binomial(x::Number, k::Integer)
    result = one(x) / one(k)
    k < 0 && return zero(result)
    for i in 1:k
        result *= (x - (i - 1)) / i
    end
    return result
end

"The number of digits of `n` in a base, and at least `pad`."
ndigits(n::Integer; base::Integer=10, pad::Integer=1) = max(Int(pad), ndigits0z(n, base))

function ndigits0z(n::Integer, base::Integer=10)
    -1 <= base <= 1 && _throw_domain(base, "The base must not be in `[-1, 0, 1]`.")
    base > 0 && return _count_digits(uabs(n), base)
    count = 0
    remaining = n isa Unsigned ? big(n) : n
    while !iszero(remaining)
        remaining = cld(remaining, base)
        count += 1
    end
    return count
end
function _count_digits(magnitude::Integer, base::Integer)
    count = 0
    while !iszero(magnitude)
        magnitude = oftype(magnitude, div(magnitude, base))
        count += 1
    end
    return count
end
function _count_digits(magnitude::BitUnsigned64, base::Int)
    count = 0
    limit = UInt64(1)
    while limit <= magnitude
        count += 1
        limit, overflowed = checked_umul_int(limit, base % UInt64)
        overflowed && break
    end
    return count
end

"The digits of `n` in a base, lowest first, padded with zeros to `pad` digits."
digits(n::Integer; base::Integer=10, pad::Integer=1) = digits(typeof(base), n; base=base, pad=pad)
digits(::Type{T}, n::Integer; base::Integer=10, pad::Integer=1) where {T<:Integer} =
    digits!(Vector{T}(undef, ndigits(n; base=base, pad=pad)), n; base=base)

"Fills `a` with the digits of `n`, lowest first."
function digits!(a::AbstractVector{T}, n::Integer; base::Integer=10) where {T<:Integer}
    2 <= abs(base) || _throw_domain(base, "base must be ≥ 2 or ≤ -2")
    T <: Union{BitInteger,Bool} && abs(base) - 1 > typemax(T) && throw(ArgumentError("type $T too small for base $base"))
    base < 0 && n isa Unsigned && return digits!(a, big(n); base=base)
    for i in eachindex(a)
        # Division by a constant is several times faster.
        if base == 10
            a[i] = rem(n, 10)
            n = oftype(n, div(n, 10))
        else
            a[i] = base > 0 ? rem(n, base) : mod(n, -base)
            n = oftype(n, base > 0 ? div(n, base) : cld(n, base))
        end
    end
    return a
end
