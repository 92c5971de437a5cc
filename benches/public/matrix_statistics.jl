# Many small matrices: concatenation, products, powers and traces.
using LinearAlgebra, Statistics

block(seed) = [sin(seed * i + j) for i in 1:5, j in 1:5]

function work(trials = 3000)
    wide, square = zeros(trials), zeros(trials)
    for t in 1:trials
        a, b, c, d = block(t), block(2t), block(3t), block(5t)
        p, q = [a b c d], [a b; c d]
        wide[t], square[t] = tr((p' * p)^4), tr((q' * q)^4)
    end
    round(std(wide) / mean(wide) + std(square) / mean(square); digits = 6)
end
