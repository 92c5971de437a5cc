# Sorting without comparisons, for keys whose order shows in 64 bits. Each element becomes one word, with the leading
# bits of its key above its position; a kernel sorts the words, and only elements whose bits tie are then compared.

const PrefixedScalar = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32,UInt64,Float32,Float64,Char,String}

_has_prefix(key) = key isa Union{PrefixedScalar,SubString{String}}
_has_prefix(key::Tuple) = !isempty(key) && all(_has_prefix, key)
_has_prefix(::Pair{A,B}) where {A,B} = A <: Union{PrefixedScalar,SubString{String}} && isconcretetype(A) && B <: PrefixedScalar

# `isless(a, b)` implies `_prefix(a, skip) <= _prefix(b, skip)`, if strings agree in their first `skip` bytes.
_prefix(x::Union{Bool,Unsigned}, ::Int) = x % UInt64
_prefix(x::Signed, ::Int) = bitcast(UInt64, Int64(x)) ⊻ 0x8000000000000000
_prefix(c::Char, ::Int) = UInt64(char_bits(c))
_prefix(x::Union{Tuple,Pair}, skip::Int) = _prefix(first(x), skip)

function _prefix(x::AbstractFloat, ::Int)
    bits = bitcast(UInt64, Float64(x))
    isnan(x) ? typemax(UInt64) : ifelse(signbit(x), ~bits, bits ⊻ 0x8000000000000000)
end

function _prefix(s::AbstractString, skip::Int)
    bits = UInt64(0)
    for i in skip+1:min(skip + 8, ncodeunits(s))
        bits |= shl_int(UInt64(codeunit(s, i)), 8 * (skip + 8 - i))
    end
    bits
end

_goes_on(key, ::Int) = false
_goes_on(s::AbstractString, skip::Int) = ncodeunits(s) > skip + 8

# What an ordering compares with `isless`, or `nothing` if it has a comparison of its own.
_sort_key(::Ordering, x) = nothing
_sort_key(::ForwardOrdering, x) = x
_sort_key(order::ReverseOrdering, x) = _sort_key(order.fwd, x)
_sort_key(order::By, x) = _sort_key(order.order, order.by(x))

_is_descending(::Ordering) = false
_is_descending(order::ReverseOrdering) = !_is_descending(order.fwd)
_is_descending(order::By) = _is_descending(order.order)

# A sorted copy of `v[lo:hi]`, or `nothing` unless all its keys have one type with a prefix.
function _sorted_by_prefix(v::AbstractVector, lo::Int, hi::Int, order::Ordering)
    key = _sort_key(order, v[lo])
    _has_prefix(key) ? _sorted_by_prefix(v, lo, Vector{UInt64}(undef, hi - lo + 1), order, key, 0) : nothing
end

function _sorted_by_prefix(v::AbstractVector{T}, lo::Int, words::Vector{UInt64}, order::Ordering, sample::K, skip::Int) where {T,K}
    n = length(words)
    least, most = typemax(UInt64), UInt64(0)
    for i in 1:n
        key = _sort_key(order, v[lo+i-1])
        key isa K || return nothing
        word = words[i] = _is_descending(order) ? ~_prefix(key, skip) : _prefix(key, skip)
        least, most = min(least, word), max(most, word)
    end
    least == most && skip < 256 && _goes_on(sample, skip) && return _sorted_by_prefix(v, lo, words, order, sample, skip + 8)
    position_bits = 64 - leading_zeros(n)
    dropped = max(0, position_bits - leading_zeros(most - least))
    for i in 1:n
        words[i] = shl_int(lshr_int(words[i] - least, dropped), position_bits) | (i - 1) % UInt64
    end
    _sorted_by_kernel!(words, 1, n, Forward)
    sorted = Vector{T}(undef, n)
    for i in 1:n
        sorted[i] = v[lo+(words[i]%Int)&(shl_int(1, position_bits)-1)]
    end
    dropped == 0 && K <: Union{Real,Char} ? sorted : _order_ties!(sorted, words, position_bits, order)
end

function _order_ties!(sorted::Vector, words::Vector{UInt64}, position_bits::Int, order::Ordering)
    scratch = similar(sorted, 0)
    start = 1
    for after in 2:length(words)+1
        after <= length(words) && lshr_int(words[after] ⊻ words[start], position_bits) == 0 && continue
        after - start > 1 && _sort_private!(sorted, scratch, start, after - 1, start:after-1, order)
        start = after
    end
    sorted
end
