# The functions of Julia's C runtime that have an equivalent.
@assert ccall(:jl_generating_output, Cint, ()) === Cint(0)
@assert ccall(:jl_type_morespecific, Cint, (Any, Any), Tuple{Int}, Tuple{Real}) == 1

common, variables = ccall(:jl_type_intersection_with_env, Any, (Any, Any), Tuple{Vector{Int}}, Tuple{Vector{T}} where {T})
@assert common === Tuple{Vector{Int}} && variables[1] === Int

items = Any[1, 2]
ccall(:jl_arrayunset, Cvoid, (Any, UInt), items, 1)
@assert isassigned(items, 1) && !isassigned(items, 2)

@assert occursin("does not provide", try ccall(:jl_gc_safepoint, Cvoid, ()) catch e; e.msg end)
