# Random arrangements and selections: shuffles, permutations, cycles, subsequences, bits and strings.
# Each takes an optional generator first.

"`shuffle!([rng,] A)` puts the elements of `A` in random order."
function shuffle!(rng::AbstractRNG, A::AbstractArray)
    start = firstindex(A)
    for i in start+1:lastindex(A)
        j = rand(rng, start:i)
        A[i], A[j] = A[j], A[i]
    end
    return A
end

"`shuffle([rng,] A)` is a copy of `A` in random order."
shuffle(rng::AbstractRNG, A::AbstractArray) = shuffle!(rng, Base.copymutable(A))

"`randperm!([rng,] A)` fills `A` with a random permutation of `1:length(A)`."
randperm!(rng::AbstractRNG, A::AbstractArray{<:Integer}) = shuffle!(rng, copyto!(A, 1:length(A)))

"`randperm([rng,] n)` is a random permutation of `1:n`."
randperm(rng::AbstractRNG, n::T) where {T<:Integer} = randperm!(rng, Vector{T}(undef, n))

"`randcycle!([rng,] A)` fills `A` with a random permutation that is a single cycle."
function randcycle!(rng::AbstractRNG, A::AbstractArray{<:Integer})
    copyto!(A, 1:length(A))
    start = firstindex(A)
    for i in start+1:lastindex(A)
        j = rand(rng, start:i-1)
        A[i], A[j] = A[j], A[i]
    end
    return A
end

"`randcycle([rng,] n)` is a random permutation of `1:n` that is a single cycle."
randcycle(rng::AbstractRNG, n::T) where {T<:Integer} = randcycle!(rng, Vector{T}(undef, n))

"`randsubseq!([rng,] S, A, p)` makes `S` hold each element of `A` with probability `p`, in order."
function randsubseq!(rng::AbstractRNG, S::AbstractVector, A::AbstractArray, p::Real)
    0 <= p <= 1 || throw(ArgumentError("probability $p not in [0,1]"))
    empty!(S)
    for x in A
        rand(rng) < p && push!(S, x)
    end
    return S
end

"`randsubseq([rng,] A, p)` is a vector that holds each element of `A` with probability `p`, in order."
randsubseq(rng::AbstractRNG, A::AbstractArray{T}, p::Real) where {T} = randsubseq!(rng, T[], A, p)

"`bitrand([rng,] dims...)` is a `BitArray` of random bits."
bitrand(rng::AbstractRNG, dims::Union{Integer,Dims}...) = rand!(rng, BitArray(undef, dims...))

const ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"

"`randstring([rng,] [characters,] [n=8])` is a string of `n` random characters, by default ASCII letters and digits."
randstring(rng::AbstractRNG, characters=ALPHANUMERIC, n::Integer=8) = String(rand(rng, characters, n))
randstring(rng::AbstractRNG, n::Integer) = randstring(rng, ALPHANUMERIC, n)
randstring(characters=ALPHANUMERIC, n::Integer=8) = randstring(default_rng(), characters, n)
randstring(n::Integer) = randstring(default_rng(), n)

for f in (:shuffle!, :shuffle, :randperm!, :randcycle!)
    @eval $f(A::AbstractArray) = $f(default_rng(), A)
end
randperm(n::Integer) = randperm(default_rng(), n)
randcycle(n::Integer) = randcycle(default_rng(), n)
randsubseq!(S::AbstractVector, A::AbstractArray, p::Real) = randsubseq!(default_rng(), S, A, p)
randsubseq(A::AbstractArray, p::Real) = randsubseq(default_rng(), A, p)
bitrand(dims::Union{Integer,Dims}...) = bitrand(default_rng(), dims...)
