using Random, Test

struct Die
    sides::Int
end
Base.eltype(::Type{Die}) = Int
Random.rand(rng::AbstractRNG, ::Random.SamplerType{Die}) = Die(rand(rng, 4:20))
Random.rand(rng::AbstractRNG, die::Random.SamplerTrivial{Die}) = rand(rng, 1:die[].sides)

@test rand(Die, 3) isa Vector{Die}
@test rand(Die(1)) == 1 && rand(Die(1), 2) == [1, 1]
@test_throws MethodError rand(Symbol)
