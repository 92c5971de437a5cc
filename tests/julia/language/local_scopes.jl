seen = []
for s in (1, 2)
    local s
    push!(seen, s)
end
@assert seen == [1, 2]

let
    struct Metres
        value::Int
    end
    Metres(m::Metres) = m
    @assert Metres(Metres(1)).value == 1
end

function outer_variable()
    i = 0
    for outer i in 1:3 end
    i
end
@assert outer_variable() == 3

function declared()
    x::Float64 = 1
    set!(value) = x = value
    set!(2)
    x
end
@assert declared() === 2.0

struct Bag{T,D}
    data::D
    (Bag{T,Tuple{T}} where {T})(x) = new{typeof(x),Tuple{typeof(x)}}((x,))
end
@assert (Bag{T,Tuple{T}} where {T})(1) isa Bag{Int,Tuple{Int}}
