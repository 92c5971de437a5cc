# Uniform, ranged and normal draws from the default generator.
function estimates(n)
    inside = count(_ -> rand()^2 + rand()^2 < 1, 1:n)
    dice = sum(rand(1:6) for _ in 1:n)
    variance = sum(randn()^2 for _ in 1:n)
    return (4inside + dice + variance + sum(rand(n))) / n
end

work() = round(estimates(5_000_000), digits=1)
