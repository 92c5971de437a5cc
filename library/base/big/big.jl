# Numbers of any size and precision: `BigInt` over the kernels, and `BigFloat` over `BigInt`.
# This file lists the area's exports and its files, in the order in which they load.

export BigInt, BigFloat, setprecision

include("integers.jl")
include("integer_functions.jl")
include("floats.jl")
include("float_arithmetic.jl")
include("float_functions.jl")
include("float_text.jl")
