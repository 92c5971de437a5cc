# One loop that tests the mask, in place of four copies and a sum.
const Y = [float(i + j) for i in 1:24, j in 1:8]
const KEEP = [i % 3 != 0 for i in 1:24]

function work()
    total = 0.0
    for _ in 1:40_000, j in 1:7
        column = 0.0
        @inbounds for i in eachindex(KEEP)
            KEEP[i] && (column += Y[i, j] + Y[i, j+1])
        end
        total += column
    end
    total
end
