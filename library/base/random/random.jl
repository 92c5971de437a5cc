# The part of random numbers that needs no `using`: `rand`, `randn` and the default generator.
# The standard library `Random` exports the names defined here, and adds the rest.

export rand, randn

include("protocol.jl")
include("xoshiro.jl")
include("uniform.jl")
include("ziggurat.jl")
