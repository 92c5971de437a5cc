# Orderings as values. The keywords `lt`, `by`, `rev` and `order` fold into one of them,
# whose type lets the compiler inline the whole comparison.

"The orderings that sorting and searching use."
module Order

export Ordering, Forward, Reverse, By, Lt, Perm, ForwardOrdering, ReverseOrdering, DirectOrdering, lt, ord

"A strict weak order, asked with `lt(order, a, b)`."
abstract type Ordering end

struct ForwardOrdering <: Ordering end

"`ReverseOrdering(order)` is `order` backwards."
struct ReverseOrdering{Fwd<:Ordering} <: Ordering
    fwd::Fwd
end
ReverseOrdering(order::ReverseOrdering) = order.fwd
ReverseOrdering() = ReverseOrdering(ForwardOrdering())

const DirectOrdering = Union{ForwardOrdering,ReverseOrdering{ForwardOrdering}}

"The order of `isless`."
const Forward = ForwardOrdering()

"The order of `isless`, backwards."
const Reverse = ReverseOrdering()

"`By(f, order = Forward)` compares `f(a)` with `f(b)`."
struct By{T,O} <: Ordering
    by::T
    order::O
end
By(by) = By(by, Forward)

"`Lt(f)` puts `a` before `b` when `f(a, b)` is true."
struct Lt{T} <: Ordering
    lt::T
end

"`Perm(order, data)` compares indices by the elements of `data`, and ties by the indices themselves."
struct Perm{O<:Ordering,V<:AbstractVector} <: Ordering
    order::O
    data::V
end

"`lt(order, a, b)` says whether `a` comes strictly before `b`."
@inline lt(::ForwardOrdering, a, b) = isless(a, b)
@inline lt(o::ReverseOrdering, a, b) = lt(o.fwd, b, a)
@inline lt(o::By, a, b) = lt(o.order, o.by(a), o.by(b))
@inline lt(o::Lt, a, b) = o.lt(a, b)
@inline function lt(o::Perm, i::Integer, j::Integer)
    a, b = o.data[i], o.data[j]
    lt(o.order, a, b) || (i < j && !lt(o.order, b, a))
end

Base.reverse(order::Ordering) = ReverseOrdering(order)

"`ord(lt, by, rev, order = Forward)` is the ordering that the keywords of `sort` describe."
@inline function ord(lt, by, rev::Union{Bool,Nothing}, order::Ordering = Forward)
    compared = _with_comparison(lt, order)
    keyed = by === identity ? compared : By(by, compared)
    rev === true ? ReverseOrdering(keyed) : keyed
end

_with_comparison(::typeof(isless), order::Ordering) = order
function _with_comparison(lt, order::Ordering)
    order isa DirectOrdering || error("Passing both lt= and order= arguments is ambiguous; please pass order=Forward or order=Reverse (or leave default)")
    order === Forward ? Lt(lt) : ReverseOrdering(Lt(lt))
end

end

using .Order
