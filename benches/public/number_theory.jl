# Divisors, modular powers, digits and fractions.
is_prime(n) = n == 2 || isodd(n) && all(d -> n % d != 0, 3:2:isqrt(n))

function work()
    primes = count(is_prime, 2:500_000)
    coprime = count(gcd(a, b) == 1 for a in 1:700, b in 1:700)
    powers = sum(powermod(a, 1_000_001, 1_000_000_007) for a in 1:50_000)
    digit_total = sum(n -> sum(digits(n)), 1:300_000)
    fractions = sum(numerator(a // (a + 1) + 1 // (a + 7)) for a in 1:200_000)
    return primes + coprime + powers + digit_total + fractions
end
