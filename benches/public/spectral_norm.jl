# The power method on a matrix that is never stored.
entry(i, j) = 1 / ((i + j - 2) * (i + j - 1) ÷ 2 + i)

times(f, v) = [sum(f(i, j) * v[j] for j in eachindex(v)) for i in eachindex(v)]
normal_times(v) = times((i, j) -> entry(j, i), times(entry, v))

function work()
    u = v = ones(1000)
    for _ in 1:10
        v = normal_times(u)
        u = normal_times(v)
    end
    return round(sqrt(sum(u .* v) / sum(abs2, v)), digits=9)
end
