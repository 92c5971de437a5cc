using Test

@test collect(0.1:0.1:0.3) == [0.1, 0.2, 0.3]
@test collect(-0.3:0.1:0.3) == [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]
@test all(i -> (0:0.001:1)[i+1] == i / 1000, 0:1000)
@test collect(0.1f0:0.1f0:0.3f0) == [0.1f0, 0.2f0, 0.3f0]
@test repr(range(0, 1, length=11)) == "0.0:0.1:1.0"
@test reverse(0:0.1:0.3) == [0.3, 0.2, 0.1, 0.0]
@test (0:0.1:1)[2:3:8] == [0.1, 0.4, 0.7]
@test sum(0:0.1:1) == 5.5
@test 0.3 in 0:0.1:1 && !(0.35 in 0:0.1:1)
@test isempty(1.0:0.0)
@test (0:0.1:0.3) .* 10 == [0, 1, 2, 3]
let r = range(-sqrt(2), pi, length=1000)
    @test first(r) == -sqrt(2) && last(r) == Float64(pi)
end
@test collect(LinRange(1, 2, 3)) == [1, 1.5, 2]
@test_throws ArgumentError range(0, 1, length=1)
