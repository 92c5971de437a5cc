const A = [1 2; 3 4]

@assert [A [5, 6]; [7 8] 9.5]::Matrix{Float64} == [1 2 5; 3 4 6; 7 8 9.5]
@assert [A A; A' 2A] == [1 2 1 2; 3 4 3 4; 1 3 2 4; 2 4 6 8]
@assert [["a" "b"]; "c" "d"] == ["a" "b"; "c" "d"]
@assert [1 2;;; 3 4] == cat([1 2], [3 4]; dims = 3)
@assert try [A A; A] catch e; e isa DimensionMismatch end
@assert try [A 1; A 1] catch e; e isa DimensionMismatch end
