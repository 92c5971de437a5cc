# A bundled stand-in for the package of this name: timing an expression many times, once it is compiled.
# This file lists its names and its parts.

"Measuring how long an expression takes and what it allocates: `@btime`, `@benchmark`, `@belapsed` and `@ballocated`."
module BenchmarkTools

using Base: isexpr
import Statistics: mean, median, std

export @benchmark, @benchmarkable, @btime, @belapsed, @ballocated, @ballocations, tune!, warmup,
    mean, median, memory, allocs, gctime, params

include("trials.jl")
include("execution.jl")
include("macros.jl")
include("display.jl")

end
