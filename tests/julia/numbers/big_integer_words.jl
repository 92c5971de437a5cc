# The kernels against one another and against `Int128`, on words that make carries run.
using Test, Random

const rng = Xoshiro(5)
word() = rand(rng, (UInt(0), UInt(1), typemax(UInt), UInt(1) << 63, rand(rng, UInt)))
number(words) = rand(rng, (-1, 1)) * foldl((n, _) -> n << 64 + word(), 1:words; init = big(0))

for _ in 1:60
    a, b = rand(rng, Int128) >> rand(rng, 2:70), rand(rng, Int128) >> rand(rng, 2:120) | 1
    places = rand(rng, 0:130)
    @assert all(op -> op(big(a), big(b)) == op(a, b), (+, -, div, rem, mod, &, |, xor, cmp, gcd))
    @assert big(a) >> places == a >> places && big(a) % UInt64 == a % UInt64 && big(a) * big(b) % Int128 == a * b
end

for _ in 1:60
    a, b, places = number(rand(rng, 0:24)), number(rand(rng, 1:20)), rand(rng, 0:200)
    @assert a + b - b == a && (a + b) * (a - b) == a^2 - b^2 && a << places == a * big(2)^places
    @assert a >> places == fld(a, big(2)^places) && parse(BigInt, string(a)) == a
    iszero(b) && continue
    q, r = divrem(a, b)
    @assert q * b + r == a && abs(r) < abs(b) && (q, r) == (div(a, b), rem(a, b))
    @assert div(7b - sign(b), b) == 6 && div(7b, b) == 7
end

@test -big(typemin(Int)) - 1 == typemax(Int) && -(-big(typemin(Int))) == typemin(Int)
@test powermod(big(-2), 3, big(5)) == 2 && gcdx(big(-12), big(0)) == (12, -1, 0)
