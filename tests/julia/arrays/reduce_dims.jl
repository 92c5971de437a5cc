const A = [1 5 3; 4 2 6]
@assert sum(A; dims = 1) == [5 7 9]
@assert sum(A; dims = 2) == [9; 12;;]
@assert sum(abs2, A; dims = (1, 2)) == [91;;]
@assert sum(A; dims = 3) == A
@assert sum(ones(Int8, 200, 1); dims = 1)::Matrix{Int} == [200;;]
@assert prod(A; dims = 1) == [4 10 18]
@assert maximum(A; dims = 2) == [5; 6;;]
@assert extrema(A; dims = 1) == [(1, 4) (2, 5) (3, 6)]
@assert any(A .> 5; dims = 1)::BitMatrix == [false false true]
@assert count(isodd, A; dims = 2) == [3; 0;;]
@assert sum(zeros(0, 2); dims = 1) == [0.0 0.0]
@assert isequal(sum([1 missing; 2 3]; dims = 1), [3 missing])
@assert findmax(A; dims = 1) == ([4 5 6], [CartesianIndex(2, 1) CartesianIndex(1, 2) CartesianIndex(2, 3)])
@assert sum!([0, 0], A) == [9, 12]
@assert minimum!([0 0 0], A) == [1 2 3]
@assert cumsum(A; dims = 2) == [1 6 9; 4 6 12]
@assert cumsum(fill(0.5, 300)) == 0.5:0.5:150
@assert cumsum([true, true])::Vector{Int} == [1, 2]
@assert accumulate(max, [1, 3, 2]; init = 2) == [2, 3, 3]
@assert diff([1, 4, 9]) == [3, 5]
@assert diff(A; dims = 1) == [3 -3 3]
