using Test

@test 1:2:10 === 1:2:9
@test length(typemin(Int):typemax(Int):typemax(Int)) == 3
@test length(Int8(-128):Int8(127)) === 256
@test collect(10:-3:1) == [10, 7, 4, 1]
@test isempty(1:-1:2) && last(5:2) == 4
@test reverse(1:4) === 4:-1:1
@test (10:10:100)[2:2:6] === 20:20:60
@test 7 in 1:3:10 && !(8 in 1:3:10) && 2.0 in 1:3
@test intersect(1:3:30, 2:4:40) == 10:12:22
@test sum(1:100) == 5050
@test collect('a':2:'e') == ['a', 'c', 'e']
@test collect(0x01:0x02:0x06) == [0x01, 0x03, 0x05]
@test range(1; length=3) === 1:3
@test range(; stop=10, step=2, length=3) === 6:2:10
@test (1:3) .* 2 == 2:2:6 && (1:3) .+ 1 === 2:4 && (1:3) + (1:3) == 2:2:6
@test collect(big(1):big(3)) == [1, 2, 3]
@test collect(0:1//2:1) == [0, 1 // 2, 1]
@test_throws ArgumentError 1:0:2
@test_throws BoundsError (1:3)[4]
