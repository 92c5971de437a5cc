# How `rand` reaches a generator: what is to be drawn becomes a `Sampler`, and `rand(rng, sampler)` draws once.
# A new generator supplies `UInt64`s; a new distribution supplies a method for its sampler.

"A source of random bits."
abstract type AbstractRNG end

"`Sampler(rng, x, repetition=Val(Inf))` prepares to draw values from `x`. `Val(1)` says that only one is needed."
abstract type Sampler{E} end

const Repetition = Union{Val{1},Val{Inf}}

"The sampler of a type."
struct SamplerType{T} <: Sampler{T} end

"The sampler of a value that needs no preparation. `sampler[]` is that value."
struct SamplerTrivial{T,E} <: Sampler{E}
    self::T
end
SamplerTrivial(x::T) where {T} = SamplerTrivial{T,gentype(T)}(x)

"The sampler of a value, `sampler[]`, with something precomputed in `sampler.data`."
struct SamplerSimple{T,S,E} <: Sampler{E}
    self::T
    data::S
end
SamplerSimple(x::T, data::S) where {T,S} = SamplerSimple{T,S,gentype(T)}(x, data)

getindex(::SamplerType{T}) where {T} = T
getindex(sampler::Union{SamplerTrivial,SamplerSimple}) = sampler.self

"The type of the values that `rand(x)` gives."
gentype(::Type{T}) where {T} = eltype(T)
gentype(::Type{<:Sampler{E}}) where {E} = E
gentype(x) = gentype(typeof(x))

Sampler(rng::AbstractRNG, x, repetition::Repetition=Val(Inf)) = Sampler(typeof(rng), x, repetition)
Sampler(::Type{R}, x) where {R<:AbstractRNG} = Sampler(R, x, Val(Inf))
Sampler(::Type{<:AbstractRNG}, x, ::Repetition) = SamplerTrivial(x)
Sampler(::Type{<:AbstractRNG}, ::Type{T}, ::Repetition) where {T} = SamplerType{T}()
Sampler(::Type{<:AbstractRNG}, sampler::Sampler, ::Repetition) = throw(ArgumentError("Sampler for this object is not defined"))

"""
    rand([rng,] [source,] [dims...])

A random element of `source`, or an array of them. The source is a collection or a type; floats lie in `[0, 1)`, and `Float64` is the default.
"""
rand(rng::AbstractRNG, source) = rand(rng, Sampler(rng, source, Val(1)))
rand(rng::AbstractRNG, ::Type{T}) where {T} = rand(rng, Sampler(typeof(rng), T, Val(1)))
rand(rng::AbstractRNG, ::SamplerType{T}) where {T} = throw(MethodError(rand, (rng, T)))
rand(rng::AbstractRNG) = rand(rng, SamplerType{Float64}())
rand(source) = rand(default_rng(), source)
rand(::Type{T}) where {T} = rand(default_rng(), T)

rand(rng::AbstractRNG, source, dims::Dims) = rand!(rng, Array{gentype(source)}(undef, dims), source)
rand(rng::AbstractRNG, ::Type{T}, dims::Dims) where {T} = rand!(rng, Array{T}(undef, dims), T)
rand(rng::AbstractRNG, source, n::Integer, dims::Integer...) = rand(rng, source, map(Int, (n, dims...)))
rand(rng::AbstractRNG, n::Integer, dims::Integer...) = rand(rng, Float64, map(Int, (n, dims...)))
rand(rng::AbstractRNG, n::Integer, m::Integer, dims::Integer...) = rand(rng, Float64, map(Int, (n, m, dims...)))
rand(source, dims::Dims) = rand(default_rng(), source, dims)
rand(source, n::Integer, dims::Integer...) = rand(default_rng(), source, n, dims...)
rand(n::Integer, dims::Integer...) = rand(default_rng(), n, dims...)
rand(n::Integer, m::Integer, dims::Integer...) = rand(default_rng(), n, m, dims...)

# A lone tuple of integers is a collection to draw from, not a size.
rand(rng::AbstractRNG, source::Dims) = rand(rng, SamplerTrivial(source))

"`rand!([rng,] A, [source])` fills `A` with random elements of `source`, which is `eltype(A)` by default."
rand!(A::AbstractArray, source=eltype(A)) = rand!(default_rng(), A, source)
rand!(rng::AbstractRNG, A::AbstractArray, source=eltype(A)) = rand!(rng, A, Sampler(rng, source))
function rand!(rng::AbstractRNG, A::AbstractArray, sampler::Sampler)
    for i in eachindex(A)
        A[i] = rand(rng, sampler)
    end
    return A
end
