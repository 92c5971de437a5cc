# The secure hash algorithms of FIPS 180-4 and FIPS 202, and message authentication with them.
# A context gathers bytes into blocks, and each family's file says how a block changes the state.

"The hash functions SHA-1, SHA-2 and SHA-3, and HMAC."
module SHA

export update!, digest!, HMAC_CTX

abstract type SHA_CTX end

"The state of one hash. `name` tells the algorithm, and `W` is the type of its words."
mutable struct Context{name,W<:Unsigned} <: SHA_CTX
    const state::Vector{W}
    const block::Vector{UInt8}
    const digest_length::Int
    total::Int
    finished::Bool
end

Base.copy(context::C) where {C<:Context} =
    C(copy(context.state), copy(context.block), context.digest_length, context.total, context.finished)
digestlen(::Type{C}) where {C<:Context} = C().digest_length
blocklen(::Type{C}) where {C<:Context} = length(C().block)

include("sha2.jl")
include("sha3.jl")

"Add bytes to what a context has hashed."
function update!(context::Context, bytes::Union{AbstractVector{UInt8},Tuple{Vararg{UInt8}}})
    context.finished && error("Cannot update CTX after `digest!` has been called on it")
    block, filled = context.block, context.total % length(context.block)
    for b in bytes
        block[filled+=1] = b
        filled == length(block) && (absorb!(context); filled = 0)
    end
    context.total += length(bytes)
    nothing
end

"The hash of all the bytes that a context was given. It takes no more afterwards."
function digest!(context::Context)
    context.finished || pad!(context)
    context.finished = true
    resize!(state_bytes(context), context.digest_length)
end

"`HMAC_CTX(context, key)` authenticates what `update!` gives it, with the hash of a new `context`."
struct HMAC_CTX{C<:Context}
    inner::C
    outer::C

    function HMAC_CTX(inner::C, key::AbstractVector{UInt8}) where {C<:Context}
        size, outer = length(inner.block), C()
        short = length(key) > size ? digest_of(C(), key) : key
        padded = [short; zeros(UInt8, size - length(short))]
        update!(inner, padded .⊻ 0x36)
        update!(outer, padded .⊻ 0x5c)
        new{C}(inner, outer)
    end
end

update!(context::HMAC_CTX, bytes) = update!(context.inner, bytes)
digest!(context::HMAC_CTX) = digest_of(copy(context.outer), digest!(context.inner))

digest_of(context, bytes) = (update!(context, bytes); digest!(context))
digest_of(context, text::AbstractString) = digest_of(context, codeunits(String(text)))

function digest_of(context, io::IO)
    while !eof(io)
        update!(context, read(io, 65536))
    end
    digest!(context)
end

for (names, W, digest_length, block_length) in (
    (("1",), UInt32, 20, 64), (("2_224", "224"), UInt32, 28, 64), (("2_256", "256"), UInt32, 32, 64),
    (("2_384", "384"), UInt64, 48, 128), (("2_512", "512"), UInt64, 64, 128),
    (("3_224",), UInt64, 28, 144), (("3_256",), UInt64, 32, 136), (("3_384",), UInt64, 48, 104), (("3_512",), UInt64, 64, 72))
    C = Context{Symbol("sha", names[1]),W}
    @eval (::Type{$C})() = $C(initial_state($C), zeros(UInt8, $block_length), $digest_length, 0, false)
    for name in names
        context, hash, hmac = Symbol("SHA", name, "_CTX"), Symbol("sha", name), Symbol("hmac_sha", name)
        @eval begin
            export $context, $hash, $hmac
            const $context = $C
            $hash(data) = digest_of($C(), data)
            $hmac(key::AbstractVector{UInt8}, data) = digest_of(HMAC_CTX($C(), key), data)
        end
    end
end

end
