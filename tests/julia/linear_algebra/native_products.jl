# Products on both sides of the size at which a kernel takes over, against sums of elements.
using LinearAlgebra

sample(T, dims...) = reshape(T[T <: Real ? k^2 % 7 - 3 : complex(k^2 % 7 - 3, k % 5 - 2) for k in 1:prod(dims)], dims)
plain(A, B) = [sum(k -> A[i, k] * B[k, j], axes(A, 2); init = 0) for i in axes(A, 1), j in axes(B, 2)]

# The elements are small integers, so every order of summation is exact.
for T in (Float32, Float64, ComplexF32, ComplexF64), (m, k, n) in ((2, 3, 2), (6, 7, 5))
    A, B = sample(T, m, k), sample(T, k, n)
    expected = plain(A, B)
    @assert A * B == expected && A * B isa Matrix{T}
    @assert B' * A' == expected' && transpose(B) * transpose(A) == transpose(expected)
    @assert mul!(fill(T(NaN), m, n), A, B, 2, 0) == 2expected
    @assert mul!(ones(T, m, n), A, B, -1, 3) == 3 .- expected
    @assert mul!(ones(T, m, n), fill(T(NaN), m, k), B, 0, 2) == fill(2, m, n)
    @assert mul!(ones(T, n, m)', A, B, 1, 1) == expected .+ 1
end

A, x = sample(ComplexF64, 12, 13), sample(ComplexF64, 13)
@assert A * x == vec(plain(A, x)) && x' * A' == (A * x)'
@assert mul!(ones(ComplexF64, 12), A, x, im, 2im) == im * (A * x) .+ 2im
@assert A * real(A)' == plain(A, real(A)')

P = sample(Float64, 14, 14)
for V in (view(P, 2:2:12, 3:9), view(P, 12:-2:2, 3:9), view(P, [1, 5, 2, 3, 4, 9], 3:9), view(P, 3:9, 2:7)', view(sample(Float64, 6, 3, 7), :, 2, :))
    @assert V * P[1:7, 1:5] == plain(V, P[1:7, 1:5])
end
@assert P * view(P, 3, :) == vec(plain(P, P[3, :]))
@assert mul!(zeros(14, 14), P[:, 1], P[:, 2]') == P[:, 1] .* P[:, 2]'

# Blocks of one matrix, and a result that runs backwards.
Q = copy(P)
mul!(view(Q, 8:14, 8:14), view(Q, 8:14, 1:7), view(Q, 1:7, 8:14), -1, 1)
@assert Q[8:14, 8:14] == P[8:14, 8:14] - plain(P[8:14, 1:7], P[1:7, 8:14]) && Q[1:7, :] == P[1:7, :]
@assert mul!(view(Q, 14:-1:1, :), P, P) == P * P

R = A / 7
@assert ishermitian(R' * R) && ishermitian(R * R')
@assert zeros(20, 0) * zeros(0, 20) == zeros(20, 20) && size(zeros(0, 20) * zeros(20, 20)) == (0, 20)
P[2, 3] = NaN
@assert isnan.(P * ones(14, 14)) == [i == 2 for i in 1:14, j in 1:14]
