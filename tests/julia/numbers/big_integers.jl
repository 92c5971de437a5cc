using Test

@test string(factorial(big(25))) == "15511210043330985984000000"
@test big(typemax(Int)) + 1 == big"9223372036854775808" && -big(2)^63 == typemin(Int) && div(big(typemin(Int)), -1) == big(2)^63
@test divrem(-big(10)^30 - 7, 10) == (-big(10)^29, -7) && mod(-big(10)^30 - 7, 10) == 3
@test -big(2)^64 >> 64 == -1 && (big(2)^100 - 1) & 255 == 255 && (-big(2)^64 - 1) % UInt8 == 0xff
@test Int128(big(typemin(Int128))) === typemin(Int128) && big(typemax(UInt64)) == typemax(UInt64)
@test Float64(big(2)^80 + 1) == 2.0^80 && big(2)^80 + 1 > 2.0^80 && hash(big(2)^80) == hash(2.0^80)
@test powermod(2, big(10)^30, big(1_000_000_007)) == powermod(2, Int(big(10)^30 % 1_000_000_006), 1_000_000_007)
@test isqrt(big(10)^40 - 1) == big(10)^20 - 1 && gcd(big(6)^50, big(4)^20) == big(2)^40
@test sum(digits(big(2)^1000)) == 1366 && binomial(big(100), 50) == big"100891344545564193334812497256"
@test_throws InexactError Int(big(2)^63)
@test_throws DivideError div(big(2)^70, 0)
@test_throws OutOfMemoryError big(3)^(2^40)
