# Blackman and Vigna's xoshiro256++, which is the default generator.
# Seeding and the filling of arrays follow Julia 1.10, so a seed gives the same uniform floats.

"""
    Xoshiro([seed])

A fast generator with 256 bits of state. Without a seed, it starts from the system's randomness.
"""
mutable struct Xoshiro <: AbstractRNG
    s0::UInt64
    s1::UInt64
    s2::UInt64
    s3::UInt64
end
Xoshiro(seed=nothing) = seed!(Xoshiro(0, 0, 0, 0), seed)

"The generator that `rand` uses when given none. All tasks of an engine share its state."
struct TaskLocalRNG <: AbstractRNG end

"The generator that `rand` uses when given none."
default_rng() = TaskLocalRNG()

# A state of all zeros never occurs in a stream, so it marks the one that has not been seeded yet.
const _default_state = Xoshiro(0, 0, 0, 0)

# Where `seed!` without a generator last put the default one. Each test set starts from there.
const _default_origin = Xoshiro(0, 0, 0, 0)

_state_of(rng::Xoshiro) = rng
_state_of(::TaskLocalRNG) = _default_state.s0 === 0x0000000000000000 ? _seeded_default_state() : _default_state
@noinline _seeded_default_state() = _default_state == Xoshiro(0, 0, 0, 0) ? seed!(_default_state) : _default_state

const XoshiroStream = Union{Xoshiro,TaskLocalRNG}

@inline function _advance!(rng::Xoshiro)
    s0 = rng.s0
    s1 = rng.s1
    s2 = xor_int(rng.s2, s0)
    sum = add_int(s0, rng.s3)
    s3 = xor_int(rng.s3, s1)
    rng.s0 = xor_int(s0, s3)
    rng.s1 = xor_int(s1, s2)
    rng.s2 = xor_int(s2, shl_int(s1, 17))
    rng.s3 = or_int(shl_int(s3, 45), lshr_int(s3, 19))
    return add_int(or_int(shl_int(sum, 23), lshr_int(sum, 41)), s0)
end

_unit_float(bits::UInt64) = sitofp(Float64, lshr_int(bits, 11)) * 1.1102230246251565e-16

rand(rng::XoshiroStream, ::SamplerType{UInt64}) = _advance!(_state_of(rng))
rand(rng::XoshiroStream, ::SamplerType{Float64}) = _unit_float(_advance!(_state_of(rng)))
rand() = _unit_float(_advance!(_state_of(TaskLocalRNG())))

# Eight streams split off from `rng` fill the array in turn.
function rand!(rng::XoshiroStream, A::Array{Float64}, ::SamplerType{Float64})
    state = _state_of(rng)
    whole = length(A) & -8
    if whole > 0
        factors = (0x02011ce34bce797f, 0x5a94851fb48a6e05, 0x3688cf5d48899fa7, 0x867b4bb4c42e5661)
        words = Vector{UInt64}(undef, 32)
        for k in 0:31
            words[k+1] = factors[k>>3+1] * _advance!(state)
        end
        Core._fill_uniform(A, words)
    end
    for i in whole+1:length(A)
        @inbounds A[i] = _unit_float(_advance!(state))
    end
    return A
end

# A seed as 32-bit words, lowest first.
function make_seed(n::Integer)
    n < 0 && throw(DomainError(n, "`n` must be non-negative."))
    return UInt32[(n >> (32 * k)) % UInt32 for k in 0:max(top_set_bit(big(n)) - 1, 0)>>5]
end

"`seed!([rng,] [seed])` restarts a generator, so that the same seed gives the same numbers. Without one, it uses the system's randomness."
function seed!(seed::Union{Nothing,Integer,Vector{UInt32},Vector{UInt64}}=nothing)
    copy!(_default_origin, seed!(default_rng(), seed))
    return default_rng()
end
seed!(rng::AbstractRNG, ::Nothing) = seed!(rng)
seed!(rng::XoshiroStream, seed::Integer) = seed!(rng, make_seed(seed))
seed!(rng::XoshiroStream) = _restart!(rng, Core._system_random(), Core._system_random(), Core._system_random(), Core._system_random())
function seed!(rng::XoshiroStream, seed::Union{Vector{UInt32},Vector{UInt64}})
    bytes = UInt8[(word >> shift) % UInt8 for word in seed for shift in 0:8:8*sizeof(word)-8]
    return _restart!(rng, Core._seed_words(String(bytes))...)
end

function _restart!(rng::XoshiroStream, s0::UInt64, s1::UInt64, s2::UInt64, s3::UInt64)
    state = rng isa Xoshiro ? rng : _default_state
    state.s0, state.s1, state.s2, state.s3 = s0, s1, s2, s3
    return rng
end

_state_words(rng::XoshiroStream) = (state = _state_of(rng); (state.s0, state.s1, state.s2, state.s3))
copy(rng::XoshiroStream) = Xoshiro(_state_words(rng)...)
copy!(destination::XoshiroStream, source::XoshiroStream) = _restart!(destination, _state_words(source)...)
==(a::XoshiroStream, b::XoshiroStream) = _state_words(a) == _state_words(b)
hash(rng::XoshiroStream, h::UInt) = hash(_state_words(rng), h)
