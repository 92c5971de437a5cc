# `pairs`, and the dictionary view that it gives of an indexed collection.
# A function's collected keyword arguments are such a view of a named tuple.

"""
    Base.Pairs(values, keys)

A dictionary whose keys are `keys` and whose values are `values[key]`. It shares both.
"""
struct Pairs{K,V,I,A} <: AbstractDict{K,V}
    data::A
    itr::I
end
Pairs{K,V}(data::A, itr::I) where {K,V,I,A} = Pairs{K,V,I,A}(data, itr)
Pairs{K}(data::A, itr::I) where {K,I,A} = Pairs{K,eltype(A),I,A}(data, itr)
Pairs(data::A, itr::I) where {I,A} = Pairs{eltype(I),eltype(A),I,A}(data, itr)

"""
    pairs(collection)
    pairs(IndexLinear(), array)
    pairs(IndexCartesian(), array)

An iterator over `key => value` for a collection that has keys or indices.
"""
pairs(collection) = Generator(=>, keys(collection), values(collection))
pairs(d::AbstractDict) = d
pairs(t::Tuple) = Pairs{Int}(t, keys(t))
pairs(nt::NamedTuple{names,T}) where {names,T} = Core._new(Pairs{Symbol,eltype(T),typeof(names),typeof(nt)}, nt, names)
pairs(v::Core.SimpleVector) = Pairs(v, LinearIndices((length(v),)))
pairs(a::AbstractArray) = Pairs(a, CartesianIndices(axes(a)))
pairs(v::AbstractVector) = Pairs(v, LinearIndices(v))
pairs(::IndexLinear, a::AbstractArray) = Pairs(a, LinearIndices(a))
pairs(::IndexCartesian, a::AbstractArray) = Pairs(a, CartesianIndices(axes(a)))

# The fields are read with `getfield` so that properties stay free for the wrapped data.
keys(p::Pairs) = getfield(p, :itr)
values(p::Pairs) = getfield(p, :data)
length(p::Pairs) = length(keys(p))
isempty(p::Pairs) = isempty(keys(p))
size(p::Pairs) = size(keys(p))
axes(p::Pairs) = axes(keys(p))
IteratorSize(::Type{<:Pairs{<:Any,<:Any,I,A}}) where {I,A} = A <: Tuple ? HasLength() : IteratorSize(I)

@inline function iterate(p::Pairs{K,V}, state...) where {K,V}
    next = iterate(keys(p), state...)
    next === nothing ? nothing : (Pair{K,V}(next[1], values(p)[next[1]]), next[2])
end
function last(p::Pairs{K,V}) where {K,V}
    key = last(keys(p))
    Pair{K,V}(key, p[key])
end

haskey(p::Pairs, key) = key in keys(p)
getindex(p::Pairs, key) = values(p)[key]
setindex!(p::Pairs, value, key) = (values(p)[key] = value; p)
get(p::Pairs, key, default) = get(values(p), key, default)
get(default::Callable, p::Pairs, key) = get(default, values(p), key)

merge(a::NamedTuple, p::Pairs{<:Any,<:Any,<:Any,<:NamedTuple}) = Core._merge_named(a, getfield(p, :data))

"""
    @Kwargs{name::Type, ...}

The type of the collected keyword arguments that have these names and types.
"""
macro Kwargs(fields)
    :(_keywords_type($(esc(Expr(:macrocall, GlobalRef(Base, Symbol("@NamedTuple")), __source__, fields)))))
end
_keywords_type(::Type{NamedTuple{names,T}}) where {names,T} = Pairs{Symbol,eltype(T),typeof(names),NamedTuple{names,T}}
