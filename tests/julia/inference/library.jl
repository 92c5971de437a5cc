# The common functions of Base have concrete results.
const Numbers = Vector{Float64}

for (f, types, expected) in Any[
    (x -> map(sqrt, x), (Vector{Int},), Numbers),
    (r -> [i / 2 for i in r if i > 1], (UnitRange{Int},), Numbers),
    (x -> x .* x .+ 2 .* x, (Matrix{Float64},), Matrix{Float64}),
    (x -> x[x .> 0], (Numbers,), Numbers),
    (x -> sort(x; by = abs, rev = true), (Numbers,), Numbers),
    (x -> sum(view(x, :, 1)), (Matrix{Float64},), Float64),
    (x -> collect(zip(x, x)), (Numbers,), Vector{Tuple{Float64,Float64}}),
    (x -> Dict(i => x for i in 1:3), (Float64,), Dict{Int,Float64}),
    (d -> sum(v for (k, v) in d), (Dict{String,Int},), Int),
    (x -> sum(skipmissing(x)), (Vector{Union{Missing,Int}},), Int),
    (x -> promote(x, 1, 0x1), (Float32,), NTuple{3,Float32}),
    (split, (String,), Vector{SubString{String}}),
]
    @assert Core._return_type(Tuple{typeof(f),types...}) === expected (types, expected)
end

@assert map(sqrt, Int[]) isa Numbers
@assert [(i, "") for i in 1:0] isa Vector{Tuple{Int,String}}
