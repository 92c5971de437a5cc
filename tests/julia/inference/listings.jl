# The listing of inferred code names the calls that stay dynamic.
using InteractiveUtils

halve(x) = x / 2
first_halved(xs) = xs[1] / 2

listing, result = @code_typed halve(1)
@assert result === Float64
@assert !occursin("[dynamic]", string(listing))
@assert occursin("[dynamic]", sprint(code_warntype, first_halved, (Vector{Any},)))
@assert startswith(string(@code_lowered halve(1)), "halve(")
