# Text: a key is interpolated only to look it up.
const PRICES = Dict("item-$i/$j" => i * j for i in 1:40, j in 1:5)

function work()
    total = 0
    for k in 1:300_000
        total += get(PRICES, "item-$(k % 50)/$(k % 7)", 0)
    end
    total
end
