using LinearAlgebra
A = [0.0 2 3 1; 2 0 1 4; 3 1 -5 2; 1 4 2 0]
b = [1.0, 2, 3, 4]
for M in (A, Symmetric(A, :L), Hermitian(A + im * (triu(A) - triu(A)')))
    F = bunchkaufman(M)
    @assert Matrix(F) ≈ M && F \ b ≈ M \ b && det(F) ≈ det(Matrix(M))
end
S = SymTridiagonal([3.0, 4, 5, 6], [1.0, 2, 1])
@assert Matrix(ldlt(S)) ≈ S && ldlt(S) \ b ≈ S \ b
@assert SymTridiagonal{Float32}(S) isa SymTridiagonal{Float32,Vector{Float32}}

P = A * A'
@assert Matrix(lowrankupdate(cholesky(P), b)) ≈ P + b * b'
@assert Matrix(lowrankdowndate(cholesky(P + b * b'), b)) ≈ P
@assert Matrix(cholesky(P, RowMaximum())) ≈ P && cholesky(P, RowMaximum()) \ b ≈ P \ b
@assert rank(cholesky(b * b', RowMaximum(); tol = 1e-10, check = false)) == 1
@assert Matrix(Cholesky(cholesky(P).L)) ≈ P
@assert Matrix(lu(A, RowNonZero())) ≈ A

G = [1.0 2 3 4; -2 1 0 1; 0 0 5 1; 1 0 0 7]
F = schur(G)
R = ordschur(F, isreal.(F.values) .!= isreal(F.values[1]))
@assert Matrix(R) ≈ G && isreal(R.values[1]) != isreal(F.values[1])
@assert hessenberg(G).H isa UpperHessenberg && Matrix(hessenberg(G)) ≈ G
@assert LAPACK.gesv!(copy(G), copy(b))[1] ≈ G \ b
@assert LowerTriangular(LAPACK.potrf!('L', copy(P))[1]) ≈ cholesky(P).L
