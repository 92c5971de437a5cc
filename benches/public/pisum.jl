# A float reduction with a division and an integer conversion in each pass.
function basel(terms)
    total = 0.0
    for k in 1:terms
        total += 1.0 / (k * k)
    end
    return total
end

work() = sum(basel(10_000 + round) for round in 1:5000)
