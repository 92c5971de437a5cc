using LinearAlgebra

const real_matrix = [1.0 2 0 -1; -3 1 2 0; 0 1 5 2; 2 0 -1 3]

for A in (real_matrix, real_matrix + im * real_matrix[end:-1:1, :])
    L, U, p = lu(A)
    @assert L * U ≈ A[p, :] && lu(A)' \ A' ≈ I
    Q, R = qr(A)
    @assert Q * R ≈ A && Q' * A ≈ R
    @assert Matrix(cholesky(Hermitian(A' * A))) ≈ A' * A
    @assert Matrix(svd(A[:, 1:3])) ≈ A[:, 1:3] && Matrix(svd(A[1:2, :]; full = true)) ≈ A[1:2, :]
    for M in (A, A + A')
        values, vectors = eigen(M)
        @assert M * vectors ≈ vectors * Diagonal(values) && values ≈ eigvals(M) && prod(values) ≈ det(M)
    end
end

@assert eigvals([0 -1; 1 0]) == [-im, im]
@assert [1 1; 1 2; 1 3] \ [2, 4, 6] ≈ [0, 2]
@assert [1 1] \ [2] ≈ [1, 1]
@assert rank([1 2; 2 4]) == 1 && abs.(nullspace([1 2; 2 4])) ≈ [2; 1;;] / √5
@assert pinv([1 2; 2 4]) ≈ [1 2; 2 4] / 25
@assert !isposdef([1 2; 2 1])
@assert Matrix(lq(real_matrix[1:2, :])) ≈ real_matrix[1:2, :] && lq([1 1]) \ [2] ≈ [1, 1]
@assert givens([3, 4], 1, 2)[1] * [3, 4] ≈ [5, 0] && abs((givens([3im, 4], 1, 2)[1]*[3im, 4])[2]) < 1e-15
