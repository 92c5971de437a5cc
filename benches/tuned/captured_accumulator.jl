# A loop in place of the do block.
const DATA = [i / 8 for i in 1:1000]

function total(xs)
    acc = 0.0
    for x in xs
        acc += x
    end
    acc
end

work() = sum(total(DATA) for _ in 1:3000)
