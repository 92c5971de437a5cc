# Functions named by tags, and picked by branches.
const STAGES = [:halve, :shift, :abs, :scale]
const BY_TAG = Dict(:halve => :halve, :shift => :shift)

apply(tag::Symbol, x::Float64) = tag === :halve ? x / 2 : tag === :shift ? x + 3 : tag === :abs ? abs(x) : 1.5x

function work()
    x = 1.0
    for i in 1:600_000
        for stage in STAGES
            x = apply(stage, x)
        end
        name = isodd(i) ? :halve : :shift
        x = apply(name, apply(BY_TAG[name], x))
    end
    round(x; digits = 6)
end
