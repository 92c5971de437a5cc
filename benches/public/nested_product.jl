# A matrix product on vectors of vectors, with bounds checks on.
table(n) = [[(i - j) * (i + j - 2) / n^2 for j in 1:n] for i in 1:n]

function product(a, b)
    n = length(a)
    c = [zeros(n) for _ in 1:n]
    for i in 1:n, k in 1:n
        factor = a[i][k]
        for j in 1:n
            c[i][j] += factor * b[k][j]
        end
    end
    c
end

work(n = 500) = round(product(table(n), table(n))[n÷2][n÷2]; digits = 6)
