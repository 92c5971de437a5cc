# Random numbers beyond `rand` and `randn`: generators, seeding, shuffling and random strings.
# The protocol and the default generator are in `base/random`.

"Random number generators, and random permutations, subsequences and strings."
module Random

import Base: rand, randn, rand!, randn!, randn_unlikely, seed!, default_rng, make_seed, gentype, AbstractRNG, Xoshiro, TaskLocalRNG,
    Sampler, SamplerType, SamplerTrivial, SamplerSimple, Repetition

export rand!, randn!, randexp, randexp!, bitrand, randstring, randsubseq, randsubseq!, shuffle, shuffle!, randperm, randperm!,
    randcycle, randcycle!, AbstractRNG, MersenneTwister, RandomDevice, TaskLocalRNG, Xoshiro

const GLOBAL_RNG = TaskLocalRNG()

"The operating system's randomness, which cannot be seeded."
struct RandomDevice <: AbstractRNG end
rand(::RandomDevice, ::SamplerType{UInt64}) = Core._system_random()
seed!(device::RandomDevice) = device

Base.broadcastable(rng::AbstractRNG) = Ref(rng)

include("mersenne_twister.jl")
include("sequences.jl")
include("exponential.jl")
include("bit_samplers.jl")

end
