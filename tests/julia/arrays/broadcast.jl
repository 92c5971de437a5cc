@assert [1, 2] .+ [10 20] == [11 21; 12 22]
@assert ([1.0, 2.0] .* 2 .+ 1)::Vector{Float64} == [3.0, 5.0]
@assert ((1:70) .% 2 .== 0)::BitVector == [iseven(i) for i in 1:70]
@assert count(collect(1:130) .> 3) == 127
@assert [1, 2, 3] .^ 2 == [1, 4, 9]
@assert (Int[] .+ 1.0) isa Vector{Float64}
@assert string.(Int[]) isa Vector{String}
@assert (x -> x > 1 ? 1.5 : x).([1, 2]) isa Vector{Real}
@assert (x -> x > 2 ? missing : true).([1 2; 3 4] .+ [0, 0]) isa Matrix{Union{Missing,Bool}}
@assert (1, 2) .+ (1,) === (2, 3)
@assert 1 .+ 2 === 3
@assert parse.(Int, ["1", "2"]) == [1, 2]
@assert (1:3) .+ 1 === 2:4
@assert 2 .* (1:3) == 2:2:6
@assert (1:3) ./ 2 isa AbstractRange
@assert ([0, 2] .!= 0 .&& 4 .÷ [0, 2] .== 2) == [false, true]
@assert map(.+, [[1, 2]], [5]) == [[6, 7]]

let x = [1.0, 4.0], y = zeros(2)
    @. y = sqrt(x) + $sum(x)
    @assert y == [6.0, 7.0]
    y[1:1] .= 0
    @assert y == [0.0, 7.0]
end

let x = [1, 2, 3]
    x .= view(x, 3:-1:1)
    @assert x == [3, 2, 1]
end

@assert try [1, 2] .+ [1, 2, 3] catch e; e isa DimensionMismatch end

# A function that empties its own argument gets an error, not stale memory.
let x = collect(1:100)
    @assert try (v -> (empty!(x); v)).(x) catch e; e isa BoundsError end
end

let A = zeros(3, 2)
    @views @. A[1:2, :] += [1 2; 3 4]
    @assert A == [1 2; 3 4; 0 0]
end

let a = (1:70) .% 2 .== 0, b = (1:70) .% 3 .== 0
    @assert count(a .& .!b) == 24 && count(.!a) == 35 && count(a .== b) == 34 && count(xor.(a, true)) == 35
    a .|= b
    @assert count(a) == 47 && sum(a .* 2) == 94
end

@assert Union{Int,Float64}[1, 2.5] .+ 1 == [2, 3.5]
@assert reshape(1:4, 2, 1, 2) .* [1 10 100] == [i * 10^j + 2k * 10^j for i in 1:2, j in 0:2, k in 0:1]
@assert (zeros(2, 3, 2) .= [1, 2] .+ reshape([10, 20], 1, 1, 2))[:, 3, :] == [11 21; 12 22]
@assert (i -> i < 70 ? iseven(i) : "x").(1:70) == Any[iseven.(1:69); "x"]
