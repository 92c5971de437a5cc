# A `Generator` applies a function to each element of an iterable as it is asked for.
# It keeps the shape of that iterable; its element type is known only by running it.

Generator(f, a, b, others...) = Generator(Splat(f), zip(a, b, others...))

@inline function iterate(g::Generator)
    next = iterate(g.iter)
    next === nothing ? nothing : (g.f(next[1]), next[2])
end
@inline function iterate(g::Generator, state)
    next = iterate(g.iter, state)
    next === nothing ? nothing : (g.f(next[1]), next[2])
end

length(g::Generator) = length(g.iter)
size(g::Generator) = size(g.iter)
axes(g::Generator) = axes(g.iter)
ndims(g::Generator) = ndims(g.iter)
keys(g::Generator) = keys(g.iter)
last(g::Generator) = g.f(last(g.iter))
isempty(g::Generator) = isempty(g.iter)
isdone(g::Generator, state...) = isdone(g.iter, state...)

IteratorSize(::Type{<:Generator{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Generator}) = EltypeUnknown()
