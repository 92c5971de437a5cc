# Elementary functions, real and complex, summed over float ranges.
function work()
    real_part = sum(exp(-x^2) * sin(3x) + log(1 + x) for x in 0:1e-6:2)
    complex_part = sum(cis(t) / (2 + cis(t)) for t in range(0, 2pi, length=1_000_000))
    rounded = sum(floor(Int, x^1.5) + round(Int, mod(x, 3)) for x in 0.5:0.001:1000)
    return round(real_part + abs(complex_part) + rounded, sigdigits=9)
end
