# Ranges: vectors of evenly spaced values that store only their ends and their step.
# This file lists the area's exports and its files, in the order in which they load.

export UnitRange, StepRange, StepRangeLen, LinRange, range, step

include("unit_ranges.jl")
include("step_ranges.jl")
include("twice_precision.jl")
include("float_ranges.jl")
include("linear_ranges.jl")
include("construction.jl")
include("slicing.jl")
include("arithmetic.jl")
include("queries.jl")
