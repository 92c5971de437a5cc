# A top-level function that returns its count.
function visit(weights, limit, i, load)
    load > limit && return 0
    i > length(weights) && return 1
    visit(weights, limit, i + 1, load) + visit(weights, limit, i + 1, load + @inbounds weights[i])
end

const WEIGHTS = collect(100:100:2200)
work() = visit(WEIGHTS, 12_000, 1, 0)
