# Iteration from the end. A type takes part by defining `iterate` for `Reverse` of itself;
# the lazy iterators reverse their sources instead.

struct Reverse{T}
    itr::T
end

"""
    Iterators.reverse(itr)

The elements of `itr` from last to first, without a copy.
"""
reverse(itr) = Reverse(itr)
reverse(r::Reverse) = r.itr
reverse(r::AbstractRange) = Base.reverse(r)
reverse(t::Union{Tuple,Pair}) = Base.reverse(t)
reverse(x::Union{Number,AbstractChar,Repeated}) = x
reverse(nt::NamedTuple) = Base.reverse(nt)
reverse(g::Generator) = Generator(g.f, reverse(g.iter))
reverse(f::Filter) = Filter(f.flt, reverse(f.itr))
reverse(c::Cycle) = Cycle(reverse(c.xs))
reverse(t::Take{<:Repeated}) = t
reverse(f::Flatten) = Flatten(Generator(reverse, reverse(f.it)))
reverse(p::ProductIterator) = ProductIterator(Base.map(reverse, p.iterators))
function reverse(z::Zip)
    if !all(source -> Base.haslength(source) && length(source) == length(z), z.is)
        _throw_argument("Cannot reverse zipped iterators of unknown, infinite, or unequal lengths")
    end
    Zip(Base.map(reverse, z.is))
end

length(r::Reverse) = length(r.itr)
size(r::Reverse) = size(r.itr)
first(r::Reverse) = last(r.itr)
last(r::Reverse) = first(r.itr)
keys(r::Reverse) = reverse(keys(r.itr))
eltype(::Type{Reverse{T}}) where {T} = eltype(T)
IteratorSize(::Type{Reverse{T}}) where {T} = IteratorSize(T)
IteratorEltype(::Type{Reverse{T}}) where {T} = IteratorEltype(T)

@inline function iterate(r::Reverse{<:AbstractArray}, i::Int = Int(lastindex(r.itr)))
    i < firstindex(r.itr) ? nothing : (r.itr[i], i - 1)
end
@inline function iterate(r::Reverse{<:AbstractString}, i::Int = lastindex(r.itr))
    i < firstindex(r.itr) ? nothing : (r.itr[i], prevind(r.itr, i))
end
iterate(r::Reverse{<:Tuple}, i::Int = length(r.itr)) = i < 1 ? nothing : (r.itr[i], i - 1)

function iterate(r::Reverse{<:Enumerate}, state = (length(r.itr), reverse(r.itr.itr)))
    i, source = state
    next = iterate(source, tail(tail(state))...)
    next === nothing ? nothing : ((i, next[1]), (i - 1, source, next[2]))
end
function iterate(r::Reverse{<:Pairs{K,V}}, state = (reverse(keys(r.itr)),)) where {K,V}
    next = iterate(state...)
    next === nothing ? nothing : (Pair{K,V}(next[1], r.itr[next[1]]), (state[1], next[2]))
end
