# One work vector, passed to every call.
@noinline function recur!(p, x, degree)
    p[1], p[2] = 1.0, x
    for k in 2:degree
        p[k+1] = ((2k - 1) * x * p[k] - (k - 1) * p[k-1]) / k
    end
    p[degree+1]
end

const SCRATCH = zeros(5)
work() = round(sum(recur!(SCRATCH, i / 2_000_000, 2 + i % 3) for i in 1:2_000_000); digits = 3)
