using Test

@test 6 // -4 === -3 // 2
@test 1 // 2 + 1 // 3 === 5 // 6 && (2 // 3)^-2 === 9 // 4
@test 1 / 3 < 1 // 3 && 0.5 == 1 // 2 && hash(0.5) == hash(1 // 2)
@test round(5 // 2) === 2 // 1 && floor(Int, -1 // 2) === -1 && mod(7 // 2, 1) === 1 // 2
@test rationalize(0.1) === 1 // 10 && rationalize(Int8, Float64(pi)) == 22 // 7 && Rational(0.375) === 3 // 8
@test_throws OverflowError typemax(Int) // 1 + 1
@test_throws ArgumentError 0 // 0
