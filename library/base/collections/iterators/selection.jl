# Iterators that pass on some elements of another: by a predicate, by count, or from a saved state.
# All keep the element type of their source.

# The size of an iterator that has the elements of `I` but not its shape.
_unshaped(::Type{I}) where {I} = IteratorSize(I) isa HasShape ? HasLength() : IteratorSize(I)

struct Filter{F,I}
    flt::F
    itr::I
end

"""
    Iterators.filter(predicate, itr)

The lazy form of `filter`.
"""
filter(predicate, itr) = Filter(predicate, itr)

@inline iterate(f::Filter) = _next_match(f, iterate(f.itr))
@inline iterate(f::Filter, state) = _next_match(f, iterate(f.itr, state))
@inline function _next_match(f::Filter, next)
    while next !== nothing
        f.flt(next[1]) && return next
        next = iterate(f.itr, next[2])
    end
    nothing
end
last(f::Filter) = first(reverse(f))
eltype(::Type{Filter{F,I}}) where {F,I} = eltype(I)
IteratorEltype(::Type{Filter{F,I}}) where {F,I} = IteratorEltype(I)
IteratorSize(::Type{<:Filter}) = SizeUnknown()

struct Rest{I,S}
    itr::I
    st::S
end

"""
    Iterators.rest(itr, state)

The elements of `itr` from the iteration state `state` on.
"""
rest(itr, state) = Rest(itr, state)
rest(r::Rest, state) = Rest(r.itr, state)
rest(itr) = itr

"""
    Iterators.peel(itr)

The first element and an iterator over the others, or `nothing` if `itr` is empty.
"""
function peel(itr)
    next = iterate(itr)
    next === nothing ? nothing : (next[1], rest(itr, next[2]))
end

@inline iterate(r::Rest, state = r.st) = iterate(r.itr, state)
isdone(r::Rest, state = r.st) = isdone(r.itr, state)
eltype(::Type{<:Rest{I}}) where {I} = eltype(I)
IteratorEltype(::Type{<:Rest{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:Rest{I}}) where {I} = IteratorSize(I) isa IsInfinite ? IsInfinite() : SizeUnknown()

struct Take{I}
    xs::I
    n::Int
    function Take(xs::I, n::Integer) where {I}
        n < 0 && _throw_argument("Take length must be nonnegative")
        new{I}(xs, n)
    end
end

struct Drop{I}
    xs::I
    n::Int
    function Drop(xs::I, n::Integer) where {I}
        n < 0 && _throw_argument("Drop length must be nonnegative")
        new{I}(xs, n)
    end
end

"""
    Iterators.take(itr, n)

At most the first `n` elements of `itr`.
"""
take(itr, n::Integer) = Take(itr, Int(n))
take(t::Take, n::Integer) = Take(t.xs, min(Int(n), t.n))

@inline iterate(t::Take) = t.n == 0 ? nothing : _counted(iterate(t.xs), t.n)
@inline iterate(t::Take, state) = state[1] <= 0 ? nothing : _counted(iterate(t.xs, state[2]), state[1])
@inline _counted(next, left::Int) = next === nothing ? nothing : (next[1], (left - 1, next[2]))
last(t::Take{<:Repeated}) = t.n == 0 ? _throw_argument("collection must be non-empty") : t.xs.x
isdone(t::Take) = t.n == 0 || isdone(t.xs)
isdone(t::Take, state) = state[1] <= 0 || isdone(t.xs, state[2])
length(t::Take) = IteratorSize(t.xs) isa IsInfinite ? t.n : min(t.n, length(t.xs))
eltype(::Type{Take{I}}) where {I} = eltype(I)
IteratorEltype(::Type{Take{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{Take{I}}) where {I} = IteratorSize(I) isa SizeUnknown ? SizeUnknown() : HasLength()

"""
    Iterators.drop(itr, n)

All elements of `itr` but the first `n`.
"""
drop(itr, n::Integer) = Drop(itr, Int(n))
drop(d::Drop, n::Integer) = Drop(d.xs, d.n + Int(n))
drop(t::Take, n::Integer) = Take(drop(t.xs, n), max(0, t.n - Int(n)))

function iterate(d::Drop)
    next = iterate(d.xs)
    for _ in 1:d.n
        next === nothing && break
        next = iterate(d.xs, next[2])
    end
    next
end
@inline iterate(d::Drop, state) = iterate(d.xs, state)
isdone(d::Drop, state) = isdone(d.xs, state)
function length(d::Drop)
    whole = length(d.xs)
    whole > d.n ? whole - d.n : zero(whole - d.n)
end
eltype(::Type{Drop{I}}) where {I} = eltype(I)
IteratorEltype(::Type{Drop{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{Drop{I}}) where {I} = _unshaped(I)

struct TakeWhile{I,P}
    pred::P
    xs::I
end

"""
    Iterators.takewhile(predicate, itr)

The elements of `itr` before the first for which `predicate` is false.
"""
takewhile(predicate, itr) = TakeWhile(predicate, itr)

@inline function iterate(t::TakeWhile, state...)
    next = iterate(t.xs, state...)
    next !== nothing && t.pred(next[1]) ? next : nothing
end
eltype(::Type{<:TakeWhile{I}}) where {I} = eltype(I)
IteratorEltype(::Type{<:TakeWhile{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:TakeWhile}) = SizeUnknown()

struct DropWhile{I,P}
    pred::P
    xs::I
end

"""
    Iterators.dropwhile(predicate, itr)

The elements of `itr` from the first for which `predicate` is false.
"""
dropwhile(predicate, itr) = DropWhile(predicate, itr)

function iterate(d::DropWhile)
    next = iterate(d.xs)
    while next !== nothing && d.pred(next[1])
        next = iterate(d.xs, next[2])
    end
    next
end
@inline iterate(d::DropWhile, state) = iterate(d.xs, state)
eltype(::Type{<:DropWhile{I}}) where {I} = eltype(I)
IteratorEltype(::Type{<:DropWhile{I}}) where {I} = IteratorEltype(I)
IteratorSize(::Type{<:DropWhile}) = SizeUnknown()
