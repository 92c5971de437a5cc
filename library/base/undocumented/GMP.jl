# The module in which Julia code looks for `BigInt`, and the functions of the GMP library that packages call.
# An operation that overwrites takes its destination first, and with one operand fewer uses it as the first operand too.

"The home of `BigInt`."
module GMP
import Base: BigInt, runtime_entry
export BigInt

const libgmp = "libgmp.so.10"
const Limb = UInt64
const BITS_PER_LIMB = 64
ispos(n::BigInt) = n > 0
isneg(n::BigInt) = n < 0

"Operations that store their result in an existing `BigInt`."
module MPZ
const mpz_t = Ref{BigInt}

set!(destination::BigInt, value::Integer) = (setfield!(destination, :data, getfield(big(value), :data)); destination)
const set_si! = set!
const set_ui! = set!
set(value::Integer) = set!(BigInt(), value)

for (name, op) in ((:add, +), (:add_ui, +), (:sub, -), (:sub_ui, -), (:mul, *), (:mul_si, *), (:mul_ui, *), (:tdiv_q, div),
                   (:tdiv_r, rem), (:fdiv_q, fld), (:fdiv_r, mod), (:cdiv_q, cld), (:gcd, gcd), (:lcm, lcm), (:pow_ui, ^),
                   (:mul_2exp, <<), (:fdiv_q_2exp, >>), (:and, &), (:ior, |), (:xor, xor))
    in_place = Symbol(name, :!)
    @eval $in_place(destination::BigInt, a::BigInt, b::Integer) = set!(destination, $op(a, b))
    @eval $in_place(destination::BigInt, b::Integer) = set!(destination, $op(destination, b))
end
neg!(destination::BigInt, a::BigInt = destination) = set!(destination, -a)
com!(destination::BigInt, a::BigInt = destination) = set!(destination, ~a)
sqrt!(destination::BigInt, a::BigInt = destination) = set!(destination, isqrt(a))
tdiv_qr!(quotient::BigInt, remainder::BigInt, a::BigInt, b::BigInt) = map(set!, (quotient, remainder), divrem(a, b))
sizeinbase(n::BigInt, base::Integer) = ndigits(n; base)
tstbit(n::BigInt, bit::Integer) = isodd(n >> bit)
end

# The integer part of the `n`th root, by Newton's method from above.
function root(x::BigInt, n::Integer)
    x < 0 && return isodd(n) ? -root(-x, n) : throw(DomainError(x, "an even root of a negative number is not real"))
    (x <= 1 || n == 1) && return x
    guess = big(1) << cld(ndigits(x; base = 2), n)
    while (better = ((n - 1) * guess + x ÷ guess^(n - 1)) ÷ n) < guess
        guess = better
    end
    guess
end

is_perfect_power(x::BigInt) = abs(x) <= 1 || any(n -> (x > 0 || isodd(n)) && root(x, n)^n == x, 2:ndigits(x; base = 2))

function kronecker(a::Integer, n::Integer)
    iszero(n) && return Int(abs(a) == 1)
    iseven(a) && iseven(n) && return 0
    twos = trailing_zeros(n)
    sign = (n < 0 && a < 0) ⊻ (isodd(twos) && mod(a, 8) in (3, 5)) ? -1 : 1
    bottom = abs(big(n)) >> twos
    top = mod(a, bottom)
    while !iszero(top)
        twos = trailing_zeros(top)
        top >>= twos
        (isodd(twos) && (bottom & 7) in (3, 5)) ⊻ (top & 3 == 3 && bottom & 3 == 3) && (sign = -sign)
        top, bottom = bottom % top, top
    end
    isone(bottom) ? sign : 0
end

primes_to(limit::Integer) = foldl((found, k) -> all(p -> k % p != 0, Iterators.takewhile(p -> p * p <= k, found)) ?
    push!(found, k) : found, 2:Int(limit); init = Int[])

# The test of Miller and Rabin. It is certain below 2^64, where the first twelve primes are enough as witnesses.
function is_probably_prime(n::BigInt, rounds::Integer)
    small = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
    any(p -> n % p == 0, small) && return n in small
    n < 41^2 && return n > 1
    twos = trailing_zeros(n - 1)
    function passes(witness::Integer)
        x = powermod(big(witness), (n - 1) >> twos, n)
        isone(x) && return true
        for _ in 1:twos
            x == n - 1 && return true
            x = x * x % n
        end
        false
    end
    all(passes, small) && (n <= typemax(UInt64) || all(k -> passes(2 + hash(n, UInt(k)) % (n - 3)), 1:rounds))
end

# The Fibonacci numbers `n` and `n + 1`, by doubling.
function fibonacci_pair(n::Integer)
    iszero(n) && return big(0), big(1)
    a, b = fibonacci_pair(n >> 1)
    even, odd = a * (2b - a), a * a + b * b
    isodd(n) ? (odd, even + odd) : (even, odd)
end

multifactorial(n::Integer, step::Integer) = prod(big, Int(n):-Int(step):1; init = big(1))

# An argument of C type `mpz_t` is a `BigInt` or a reference to one.
operand(x) = x isa Ref ? x[] : x
store!(destination, value::Integer) = (MPZ.set!(operand(destination), value); nothing)

const OVERWRITING = (set = identity, set_si = identity, set_ui = identity, neg = -, abs = abs, add = +, add_ui = +, sub = -,
    sub_ui = -, mul = *, mul_si = *, mul_ui = *, tdiv_q = div, tdiv_r = rem, fdiv_q = fld, fdiv_r = mod, divexact = div,
    divexact_ui = div, gcd = gcd, lcm = lcm, pow_ui = ^, powm = powermod, mul_2exp = <<, fdiv_q_2exp = >>, sqrt = isqrt,
    bin_ui = (n, k) -> binomial(n, big(k)), fac_ui = n -> factorial(big(n)), var"2fac_ui" = n -> multifactorial(n, 2),
    mfac_uiui = multifactorial, primorial_ui = n -> prod(big, primes_to(n); init = big(1)), fib_ui = n -> fibonacci_pair(n)[1],
    lucnum_ui = n -> ((a, b) = fibonacci_pair(n); 2b - a),
    nextprime = n -> first(k for k in Iterators.countfrom(max(n, 1) + 1) if is_probably_prime(k, 25)))

const ANSWERING = (jacobi = kronecker, legendre = kronecker, kronecker = kronecker, kronecker_si = kronecker,
    si_kronecker = kronecker, cmp = cmp, perfect_power_p = is_perfect_power, perfect_square_p = n -> n >= 0 && isqrt(n)^2 == n,
    divisible_p = (n, d) -> iszero(n % d), divisible_ui_p = (n, d) -> iszero(n % d),
    probab_prime_p = (n, rounds) -> is_probably_prime(abs(n), rounds))

for (name, f) in pairs(OVERWRITING)
    @eval runtime_entry(::Val{$(QuoteNode(Symbol(:__gmpz_, name)))}, destination, operands...) =
        store!(destination, $f(map(operand, operands)...))
end
for (name, f) in pairs(ANSWERING)
    @eval runtime_entry(::Val{$(QuoteNode(Symbol(:__gmpz_, name)))}, operands...) = Cint($f(map(operand, operands)...))
end

function runtime_entry(::Val{:__gmpz_root}, destination, x, n::Integer)
    value = root(operand(x), n)
    is_exact = value^n == operand(x)
    store!(destination, value)
    Cint(is_exact)
end

function runtime_entry(::Val{:__gmpz_rootrem}, destination, remainder, x, n::Integer)
    value = root(operand(x), n)
    store!(remainder, operand(x) - value^n)
    store!(destination, value)
end

function runtime_entry(::Val{:__gmpz_import}, destination, count::Integer, order, size, endian, nails::Integer, word)
    count == 1 && nails == 0 && operand(word) isa Integer || error("`mpz_import` is supported only for one whole word")
    store!(destination, unsigned(operand(word)))
    Cint(0)
end
end
