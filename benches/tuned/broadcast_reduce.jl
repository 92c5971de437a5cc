# The three reductions in one loop.
const A, B = [1, 2, 3, 4], [1, 2, 3, 5]

function work()
    hits = 0
    for i in 1:700_000
        same, floor = true, i % 5
        @inbounds for k in eachindex(A, B)
            same &= A[k] == B[k]
            hits += (A[k] >= floor) + A[k] * B[k]
        end
        hits += same
    end
    hits
end
