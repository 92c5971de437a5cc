# Saito and Matsumoto's double-precision Mersenne Twister, dSFMT-19937, whose state is floats from 1 up to 2.
# A seed gives the same single `Float64`s as in Julia; the streams of other types differ.

# The state is this many words, and then two more that carry over from one pair of words to the next.
const STATE_WORDS = 382

"""
    MersenneTwister([seed])

A generator with a period of 2^19937 - 1. Without a seed, it starts from the system's randomness.
"""
mutable struct MersenneTwister <: AbstractRNG
    seed::Vector{UInt32}
    state::Vector{UInt64}
    used::Int
end
MersenneTwister(seed=nothing) = seed!(MersenneTwister(UInt32[], UInt64[], 0), seed)

seed!(rng::MersenneTwister) = seed!(rng, rand(RandomDevice(), UInt32, 4))
seed!(rng::MersenneTwister, seed::Integer) = seed!(rng, make_seed(seed))
function seed!(rng::MersenneTwister, seed::Vector{UInt32})
    halves = spread_seed(seed, 2 * (STATE_WORDS + 2))
    state = [UInt64(halves[i]) | UInt64(halves[i+1]) << 32 for i in 1:2:length(halves)]
    for i in 1:STATE_WORDS
        state[i] = state[i] & 0x000fffffffffffff | 0x3ff0000000000000
    end
    # The period is full only if this parity is odd.
    parity = xor(xor(state[end-1], 0x90014964b32f4329) & 0x3d84e1ac0dc82880, xor(state[end], 0x3b8d12ac548a7c7a) & 0x01)
    iseven(count_ones(parity)) && (state[end] = xor(state[end], 0x01))
    rng.seed, rng.state, rng.used = copy(seed), state, STATE_WORDS
    return rng
end

function spread_seed(key::Vector{UInt32}, size::Int)
    words = fill(0x8b8b8b8b, size)
    lag = 11
    middle = (size - lag) ÷ 2
    at(i) = mod(i, size) + 1
    scramble(x, factor) = xor(x, x >> 27) * factor
    count = max(length(key) + 1, size)
    for i in 0:count-1
        r = scramble(xor(words[at(i)], words[at(i + middle)], words[at(i - 1)]), 0x0019660d)
        words[at(i + middle)] += r
        r += (i == 0 ? length(key) : i <= length(key) ? key[i] + mod(i, size) : mod(i, size)) % UInt32
        words[at(i + middle + lag)] += r
        words[at(i)] = r
    end
    for i in count:count+size-1
        r = scramble(words[at(i)] + words[at(i + middle)] + words[at(i - 1)], 0x5d588b65)
        words[at(i + middle)] ⊻= r
        r -= mod(i, size) % UInt32
        words[at(i + middle + lag)] ⊻= r
        words[at(i)] = r
    end
    return words
end

function twist!(state::Vector{UInt64})
    low, high = state[end-1], state[end]
    for i in 1:2:STATE_WORDS
        j = i + 234 > STATE_WORDS ? i + 234 - STATE_WORDS : i + 234
        a, b = state[i], state[i+1]
        low, high = xor(a << 19, bitrotate(high, 32), state[j]), xor(b << 19, bitrotate(low, 32), state[j+1])
        state[i] = xor(low >> 12, low & 0x000ffafffffffb3f, a)
        state[i+1] = xor(high >> 12, high & 0x000ffdfffc90fffd, b)
    end
    state[end-1], state[end] = low, high
    return state
end

@inline function next_word!(rng::MersenneTwister)
    if rng.used == STATE_WORDS
        twist!(rng.state)
        rng.used = 0
    end
    return rng.state[rng.used+=1]
end

Base._random_significand(rng::MersenneTwister) = next_word!(rng) & 0x000fffffffffffff
rand(rng::MersenneTwister, ::SamplerType{UInt64}) = next_word!(rng) << 12 | next_word!(rng) & 0x0fff

Base.copy(rng::MersenneTwister) = MersenneTwister(copy(rng.seed), copy(rng.state), rng.used)
function Base.copy!(destination::MersenneTwister, source::MersenneTwister)
    destination.seed, destination.state, destination.used = copy(source.seed), copy(source.state), source.used
    return destination
end
Base.:(==)(a::MersenneTwister, b::MersenneTwister) = a.used == b.used && a.state == b.state
Base.hash(rng::MersenneTwister, h::UInt) = hash(rng.used, hash(rng.state, h))
function Base.show(io::IO, rng::MersenneTwister)
    print(io, "MersenneTwister(", foldr((word, higher) -> higher << 32 + word, rng.seed; init=big(0)), ")")
end
