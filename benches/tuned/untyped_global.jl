# Constant globals, and a `Ref` for the one that changes.
const RATE = 0.5
const SAMPLES = [i / 4 for i in 1:1000]
const CALLS = Ref(0)

function weighted()
    CALLS[] += 1
    total = 0.0
    for x in SAMPLES
        total += RATE * x
    end
    total
end

work() = sum(weighted() for _ in 1:1500)
