# The module of lazy iterators. It has its own `map`, `filter`, `reverse`, `accumulate`
# and `rest`, so its files name Base's eager ones in full.

function peek end
function popfirst! end
function intersect end

"Lazy iterators, which compute each element when it is asked for."
module Iterators

import Base: iterate, eltype, length, size, axes, ndims, first, last, keys, isempty, isdone, only
import Base: IteratorSize, IteratorEltype, peek, popfirst!, intersect, ==
using Base: HasLength, HasShape, IsInfinite, SizeUnknown, HasEltype, EltypeUnknown
using Base: Generator, Pairs, OneTo, tail, front, _throw_argument

export enumerate, zip, rest, countfrom, take, drop, takewhile, dropwhile, cycle, repeated
export product, flatten, flatmap, partition

"""
    Iterators.map(f, iterables...)

The lazy form of `map`.
"""
map(f, itr, others...) = Generator(f, itr, others...)

include("sources.jl")
include("selection.jl")
include("zip.jl")
include("product.jl")
include("nesting.jl")
include("stateful.jl")
include("reverse.jl")

end

using .Iterators: Filter, Flatten, Stateful, enumerate, product, zip
