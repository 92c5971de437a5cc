# SHA-1 and SHA-2, which share their padding and read big-endian words.
# The constants of SHA-2 are the leading bits of the fractions of roots of the first primes, and are computed as such.

const PRIMES = filter(n -> all(d -> n % d != 0, 2:isqrt(n)), 2:409)

"The first 64 bits of the fraction of the root of `n`, by Newton's method from above."
function root_fraction(n::Int, degree::Int)
    target = big(n) << (64 * degree)
    root = big(ceil(Int, n^(1 / degree) * 2^30) + 1) << 34
    while (next = ((degree - 1) * root + target ÷ root^(degree - 1)) ÷ degree) < root
        root = next
    end
    root % UInt64
end

const SQUARE_ROOTS = root_fraction.(PRIMES[1:16], 2)
const CUBE_ROOTS = root_fraction.(PRIMES, 3)

initial_state(::Type{<:Context{:sha1}}) = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0]
initial_state(::Type{<:Context{:sha2_224}}) = SQUARE_ROOTS[9:16] .% UInt32
initial_state(::Type{<:Context{:sha2_256}}) = (SQUARE_ROOTS[1:8] .>> 32) .% UInt32
initial_state(::Type{<:Context{:sha2_384}}) = SQUARE_ROOTS[9:16]
initial_state(::Type{<:Context{:sha2_512}}) = SQUARE_ROOTS[1:8]

"The words of the block, with room for `count` in all."
function block_words(context::Context{<:Any,W}, count::Int) where {W}
    words = zeros(W, count)
    for i in 0:length(context.block)-1
        words[i÷sizeof(W)+1] = words[i÷sizeof(W)+1] << 8 | context.block[i+1]
    end
    words
end

function add_to_state!(context::Context, words::Tuple)
    for k in eachindex(words)
        context.state[k] += words[k]
    end
end

choose(x::W, y::W, z::W) where {W} = x & y | ~x & z
majority(x::W, y::W, z::W) where {W} = x & y | z & (x | y)

function absorb!(context::Context{:sha1})
    words = block_words(context, 80)
    a, b, c, d, e = context.state
    for t in 1:80
        t > 16 && (words[t] = bitrotate(words[t-3] ⊻ words[t-8] ⊻ words[t-14] ⊻ words[t-16], 1))
        mixed = t <= 20 ? choose(b, c, d) + 0x5a827999 : t <= 40 ? (b ⊻ c ⊻ d) + 0x6ed9eba1 :
            t <= 60 ? majority(b, c, d) + 0x8f1bbcdc : (b ⊻ c ⊻ d) + 0xca62c1d6
        a, b, c, d, e = bitrotate(a, 5) + mixed + e + words[t], a, bitrotate(b, 30), c, d
    end
    add_to_state!(context, (a, b, c, d, e))
end

# The distances of the standard's σ₀, σ₁, Σ₀ and Σ₁.
distances(::Type{UInt32}) = ((7, 18, 3), (17, 19, 10), (2, 13, 22), (6, 11, 25))
distances(::Type{UInt64}) = ((1, 8, 7), (19, 61, 6), (28, 34, 39), (14, 18, 41))
small_sigma(x::Unsigned, (i, j, k)::NTuple{3,Int}) = bitrotate(x, -i) ⊻ bitrotate(x, -j) ⊻ x >> k
big_sigma(x::Unsigned, (i, j, k)::NTuple{3,Int}) = bitrotate(x, -i) ⊻ bitrotate(x, -j) ⊻ bitrotate(x, -k)

function absorb!(context::Context{<:Any,W}) where {W}
    σ₀, σ₁, Σ₀, Σ₁ = distances(W)
    words = block_words(context, W === UInt32 ? 64 : 80)
    a, b, c, d, e, f, g, h = context.state
    for t in eachindex(words)
        t > 16 && (words[t] = small_sigma(words[t-2], σ₁) + words[t-7] + small_sigma(words[t-15], σ₀) + words[t-16])
        carried = h + big_sigma(e, Σ₁) + choose(e, f, g) + (CUBE_ROOTS[t] >> (64 - 8 * sizeof(W))) % W + words[t]
        a, b, c, d, e, f, g, h = carried + big_sigma(a, Σ₀) + majority(a, b, c), a, b, c, d + carried, e, f, g
    end
    add_to_state!(context, (a, b, c, d, e, f, g, h))
end

function pad!(context::Context{<:Any,W}) where {W}
    bits = reverse!(digits(UInt8, 8 * context.total; base = 256, pad = 2 * sizeof(W)))
    update!(context, [0x80; zeros(UInt8, mod(-context.total - 1 - length(bits), length(context.block))); bits])
end

state_bytes(context::Context) = collect(reinterpret(UInt8, hton.(context.state)))
