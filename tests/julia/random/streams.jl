using Random, Test

@test rand(Xoshiro(1234)) == 0.32597672886359486
@test rand(MersenneTwister(1234)) == 0.5908446386657102
Random.seed!(7)
drawn = rand(3)
@test drawn == rand(Xoshiro(7), 3)

rng = Xoshiro(1)
@test sort(unique(rand(rng, -2:2, 200))) == -2:2
@test rand(rng, Int8, 2, 3) isa Matrix{Int8} && rand(rng, (1, 2)) in (1, 2) && rand(rng, Set("ab")) in "ab"
@test 0 <= rand(rng, big(0):big(10)^30) <= big(10)^30
normal = randn(rng, 10_000)
@test abs(sum(normal)) < 400 && 9500 < sum(abs2, normal) < 10_500
@test isperm(randperm(rng, 20)) && sort(shuffle(rng, 1:9)) == 1:9 && length(randstring(rng, 5)) == 5
@test_throws ArgumentError rand(1:0)
@test randn(MersenneTwister(1234)) ≈ 0.8673472019512456
@test 9600 < sum(randexp(rng, 10_000)) < 10_400
