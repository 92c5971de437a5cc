# A sorted set of integers held as one bit for each value between its extremes.
# Bit `b` of word `w` stands for `64 * (offset + w - 1) + b`.

"""
    BitSet([integers])

A sorted set of `Int`s, which is compact and fast when they lie close together.
"""
mutable struct BitSet <: AbstractSet{Int}
    const bits::Vector{UInt64}
    offset::Int
    BitSet() = new(UInt64[], 0)
    BitSet(s::BitSet) = new(copy(s.bits), s.offset)
end
BitSet(items) = union!(BitSet(), items)

copy(s::BitSet) = BitSet(s)
copymutable(s::BitSet) = BitSet(s)
empty(::BitSet, ::Type{T} = Int) where {T} = T === Int ? BitSet() : Set{T}()
emptymutable(s::BitSet, ::Type{T} = Int) where {T} = empty(s, T)
empty!(s::BitSet) = (empty!(s.bits); s)
sizehint!(s::BitSet, n) = (sizehint!(s.bits, cld(n, 64)); s)

length(s::BitSet) = sum(count_ones, s.bits; init = 0)
isempty(s::BitSet) = all(iszero, s.bits)

@inline _bit_of(n::Int) = UInt64(1) << (n & 63)

# The word that holds the values from `64 * chunk`, which is zero outside the stored span.
@inline function _chunk(s::BitSet, chunk::Int)
    w = chunk - s.offset + 1
    1 <= w <= length(s.bits) ? s.bits[w] : UInt64(0)
end

# Extends the stored span to include `chunk`, and gives its index in `bits`.
@inline function _cover!(s::BitSet, chunk::Int)
    w = chunk - s.offset + 1
    1 <= w <= length(s.bits) ? w : _extend!(s, chunk)
end
@noinline function _extend!(s::BitSet, chunk::Int)
    isempty(s.bits) && (s.offset = chunk)
    if chunk < s.offset
        prepend!(s.bits, zeros(UInt64, s.offset - chunk))
        s.offset = chunk
    else
        append!(s.bits, zeros(UInt64, chunk - s.offset + 1 - length(s.bits)))
    end
    chunk - s.offset + 1
end

@inline in(n::Int, s::BitSet) = _chunk(s, n >> 6) & _bit_of(n) != 0
in(n::Integer, s::BitSet) = typemin(Int) <= n <= typemax(Int) && Int(n) in s

@inline function push!(s::BitSet, n::Integer)
    typemin(Int) <= n <= typemax(Int) || _throw_argument("elements of BitSet must be between typemin(Int) and typemax(Int)")
    w = _cover!(s, Int(n) >> 6)
    s.bits[w] |= _bit_of(Int(n))
    s
end

function delete!(s::BitSet, n::Integer)
    n in s && (s.bits[Int(n)>>6-s.offset+1] &= ~_bit_of(Int(n)))
    s
end
pop!(s::BitSet) = pop!(s, last(s))
popfirst!(s::BitSet) = pop!(s, first(s))
pop!(s::BitSet, n::Integer) = _remove!(s, n) ? n : _throw_key(n)
pop!(s::BitSet, n::Integer, default) = _remove!(s, n) ? n : default

@inline function iterate(s::BitSet, state::Tuple{UInt64,Int} = (UInt64(0), 0))
    word, w = state
    while word == 0
        w >= length(s.bits) && return nothing
        w += 1
        word = s.bits[w]
    end
    (s.offset + w - 1) << 6 + trailing_zeros(word), (word & (word - 1), w)
end

function last(s::BitSet)
    w = findlast(!iszero, s.bits)
    w === nothing && _throw_argument("collection must be non-empty")
    (s.offset + w) << 6 - 1 - leading_zeros(s.bits[w])
end
minimum(s::BitSet) = first(s)
maximum(s::BitSet) = last(s)
extrema(s::BitSet) = (first(s), last(s))
issorted(::BitSet) = true

function _combine!(op, s::BitSet, other::BitSet)
    # An operator that can set a bit needs room for all of `other`.
    if op(UInt64(0), typemax(UInt64)) != 0 && !isempty(other.bits)
        _cover!(s, other.offset)
        _cover!(s, other.offset + length(other.bits) - 1)
    end
    for w in 1:length(s.bits)
        s.bits[w] = op(s.bits[w], _chunk(other, s.offset + w - 1))
    end
    s
end

union(s::BitSet, others...) = union!(copy(s), others...)
union!(s::BitSet, other::BitSet) = _combine!(|, s, other)
intersect(a::BitSet, b::BitSet) = intersect!(copy(a), b)
intersect!(s::BitSet, other::BitSet) = _combine!(&, s, other)
setdiff!(s::BitSet, other::BitSet) = _combine!((x, y) -> x & ~y, s, other)
symdiff!(s::BitSet, other::BitSet) = _combine!(xor, s, other)

issubset(a::BitSet, b::BitSet) = all(w -> a.bits[w] & ~_chunk(b, a.offset + w - 1) == 0, 1:length(a.bits))
==(a::BitSet, b::BitSet) = issubset(a, b) && issubset(b, a)
