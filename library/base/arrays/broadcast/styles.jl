# Broadcast styles, and the rules by which the styles of several arguments settle on one.
# A rule need be written for only one order of its two styles.

"""
    BroadcastStyle(::Type)
    BroadcastStyle(style1, style2)

The style with which a type broadcasts, or the one of two styles that wins. Containers add methods to customise their results.
"""
abstract type BroadcastStyle end

"The style of a container `C` that is not an array."
struct Style{C} <: BroadcastStyle end

"The supertype of the styles of `N`-dimensional arrays. `N` is `Any` for a style that suits every dimension."
abstract type AbstractArrayStyle{N} <: BroadcastStyle end

"A ready-made style for the array type `A`. It wins over `DefaultArrayStyle`."
struct ArrayStyle{A<:AbstractArray} <: AbstractArrayStyle{Any} end
ArrayStyle{A}(::Val) where {A} = ArrayStyle{A}()

"The style of scalars and of arrays that do not choose one. Its results are `Array`s and `BitArray`s."
struct DefaultArrayStyle{N} <: AbstractArrayStyle{N} end
DefaultArrayStyle(::Val{N}) where {N} = DefaultArrayStyle{N}()
DefaultArrayStyle{M}(::Val{N}) where {M,N} = DefaultArrayStyle{N}()
const DefaultVectorStyle = DefaultArrayStyle{1}
const DefaultMatrixStyle = DefaultArrayStyle{2}

# No rule is known for a pair of styles.
struct Unknown <: BroadcastStyle end

# Two array styles of which neither wins. The result is a plain array.
struct ArrayConflict <: AbstractArrayStyle{Any} end
ArrayConflict(::Val) = ArrayConflict()

BroadcastStyle(::Type{T}) where {T} = DefaultArrayStyle{ndims(T)}()
BroadcastStyle(::Type{<:AbstractArray{<:Any,N}}) where {N} = DefaultArrayStyle{N}()
BroadcastStyle(::Type{<:Union{Number,Ref,AbstractChar}}) = DefaultArrayStyle{0}()
BroadcastStyle(::Type{<:Tuple}) = Style{Tuple}()
BroadcastStyle(::Type{Union{}}) = Unknown()

BroadcastStyle(a::BroadcastStyle, b::BroadcastStyle) = _built_in_rule(a, b)

# Apart from `BroadcastStyle` itself, so that no rule of a user's is ambiguous with these.
_built_in_rule(a::BroadcastStyle, b::BroadcastStyle) = typeof(a) === typeof(b) || b isa Unknown ? a : Unknown()
_built_in_rule(::AbstractArrayStyle{0}, b::Style{Tuple}) = b
_built_in_rule(a::AbstractArrayStyle, ::Style{Tuple}) = a
function _built_in_rule(a::AbstractArrayStyle{M}, b::AbstractArrayStyle{N}) where {M,N}
    typeof(a) === typeof(b) && return a
    b isa DefaultArrayStyle && return M === Any ? a : typeof(a)(Val(max(M, N)))
    M !== N && M !== Any && N !== Any && typeof(a).name === typeof(b).name ? typeof(a)(Val(max(M, N))) : Unknown()
end

"""
    Broadcast.result_style(style1, [style2])

The style that wins, after asking `BroadcastStyle` in both orders.
"""
result_style(style::BroadcastStyle) = style
result_style(a::DefaultArrayStyle{M}, b::DefaultArrayStyle{N}) where {M,N} = M < N ? b : a
function result_style(a::BroadcastStyle, b::BroadcastStyle)
    typeof(a) === typeof(b) && return a
    forward, backward = BroadcastStyle(a, b), BroadcastStyle(b, a)
    if forward isa Unknown
        return backward isa Unknown && a isa AbstractArrayStyle && b isa AbstractArrayStyle ? ArrayConflict() : backward
    end
    backward isa Unknown || typeof(forward) === typeof(backward) || _throw_conflict(a, b, forward, backward)
    forward
end

@noinline function _throw_conflict(a::S, b::T, forward, backward) where {S,T}
    error("conflicting broadcast rules defined\n",
        "  Broadcast.BroadcastStyle(::", S, ", ::", T, ") = ", forward, "\n",
        "  Broadcast.BroadcastStyle(::", T, ", ::", S, ") = ", backward, "\n",
        "One of these should be undefined (and thus return Broadcast.Unknown).")
end

"""
    Broadcast.combine_styles(arguments...)

The style of a broadcast over these arguments.
"""
combine_styles() = DefaultArrayStyle{0}()
@inline combine_styles(a) = BroadcastStyle(typeof(a))
@inline combine_styles(a, b) = result_style(BroadcastStyle(typeof(a)), BroadcastStyle(typeof(b)))
@inline combine_styles(a, b, rest...) = result_style(BroadcastStyle(typeof(a)), combine_styles(b, rest...))
