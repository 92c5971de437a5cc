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

# Mapping changes the elements and nothing else, so these questions are put to the source.
for question in (:length, :size, :axes, :ndims, :keys, :isempty)
    @eval $question(mapped::Generator) = $question(mapped.iter)
end
isdone(mapped::Generator, state...) = isdone(mapped.iter, state...)

function last(mapped::Generator)
    final = last(mapped.iter)
    mapped.f(final)
end

IteratorSize(::Type{<:Generator{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{<:Generator}) = EltypeUnknown()
