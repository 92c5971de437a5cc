# A loop hands on a new array together with numbers that are not words. Only the array moves in the arena.
struct Sample
    values::Vector{Int}
    level::Int8
    weight::Float32
end

@noinline advance(s::Sample) = Sample(s.values .+ 1, s.level + Int8(1), s.weight + 0.5f0)

function repeated(n)
    s = Sample([0, 1], 0, 0)
    for _ in 1:n
        s = advance(s)
    end
    (sum(s.values), s.level, s.weight)
end

for _ in 1:3
    @assert repeated(5000) === (10001, 5000 % Int8, 2500.0f0)
end
