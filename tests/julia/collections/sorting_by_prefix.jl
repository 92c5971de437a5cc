# Keys whose leading bits decide most comparisons must sort as they do by comparison alone.
v = [mod(i * 7919, 503) for i in 1:40]
for key in Any[i -> i << 54 + i % 3, i -> i % 9 == 0 ? NaN : 1 / (i - 40), i -> (i % 5, -i),
        i -> "shared beginning $(i % 50)", i -> i > 250 ? i : i + 0.5]
    keyed = key.(v)
    order = sortperm(keyed; rev = true)
    @assert isperm(order)
    for k in 2:length(v)
        a, b = keyed[order[k-1]], keyed[order[k]]
        @assert isless(b, a) || isequal(a, b) && order[k-1] < order[k]
    end
end
