# Statistics: resampling by an index vector, with a generator whose state a closure keeps.
const SAMPLE = [float(i^2 % 31) for i in 1:40]

function generator(state)
    n -> (state = (state * 48271) % 2147483647; state % n + 1)
end

function work()
    draw = generator(1)
    extreme = 0
    for _ in 1:60_000
        resample = SAMPLE[[draw(40) for _ in 1:40]]
        extreme += sum(resample) / 40 > 15
    end
    extreme
end
