# Mapping, filtering, scanning and searching a tuple. Each gives a tuple or an index
# whose type follows from the types of the elements.

map(f, ::Tuple{}) = ()
@inline map(f, t::Tuple{Any}) = (f(t[1]),)
@inline map(f, t::Tuple{Any,Any}) = (f(t[1]), f(t[2]))
@inline map(f, t::Tuple{Any,Any,Any}) = (f(t[1]), f(t[2]), f(t[3]))
@inline map(f, t::Tuple{Any,Any,Any,Any}) = (f(t[1]), f(t[2]), f(t[3]), f(t[4]))
@inline map(f, t::Tuple) = (f(t[1]), map(f, tail(t))...)
map(f, t::LongTuple) = _ntuple_by_loop(i -> f(t[i]), nfields(t))

@inline map(f, a::Tuple{Any}, b::Tuple{Any}) = (f(a[1], b[1]),)
@inline map(f, a::Tuple{Any,Any}, b::Tuple{Any,Any}) = (f(a[1], b[1]), f(a[2], b[2]))
@inline map(f, a::Tuple{Any,Any,Any}, b::Tuple{Any,Any,Any}) = (f(a[1], b[1]), f(a[2], b[2]), f(a[3], b[3]))
@inline function map(f, a::Tuple, b::Tuple)
    (nfields(a) === 0 || nfields(b) === 0) && return ()
    (f(a[1], b[1]), map(f, tail(a), tail(b))...)
end
map(f, a::LongTuple, b::LongTuple) = _ntuple_by_loop(i -> f(a[i], b[i]), min(nfields(a), nfields(b)))

@inline function map(f, a::Tuple, b::Tuple, others::Tuple...)
    tuples = (a, b, others...)
    tuples isa Tuple{Vararg{Tuple{Any,Vararg{Any}}}} || return ()
    (f(map(first, tuples)...), map(f, map(tail, tuples)...)...)
end
function map(f, a::LongTuple, b::LongTuple, others::LongTuple...)
    tuples = (a, b, others...)
    _ntuple_by_loop(i -> f(map(t -> t[i], tuples)...), minimum(length, tuples))
end

foreach(f, ::Tuple{}) = nothing
@inline foreach(f, t::Tuple) = (f(t[1]); foreach(f, tail(t)))
foreach(f, t::LongTuple) = foreach(i -> f(t[i]), 1:nfields(t))
foreach(f, a::Tuple, b::Tuple, others::Tuple...) = (map(f, a, b, others...); nothing)

filter(f, ::Tuple{}) = ()
@inline filter(f, t::Tuple) = f(t[1]) ? (t[1], filter(f, tail(t))...) : filter(f, tail(t))
filter(f, t::LongTuple) = (filter(f, Any[t...])...,)

function accumulate(op, t::Tuple; init = _InitialValue())
    nfields(t) === 0 && return ()
    head = init isa _InitialValue ? reduce_first(op, t[1]) : op(init, t[1])
    (head, _scan(op, head, tail(t))...)
end
_scan(op, running, ::Tuple{}) = ()
@inline function _scan(op, running, t::Tuple)
    next = op(running, t[1])
    (next, _scan(op, next, tail(t))...)
end
cumsum(t::Tuple) = accumulate(add_sum, t)
cumprod(t::Tuple) = accumulate(mul_prod, t)

findfirst(f::Function, t::Tuple) = _find_forward(f, t, 1)
findfirst(f::Function, t::LongTuple) = findfirst(i -> f(t[i]), 1:nfields(t))
_find_forward(f, ::Tuple{}, i::Int) = nothing
@inline _find_forward(f, t::Tuple, i::Int) = f(t[1]) ? i : _find_forward(f, tail(t), i + 1)

findlast(f::Function, ::Tuple{}) = nothing
@inline findlast(f::Function, t::Tuple) = f(t[end]) ? nfields(t) : findlast(f, front(t))
findlast(f::Function, t::LongTuple) = findlast(i -> f(t[i]), 1:nfields(t))
