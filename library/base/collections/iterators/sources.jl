# Iterators that never end: counting, repeating one value, and cycling through a collection.
# `take` or `zip` gives them a length.

struct Count{T,S}
    start::T
    step::S
end

"""
    Iterators.countfrom(start = 1, step = 1)

Count up from `start` for ever.
"""
countfrom(start::T, step::S) where {T,S} = Count{typeof(start + step),S}(start, step)
countfrom(start::Number, step::Number) = Count(promote(start, step)...)
countfrom(start = 1) = Count(start, oneunit(start))

iterate(c::Count, value = c.start) = (value, value + c.step)
eltype(::Type{<:Count{T}}) where {T} = T
IteratorSize(::Type{<:Count}) = IsInfinite()

struct Repeated{O}
    x::O
end

"""
    Iterators.repeated(x, [n])

Give `x` for ever, or `n` times.
"""
repeated(x) = Repeated(x)
repeated(x, n::Integer) = take(Repeated(x), n)

iterate(r::Repeated, state = nothing) = (r.x, nothing)
last(r::Repeated) = r.x
eltype(::Type{Repeated{O}}) where {O} = O
IteratorSize(::Type{<:Repeated}) = IsInfinite()

struct Cycle{I}
    xs::I
end

"""
    Iterators.cycle(itr)

Go through `itr` again and again. It is empty if `itr` is.
"""
cycle(itr) = Cycle(itr)

iterate(c::Cycle) = iterate(c.xs)
@inline function iterate(c::Cycle, state)
    next = iterate(c.xs, state)
    next === nothing ? iterate(c.xs) : next
end
isdone(c::Cycle) = isdone(c.xs)
isdone(::Cycle, state) = false
last(c::Cycle) = last(c.xs)
eltype(::Type{Cycle{I}}) where {I} = eltype(I)
IteratorEltype(::Type{Cycle{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:Cycle}) = IsInfinite()
