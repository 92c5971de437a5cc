v = [mod(i * 7919, 503) for i in 1:503]
@assert sort(v) == 0:502 && v[sortperm(v; rev = true)] == 502:-1:0
@assert sort(v; by = isodd) == [filter(iseven, v); filter(isodd, v)]
@assert partialsort(v, 10:12) == [9, 10, 11]
@assert isequal(sort([NaN, 0.0, -0.0, -Inf]), [-Inf, -0.0, 0.0, NaN])
@assert searchsorted([1, 2, 2, 4], 2) == 2:3 && searchsorted([1, 4], 3) == 2:1
@assert isequal(sort(Float32[0, -0.0, Inf, -2, 1]; rev = true), [Inf, 1, 0.0, -0.0, -2])
@assert sort([3, typemin(Int), -1]) == [typemin(Int), -1, 3] && sort(collect("βa∀")) == collect("aβ∀")

# The names decide, so the sets, which have no order, must never be compared.
@assert first.(sort([(name, Set()) for name in v])) == 0:502
