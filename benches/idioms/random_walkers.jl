# Simulation: each trial has a mutable walker, and a history that grows by `push!`.
mutable struct Walker
    position::Int
    seed::Int
end

function move!(walker)
    walker.seed = (walker.seed * 48271) % 2147483647
    walker.position += isodd(walker.seed >> 4) ? 1 : -1
end

function reach(seed)
    walker, history = Walker(0, seed), Int[]
    while abs(walker.position) < 5
        push!(history, move!(walker))
    end
    maximum(history) - minimum(history)
end

work() = sum(reach, 1:200_000)
