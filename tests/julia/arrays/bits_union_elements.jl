@assert all(ismissing, Vector{Union{Missing,Float64}}(undef, 3))
@assert all(isnothing, resize!(Union{Nothing,Int}[], 2))
@assert Matrix{Union{Int8,Float64}}(undef, 1, 1)[1] === 0.0
@assert !isassigned(Vector{Union{Nothing,String}}(undef, 1), 1)
@assert Base._unsetindex!(Union{Nothing,Int}[1], 1) == [1]
