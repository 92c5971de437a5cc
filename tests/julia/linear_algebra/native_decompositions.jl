# Decompositions by the kernels, and by the generic code for small matrices and for input that a kernel declines.
using LinearAlgebra

sample(T, m, n) = T[T <: Real ? sin(i * j + i^2) : complex(sin(i * j + i^2), cos(i + j^3)) for i in 1:m, j in 1:n]
thrown(f) = try f(); nothing catch e; e end

function check(T, n)
    A, B = sample(T, n, n), sample(T, n, 2)
    @assert A * (A \ B) ≈ B && inv(A) * A ≈ I && inv(A) isa Matrix{T}
    @assert UpperTriangular(A + 9I)' * (UpperTriangular(A + 9I)' \ B) ≈ B
    U = cholesky(A' * A).U
    @assert U' * U ≈ A' * A
    for M in (A, A + A')
        values, vectors = eigen(M)
        @assert M * vectors ≈ vectors * Diagonal(values) && eigvals(M) ≈ values && real(eltype(vectors)) === real(T)
    end
    for M in (sample(T, n + 1, n), sample(T, n, 2n + 1))
        @assert Matrix(lu(M)) ≈ M && Matrix(qr(M)) ≈ M && Matrix(qr(M, ColumnNorm())) ≈ M
        F = svd(M)
        @assert Matrix(F) ≈ M && F.U' * F.U ≈ I && F.S ≈ svdvals(M) && F.S isa Vector{real(T)}
    end
end
check(Float64, 3)
check(Float64, 12)
check(ComplexF32, 12)

A = sample(Float64, 12, 12)
singular = copy(A)
singular[:, 5] .= 0
@assert lu(singular; check = false).info == 5 && det(singular) == 0 && rank(singular) == 11
@assert thrown(() -> inv(singular)) == thrown(() -> UpperTriangular(singular) \ A) == SingularException(5)
@assert thrown(() -> cholesky(singular' * singular)) == PosDefException(5)

# These scales are declined.
@assert qr(1e100A).R ≈ 1e100qr(A).R
@assert svdvals(1e100A[1:4, 1:4]) ≈ 1e100svdvals(A[1:4, 1:4]) && eigvals(1e-100A[1:4, 1:4]) ≈ 1e-100eigvals(A[1:4, 1:4])

A[2, 3] = NaN
@assert any(isnan, A \ ones(12)) && any(isnan, qr(A).R) && !isposdef(Symmetric(A))
@assert thrown(() -> eigen(A)) isa ArgumentError && thrown(() -> svd(A)) isa ArgumentError

nothing_at_all = zeros(0, 0)
@assert inv(nothing_at_all) == nothing_at_all && isempty(eigvals(nothing_at_all)) && size(svd(zeros(20, 0)).U) == (20, 0)
@assert size(UpperTriangular(ones(12, 12)) \ zeros(12, 0)) == (12, 0)

# Balancing keeps the small eigenvalues of a badly scaled matrix.
scales = exp2.(40 .* (1:4))
@assert eigvals(scales .* A[5:8, 5:8] ./ scales') ≈ eigvals(A[5:8, 5:8])
