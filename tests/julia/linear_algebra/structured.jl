using LinearAlgebra

const A = [4.0 1 2; 3 5 1; 1 2 6]
const b = [1.0, 2, 3]

@assert norm([3, 4]) == 5 && norm([3, -4], 1) == 7 && norm([3, -4], Inf) == 4
@assert norm([3e200, 4e200]) ≈ 5e200
@assert b ⋅ b == 14 && [1, 0, 0] × [0, 1, 0] == [0, 0, 1]
@assert tr(A) == 15 && diagm(1 => [1]) == [0 1; 0 0]
@assert A + 2I == A + Diagonal([2, 2, 2]) && Matrix(I, 2, 2) == [1 0; 0 1]
@assert [[1 2; 3 4] I] == [1 2 1 0; 3 4 0 1]
@assert mul!(ones(3), A, b, 2, 1) == 2A * b .+ 1

for M in (Diagonal(A), UpperTriangular(A), UnitLowerTriangular(A), Symmetric(A), Tridiagonal(A[end:-1:1, :]), Bidiagonal(A, :L))
    dense = Matrix(M)
    @assert M * b ≈ dense * b && M' * A ≈ dense' * A && b' * M ≈ b' * dense && M * M ≈ dense^2
    @assert M \ b ≈ dense \ b && inv(M) ≈ inv(dense) && det(M) ≈ det(dense)
    @assert 2M - M == M
end

@assert endswith(repr("text/plain", Diagonal([1, 2])), "Diagonal{Int64, Vector{Int64}}:\n 1  ⋅\n ⋅  2")
@assert (2 .* Diagonal(b) .+ Diagonal(b))::Diagonal == Diagonal(3b)
@assert (Diagonal(b) .+ 1)::Matrix == diagm(b) .+ 1
@assert (UpperTriangular(A) .* A)::UpperTriangular == triu(A .^ 2)
