@assert +[[1, 2], [3]] == [[1, 2], [3]]
@assert +Any[1, 2.5] == [1, 2.5]

# The reciprocal functions of a matrix need no `using LinearAlgebra`.
A = [0.3 0.1; 0.1 0.4]
@assert sec(A) * cos(A) ≈ [1 0; 0 1]
@assert coth(A) * tanh(A) ≈ [1 0; 0 1]
@assert acot(cot(A)) ≈ A

@assert similar(trues(2, 3)', Bool, (4, 4)) isa BitMatrix
