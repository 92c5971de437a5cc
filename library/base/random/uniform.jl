# Uniform draws of numbers and of the elements of collections, all made from a generator's `UInt64`s.
# Narrow values take the highest bits, which are the best ones.

_random_bits(rng::AbstractRNG) = rand(rng, SamplerType{UInt64}())::UInt64

# 52 bits, which is what the floats of a generator without floats of its own are made from.
_random_significand(rng::AbstractRNG) = _random_bits(rng) & 0x000fffffffffffff
_random_significand(rng::XoshiroStream) = lshr_int(_random_bits(rng), 12)

for T in (Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64)
    @eval rand(rng::AbstractRNG, ::SamplerType{$T}) = (_random_bits(rng) >> $(64 - 8 * Core.sizeof(T))) % $T
end
for T in (Int128, UInt128)
    @eval rand(rng::AbstractRNG, ::SamplerType{$T}) = $T(_random_bits(rng)) | $T(_random_bits(rng)) << 64
end
rand(rng::AbstractRNG, ::SamplerType{Bool}) = isodd(_random_bits(rng) >> 56)
rand(rng::AbstractRNG, ::SamplerType{Float64}) = bitcast(Float64, _random_significand(rng) | _bits(1.0)) - 1.0
rand(rng::AbstractRNG, ::SamplerType{Float32}) = bitcast(Float32, rand(rng, UInt32) & 0x007fffff | _bits(1.0f0)) - 1.0f0
rand(rng::AbstractRNG, ::SamplerType{Float16}) = Float16(rand(rng, UInt16) & 0x03ff) / 1024
rand(rng::XoshiroStream, ::SamplerType{Float32}) = Float32(_random_bits(rng) >> 40) / 16777216
rand(rng::XoshiroStream, ::SamplerType{Float16}) = Float16(_random_bits(rng) >> 53) / 2048
rand(rng::AbstractRNG, ::SamplerType{BigFloat}) = _from_fixed(_random_big(rng, precision(BigFloat)), precision(BigFloat))
rand(rng::AbstractRNG, ::SamplerType{Complex{T}}) where {T<:Real} = Complex(rand(rng, T), rand(rng, T))
function rand(rng::AbstractRNG, ::SamplerType{Char})
    code = rand(rng, 0:0x10f7ff)
    return Char(code < 0xd800 ? code : code + 0x800)
end

function _random_big(rng::AbstractRNG, bits::Int)
    n = BigInt(0)
    for _ in 1:cld(bits, 64)
        n = n << 64 + _random_bits(rng)
    end
    return n >> mod(-bits, 64)
end

# Lemire's method: the high half of a product, redrawn in the rare case that would bias it. A `count` of zero means 2^64.
@inline function _random_below(rng::AbstractRNG, count::UInt64)
    bits = _random_bits(rng)
    count === 0x0000000000000000 && return bits
    if bits * count < count
        threshold = rem(-count, count)
        while bits * count < threshold
            bits = _random_bits(rng)
        end
    end
    return umulh_int(bits, count)
end

@noinline _throw_nothing_to_draw(source) =
    throw(ArgumentError(source isa AbstractRange ? "range must be non-empty" : "collection must be non-empty"))

function _draw(rng::AbstractRNG, r::AbstractUnitRange{T}) where {T<:Integer}
    isempty(r) && _throw_nothing_to_draw(r)
    if T <: Union{BitInteger64,Bool}
        start = first(r) % UInt64
        return (start + _random_below(rng, last(r) % UInt64 - start + 1)) % T
    end
    span = big(last(r)) - first(r)
    while true
        offset = _random_big(rng, top_set_bit(span))
        offset <= span && return convert(T, first(r) + offset)
    end
end
@inline function _draw(rng::AbstractRNG, r::UnitRange{Int})
    r.start > r.stop && _throw_nothing_to_draw(r)
    return r.start + bitcast(Int, _random_below(rng, bitcast(UInt64, r.stop - r.start + 1)))
end
function _draw(rng::AbstractRNG, source::Union{AbstractArray,Tuple})
    isempty(source) && _throw_nothing_to_draw(source)
    return source[rand(rng, firstindex(source):lastindex(source))]
end
function _draw(rng::AbstractRNG, source::Union{AbstractSet,AbstractDict})
    isempty(source) && _throw_nothing_to_draw(source)
    return first(Iterators.drop(source, _draw(rng, 0:length(source)-1)))
end
function _draw(rng::AbstractRNG, text::AbstractString)
    isempty(text) && _throw_nothing_to_draw(text)
    while true
        i = _draw(rng, 1:ncodeunits(text))
        isvalid(text, i) && return text[i]
    end
end

const Drawable = Union{AbstractArray,Tuple,AbstractSet,AbstractDict,AbstractString}
rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Drawable}) = _draw(rng, sampler.self)
rand(r::UnitRange{Int}) = _draw(TaskLocalRNG(), r)

# Reaching an element of a set takes a walk, so many draws index a copy instead.
Sampler(::Type{<:AbstractRNG}, source::Union{AbstractSet,AbstractDict}, repetition::Repetition) =
    SamplerTrivial(repetition === Val(1) ? source : collect(source))
