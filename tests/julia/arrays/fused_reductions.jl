const x, y = [1.0, 2.0, 3.0], [1.0, 5.0, -3.0]

@assert sum(x .* y) == 2 && sum(abs2, x .- y) == 45 && extrema(x .+ y) == (0, 7)
@assert count(x .== y) == 1 && any(x .< y) && !all(x .< y) && all(Int[] .> 0)
@assert sum(x .* y') == 18 && sum(view(x, 2:3) .^ 2 .* (1:2)) == 22
@assert sum(Int8[100, 100] .* true) === 200 && sum(Float32[] .+ 1) === 0.0f0
@assert sum((1, 2) .* 2) == 6 && sum((1:3) .+ 1) == 9 && sum(2 .* 3) == 6

failure(f) = try f() catch e; typeof(e) end
@assert failure(() -> any(sqrt.(y) .> 0)) === DomainError
@assert failure(() -> sum(x .+ [1, 2])) === DimensionMismatch
@assert failure(() -> all(x .+ y)) === TypeError
@assert failure(() -> maximum(Int[] .+ 1)) === MethodError

# Another function of the same name gets the array, and effects keep their order.
let sum = identity
    @assert sum(x .+ y)::Vector{Float64} == [2, 7, 0]
end
let seen = []
    @assert any((v -> (push!(seen, v); true)).(x)) && seen == x
end
