# Reductions over the vector in place of the splats.
const ROWS = [collect(1000:1000+n) for n in 0:4]

function work()
    total = 0
    for _ in 1:100_000, row in ROWS
        added, largest = 0, 0
        for x in row
            added += x + 1
            largest = max(largest, x)
        end
        total += added + largest
    end
    total
end
