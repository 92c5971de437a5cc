# The lazy tree that a dotted expression builds, and what may stand at its leaves.
# A tree can be indexed, iterated and reduced without making an array.

struct Broadcasted{Style<:Union{Nothing,BroadcastStyle},Axes,F,Args<:Tuple}
    style::Style
    f::F
    args::Args
    axes::Axes  # `nothing` until the tree is instantiated

    @inline Broadcasted(style::Union{Nothing,BroadcastStyle}, f, args::Tuple, shape) =
        new{typeof(style),typeof(shape),Core.Typeof(f),typeof(args)}(style, f, args, shape)
    Broadcasted{Style,Axes,F,Args}(f, args, shape) where {Style,Axes,F,Args} = new{Style,Axes,F,Args}(Style(), f, args, shape)
end

Broadcasted(style::Union{Nothing,BroadcastStyle}, f, args::Tuple) = Broadcasted(style, f, args, nothing)
Broadcasted(f, args::Tuple, shape = nothing) = Broadcasted(combine_styles(args...), f, args, shape)
Broadcasted(style::Union{Nothing,BroadcastStyle}, f::Tuple, args::Tuple) = Broadcasted(style, f, args, nothing)
Broadcasted{Style}(f, args::Tuple, shape = nothing) where {Style} = Broadcasted(Style === Nothing ? nothing : Style(), f, args, shape)
convert(::Type{Broadcasted{Style}}, bc::Broadcasted) where {Style} = Broadcasted{Style}(bc.f, bc.args, bc.axes)

BroadcastStyle(::Type{<:Broadcasted{Style}}) where {Style} = Style()
BroadcastStyle(::Type{<:Broadcasted{Nothing}}) = throw(ArgumentError("Broadcasted{Nothing} wrappers do not have a style assigned"))

function show(io::IO, bc::Broadcasted{Style}) where {Style}
    print(io, Broadcasted)
    Style === Nothing || print(io, '{', Style, '}')
    print(io, '(', bc.f, ", ", bc.args, ')')
end

"""
    Broadcast.broadcastable(x)

`x` in a form that has `axes` and can be indexed. Values that count as scalars are wrapped in a `Ref`, and other iterables collected.
"""
broadcastable(x) = collect(x)
broadcastable(x::Union{AbstractArray,Number,AbstractChar,Ref,Tuple,Broadcasted}) = x
broadcastable(x::Union{Symbol,AbstractString,Function,UndefInitializer,Nothing,Missing,Val,RoundingMode}) = RefValue(x)
broadcastable(x::Union{AbstractPattern,Pair,IO,CartesianIndex,Enum,MIME}) = RefValue(x)
broadcastable(p::Ptr) = RefValue(p)
broadcastable(::Type{T}) where {T} = RefValue{Type{T}}(T)
broadcastable(::Union{AbstractDict,NamedTuple}) = throw(ArgumentError("broadcasting over dictionaries and `NamedTuple`s is reserved"))

"""
    Broadcast.broadcasted([style], f, arguments...)

The lazy form of `f.(arguments...)`. A method for a particular `f` can compute the result in another way.
"""
@inline broadcasted(f) = broadcasted(DefaultArrayStyle{0}(), f)
@inline function broadcasted(f, a)
    x = broadcastable(a)
    broadcasted(BroadcastStyle(typeof(x)), f, x)
end
@inline function broadcasted(f, a, b)
    x, y = broadcastable(a), broadcastable(b)
    broadcasted(combine_styles(x, y), f, x, y)
end
@inline function broadcasted(f, a, b, c, rest...)
    args = map(broadcastable, (a, b, c, rest...))
    broadcasted(combine_styles(args...), f, args...)
end
@inline broadcasted(style::BroadcastStyle, f) = Broadcasted(style, f, (), nothing)
@inline broadcasted(style::BroadcastStyle, f, a) = Broadcasted(style, f, (a,), nothing)
@inline broadcasted(style::BroadcastStyle, f, a, b, rest...) = Broadcasted(style, f, (a, b, rest...), nothing)

@inline function broadcasted_kwsyntax(f, args...; keywords...)
    isempty(keywords) ? broadcasted(f, args...) : broadcasted((items...) -> f(items...; keywords...), args...)
end

@inline axes(bc::Broadcasted) = _axes(bc, bc.axes)
_axes(::Broadcasted, shape::Tuple) = shape
@inline _axes(bc::Broadcasted, ::Nothing) = combine_axes(bc.args...)
axes(bc::Broadcasted, d::Integer) = d <= length(axes(bc)) ? axes(bc)[d] : OneTo(1)
size(bc::Broadcasted) = map(length, axes(bc))
length(bc::Broadcasted) = _element_count(size(bc))
ndims(bc::Broadcasted) = length(axes(bc))
ndims(::Type{<:Broadcasted{<:Any,<:NTuple{N,Any}}}) where {N} = N
ndims(::Type{Broadcasted{Style,Nothing,F,Args}}) where {Style,F,Args} =
    maximum(T -> T <: Tuple ? 1 : ndims(T), fieldtypes(Args); init = 0)

IteratorSize(::Type{T}) where {T<:Broadcasted} = HasShape{ndims(T)}()
IteratorEltype(::Type{<:Broadcasted}) = EltypeUnknown()
IndexStyle(bc::Broadcasted) = IndexStyle(typeof(bc))
IndexStyle(::Type{<:Broadcasted{Style,Axes}}) where {Style,Axes} = Axes <: Tuple{Any} ? IndexLinear() : IndexCartesian()
LinearIndices(bc::Broadcasted{<:Any,<:Tuple{Any}}) = LinearIndices(bc.axes)

@inline eachindex(bc::Broadcasted) = _positions(axes(bc))
keys(bc::Broadcasted) = eachindex(bc)
Base.firstindex(bc::Broadcasted) = first(eachindex(bc))
Base.lastindex(bc::Broadcasted) = last(eachindex(bc))
_positions(shape::Tuple{Any}) = shape[1]
_positions(shape::Tuple) = CartesianIndices(shape)

@inline function checkbounds(bc::Broadcasted, index::Union{Integer,CartesianIndex})
    Base.checkbounds_indices(Bool, axes(bc), (index,)) || Base.throw_boundserror(bc, (index,))
    nothing
end

@inline function getindex(bc::Broadcasted, index::Union{Integer,CartesianIndex})
    checkbounds(bc, index)
    _broadcast_getindex(bc, index)
end
getindex(bc::Broadcasted, I::Union{Integer,CartesianIndex}...) = bc[CartesianIndex(I)]

@inline iterate(bc::Broadcasted) = iterate(bc, (eachindex(bc),))
@inline function iterate(bc::Broadcasted, state::Tuple)
    next = iterate(state...)
    next === nothing ? nothing : (_broadcast_getindex(bc, next[1]), (state[1], next[2]))
end
