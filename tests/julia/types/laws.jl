# The laws of subtyping, intersection and specificity, on types drawn from a fixed seed.
mutable struct Draws
    state::UInt64
end

function draw(draws::Draws, choices)
    draws.state = draws.state * 0x5851f42d4c957f2d + 0x14057b7ef767814f
    choices[Int(draws.state >> 33) % length(choices) + 1]
end

const LEAVES = Any[Int, Bool, Float64, Nothing, Integer, Real, Any, Vector, AbstractVector, Tuple, Union{}]

function random_type(draws, depth, variables = Any[])
    depth == 0 && return draw(draws, isempty(variables) || draw(draws, 1:2) == 1 ? LEAVES : variables)
    part() = random_type(draws, draw(draws, 0:depth-1), variables)
    form = draw(draws, 1:8)
    form == 1 && return Union{part(),part()}
    form == 2 && return Vector{part()}
    form == 3 && return AbstractVector{part()}
    form == 4 && return Tuple{part()}
    form == 5 && return Tuple{part(),part()}
    form == 6 && return Tuple{part(),Vararg{draw(draws, LEAVES)}}
    variable = TypeVar(:T, draw(draws, Any[Any, Real, Integer]))
    inner = Any[variables; variable]
    UnionAll(variable, Tuple{Vector{variable},random_type(draws, depth - 1, inner)})
end

function check_laws(seed, count)
    draws = Draws(seed)
    types = Any[random_type(draws, draw(draws, 0:3)) for _ in 1:count]
    below = [a <: b for a in types, b in types]
    for (i, a) in enumerate(types), (j, b) in enumerate(types)
        @assert a <: Union{a,b} && b <: Union{a,b} (a, b)
        @assert (Tuple{a} <: Tuple{b}) == below[i, j] (a, b)
        @assert (Ref{a} <: Ref{b}) == (below[i, j] && below[j, i]) (a, b)
        @assert !(Core._more_specific(Tuple{a}, Tuple{b}) && Core._more_specific(Tuple{b}, Tuple{a})) (a, b)
        common = typeintersect(a, b)
        for k in 1:count
            @assert !(below[i, j] && below[j, k]) || below[i, k] (a, b, types[k])
            @assert !(below[k, i] && below[k, j]) || types[k] <: common (a, b, types[k])
        end
    end
    @assert sum(below) > 2count
end

check_laws(isempty(ARGS) ? 1 : parse(Int, ARGS[1]), 40)
