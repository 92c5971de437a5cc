# Tuples in place of Vectors.
cross3(a, b) = (a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1])
area(p, q, r) = sqrt(sum(abs2, cross3(q .- p, r .- p))) / 2
const POINTS = [(float(i % 7), float(i % 11), float(i % 13)) for i in 1:1002]

function work()
    total = 0.0
    for _ in 1:700, i in 1:1000
        total += area(POINTS[i], POINTS[i+1], POINTS[i+2])
    end
    round(total; digits = 1)
end
