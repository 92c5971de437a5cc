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

# Keys whose leading bits decide most comparisons must sort as they do by comparison alone.
for key in (identity, i -> i % 7, i -> i << 54 + i % 3, i -> i % 9 == 0 ? NaN : 1 / (i - 40), i -> (i % 5, -i),
        i -> "shared beginning $(i % 50)", i -> SubString("\0"^(i % 11)), i -> i > 250 ? i : i + 0.5), rev in (false, true)
    @assert sort(v[1:80]; by = key, rev) == sort(v[1:80]; lt = (a, b) -> isless(key(a), key(b)), rev)
end
