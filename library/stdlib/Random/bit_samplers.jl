# Small samplers of bits, from which the generators of other packages build their own.
# Each wraps another sampler and masks or rejects what it gives.

"The type in which a generator produces its bits. Only `UInt64` is supported here."
rng_native_52(::AbstractRNG) = UInt64

"The sampler of all values of an integer type."
uniform(::Type{T}) where {T<:Integer} = SamplerType{T}()

"`UInt52()` samples a `UInt64` of 52 random bits."
struct UInt52 <: Sampler{UInt64} end
rand(rng::AbstractRNG, ::UInt52) = Base._random_significand(rng)

"`Masked(mask, sampler)` keeps the bits of each draw that are set in `mask`."
struct Masked{T<:Integer,S} <: Sampler{T}
    mask::T
    source::S
end
rand(rng::AbstractRNG, sampler::Masked{T}) where {T} = rand(rng, sampler.source) % T & sampler.mask

"`LessThan(limit, sampler)` draws until a value is at most `limit`."
struct LessThan{T<:Integer,S} <: Sampler{T}
    limit::T
    source::S
end
function rand(rng::AbstractRNG, sampler::LessThan)
    x = rand(rng, sampler.source)
    while x > sampler.limit
        x = rand(rng, sampler.source)
    end
    return x
end

"The sampler of `0:n-1`, for an `n` of at most 2^52."
ltm52(n::Int, mask::Int=nextpow(2, n) - 1) = LessThan(n - 1, Masked(mask, UInt52()))
