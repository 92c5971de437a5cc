using Base.Experimental: @opaque

scale() = 2
scaled = @opaque (x::Int) -> scale() * x
scale() = 3
@assert scaled(5) == 10 && scaled isa Core.OpaqueClosure{Tuple{Int},Int} && repr(scaled) == "(::Int64)::Int64->◌"
@assert (try scaled(1.0) catch e; e end) isa TypeError && (try scaled() catch e; e end) isa MethodError
@assert (@opaque Tuple{Int,Vararg{Int}} (first, rest...) -> rest)(1, 2, 3) === (2, 3)
