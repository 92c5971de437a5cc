# Broadcasts of logical operators over `BitArray`s of one shape, which are evaluated 64 elements at a time.
# The spare bits of the last word are cleared afterwards, since `!` and `==` set them.

const Bitwise = Union{typeof(&),typeof(|),typeof(xor),typeof(!),typeof(~),typeof(==),typeof(!=),typeof(identity)}

_is_bitwise(x) = false
_is_bitwise(::Union{Bool,BitArray}) = true
@inline _is_bitwise(bc::Broadcasted) = bc.f isa Bitwise && _all_bitwise(bc.args) && _takes(bc.f, bc.args)
_all_bitwise(::Tuple{}) = true
@inline _all_bitwise(args::Tuple) = _is_bitwise(args[1]) && _all_bitwise(tail(args))
_takes(f::Function, args::Tuple) = nfields(args) === (f === (!) || f === (~) || f === identity ? 1 : 2)

_word(x::Bool, w::Int) = ifelse(x, typemax(UInt64), zero(UInt64))
@inline _word(B::BitArray, w::Int) = B.chunks[w]
@inline function _word(bc::Broadcasted, w::Int)
    f, a = bc.f, _word(bc.args[1], w)
    nfields(bc.args) === 1 && return f === identity ? a : ~a
    b = _word(bc.args[2], w)
    f === (==) ? ~xor(a, b) : f === (!=) ? xor(a, b) : f(a, b)
end

@inline function _store_words!(dest::BitArray, bc::Broadcasted)
    chunks = dest.chunks
    for w in 1:length(chunks)
        chunks[w] = _word(bc, w)
    end
    Base._clear_spare_bits!(dest)
end
