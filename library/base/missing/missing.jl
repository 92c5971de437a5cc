# `missing`, the absent observation, and how it spreads through comparisons, arithmetic and logic.
# A function of an unknown value is unknown, unless every possible value would give the same answer.

export ismissing, nonmissingtype, skipmissing, coalesce, @coalesce

include("propagation.jl")
include("skipping.jl")
