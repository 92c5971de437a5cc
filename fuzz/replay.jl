# Runs the check of a fuzz target without the fuzzer: on each file given, or on the seeds and some seeded changes of them.
#     julienne fuzz/replay.jl TARGET [FILE...]

const TARGET = ARGS[1]
include("checks/coverage.jl")
include("checks/$TARGET.jl")

const CHANGES_OF_A_SEED = 60

function changed(input::Vector{UInt8}, number::Int)
    at, from = mod1(number * 7919, length(input)), mod1(number * 104729, length(input))
    [input[1:(at - number % 2)]; number % 3 == 0 ? UInt8[] : input[from:from]; input[(at + 1):end]]
end

inputs = map(read, length(ARGS) > 1 ? ARGS[2:end] : readdir(joinpath(@__DIR__, "seeds", TARGET); join = true))
length(ARGS) == 1 && append!(inputs, [changed(input, number) for input in inputs for number in 1:CHANGES_OF_A_SEED])
for input in inputs
    try
        check(input)
    catch
        println(stderr, "The input was ", repr(String(input)))
        rethrow()
    end
end
println("passed")
