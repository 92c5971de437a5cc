# Decompositions of pairs of matrices, and shifts of a Hessenberg factorisation.
using LinearAlgebra

A = [1.0 -2 0 3; 4 1 -1 0; 0 2 5 -3; 1 0 2 2]
B = [2.0 1 0 0; 0 3 1 -1; 1 0 1 0; 0 2 0 4]
reproduces(F, A, B) = F.Q * F.S * F.Z' ≈ A && F.Q * F.T * F.Z' ≈ B && istriu(F.T) && istriu(F.S, -1)

F = schur(A, B)
@assert reproduces(F, A, B) && prod(F.values) ≈ det(A) / det(B)
G = ordschur(F, [false, false, false, true])
@assert reproduces(G, A, B) && any(≈(F.values[4]), G.values[1:2])
values, vectors = eigen(A, B)
@assert A * vectors ≈ B * vectors * Diagonal(values) && values ≈ eigvals(A, B)
@assert eigvals([1 2; 3 4], [1 0; 0 0]) ≈ [-0.5, Inf] || eigvals([1 2; 3 4], [1 0; 0 0]) ≈ [-Inf, -0.5]

for (P, R) in ((A, B[1:2, :]), (A[1:1, :], B[[1, 1], :]))
    local U, V, Q, D1, D2, R0 = svd(P, R)
    @assert U * D1 * R0 * Q' ≈ P && V * D2 * R0 * Q' ≈ R && D1' * D1 + D2' * D2 ≈ I
end
@assert sort(svdvals(A, B); rev = true) ≈ svdvals(A / B)

H, b = hessenberg(A), [1.0, 2, 3, 4]
@assert (H + 2I) \ b ≈ (A + 2I) \ b && det(3I - H) ≈ det(3I - A)
@assert hessenberg(Symmetric(A)).H isa SymTridiagonal
