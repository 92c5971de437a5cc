using BenchmarkTools

let calls = Ref(0), setups = Ref(0)
    trial = @benchmark $calls[] += step setup = (step = 1; $setups[] += 1) evals = 2 samples = 3 seconds = 0.01 gctrial = false
    @assert 1 <= length(trial) <= 3 && calls[] > setups[] > length(trial)
    @assert time(minimum(trial)) <= time(median(trial)) <= time(maximum(trial))
    @assert occursin("with 2 evaluations", repr(MIME"text/plain"(), trial))
end
