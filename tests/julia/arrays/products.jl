@assert [1 2; 3 4] * [1, 1] == [3, 7]
@assert [1 2; 3 4]^3 == [37 54; 81 118]
@assert [1, 2]' * [3, 4] === 11
@assert [1, 2] * [3, 4]' == [3 4; 6 8]
@assert [1, 2]' * [1 2; 3 4] == [7 10]
@assert (2 * [1, 2]') * [1, 1] === 6
@assert [im 2]' == [-im; 2;;]
@assert inv([1 2; 3 4] // 1) == [-2 1; 3//2 -1//2]
@assert [2 1; 1 3] \ [3, 5] ≈ [0.8, 1.4]
@assert kron([1 2], [1, 10]) == [1 2; 10 20]
@assert try [1 2; 2 4] \ [1, 1] catch e; nameof(typeof(e)) === :SingularException end

# Large enough for the native kernel, and for more than one block of the elimination.
let A = [(i * j) % 7 + 40 * (i == j) for i in 1:36, j in 1:36], B = A[:, 1:5]
    @assert float(A) * float(B) == A * B
    @assert Float32.(A)' * Float32.(B) == A' * B
    @assert A * (A \ B) ≈ B
end
