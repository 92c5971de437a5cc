announced = String[]
push!(Base.package_callbacks, id -> push!(announced, id.name))
id = Base.identify_package("PrecompileTools")
@assert !Base.root_module_exists(id) && Base.identify_package("Nowhere") === nothing

using PrecompileTools
@assert announced == ["PrecompileTools"] && Base.root_module(id) === PrecompileTools

@setup_workload error("only while precompiling")
@recompile_invalidations loaded() = true
@assert loaded() && ccall(:jl_generating_output, Cint, ()) == 0
@assert occursin("jl_absent", try ccall(:jl_absent, Cvoid, ()) catch e; e.msg end)
