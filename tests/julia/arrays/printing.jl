displayed(x, size = (24, 80)) = repr("text/plain", x; context = (:limit => true, :displaysize => size))

@assert repr([1, 2]) == "[1, 2]"
@assert repr(Float32[1 2; 3 4]) == "Float32[1.0 2.0; 3.0 4.0]"
@assert repr([[1], Int[]]) == "[[1], Int64[]]"
@assert repr([Int8[1]]) == "Vector{Int8}[[1]]"
@assert repr([true, false]) == "Bool[1, 0]"
@assert repr(zeros(Int, 0, 2)) == "Matrix{Int64}(undef, 0, 2)"
@assert repr(ones(Int, 2, 1)) == "[1; 1;;]"
@assert repr(reshape(1:8, 2, 2, 2)) == "[1 3; 2 4;;; 5 7; 6 8]"
@assert repr(fill(1)) == "fill(1)"
@assert repr(Vector{String}(undef, 1)) == "[#undef]"
@assert repr(reshape(1:25, 5, 5); context = :limit => true) == "[1 6 … 16 21; 2 7 … 17 22; … ; 4 9 … 19 24; 5 10 … 20 25]"

@assert displayed([1.5, 10.25]) == "2-element Vector{Float64}:\n  1.5\n 10.25"
@assert displayed([1, missing]) == "2-element Vector{Union{Missing, Int64}}:\n 1\n  missing"
@assert displayed([1 // 2, 10 // 11]) == "2-element Vector{Rational{Int64}}:\n  1//2\n 10//11"
@assert displayed([:a => 1, :bc => 22]) == "2-element Vector{Pair{Symbol, Int64}}:\n  :a => 1\n :bc => 22"
@assert displayed(view([1 2; 3 4], :, 1)) == "2-element view(::Matrix{Int64}, :, 1) with eltype Int64:\n 1\n 3"
@assert displayed([1, 2]') == "1×2 adjoint(::Vector{Int64}) with eltype Int64:\n 1  2"
@assert displayed(ones(Int, 1, 1, 2)) == "1×1×2 Array{Int64, 3}:\n[:, :, 1] =\n 1\n\n[:, :, 2] =\n 1"
@assert displayed(collect(1:100), (9, 80)) == "100-element Vector{Int64}:\n   1\n   2\n   ⋮\n  99\n 100"
@assert displayed(zeros(Int, 30, 30), (8, 20)) == "30×30 Matrix{Int64}:\n 0  0  0  …  0  0\n 0  0  0     0  0\n ⋮        ⋱     \n 0  0  0     0  0"

let nested = Any[1]
    push!(nested, nested)
    @assert repr(nested) == "Any[1, Any[#= circular reference @-1 =#]]"
end
