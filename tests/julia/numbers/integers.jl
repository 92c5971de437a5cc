using Test

@test 0x01 + 1 === 2 && Int8(127) + Int8(1) === Int8(-128) && -1 < 0x00 && true + true === 2
@test (div(-7, 2), fld(-7, 2), cld(-7, 2), rem(-7, 2), mod(-7, 2), div(7, 2, RoundNearest)) === (-3, -4, -3, -1, 1, 4)
@test 0x01 << UInt(3) === 0x08 && -8 >> 1 === -4 && 1 << -1 === 0 && true << 2 === 4 && -1 % Unsigned === typemax(UInt)
@test ndigits(typemax(UInt64)) == 20 && ndigits(999) == 3 && ndigits(1000) == 4 && digits(-12) == [-2, -1]
@test string(-5; base=2, pad=4) == "-0101" && string(typemax(UInt64)) == "18446744073709551615" && string(0; pad=0) == ""
@test gcdx(240, 46) == (2, -9, 47) && invmod(3, 7) == 5 && powermod(3, 200, 1000) == 1 && binomial(60, 30) == 118264581564861424
@test !isapprox(typemin(Int), 0) && 2^53 + 1 > 2.0^53
@test_throws InexactError UInt8(256)
@test_throws OverflowError Base.checked_mul(typemax(Int), 2)
@test_throws DomainError 2^(-1 + 0)
