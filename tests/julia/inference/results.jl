# What inference concludes about small programs.
returns(f, types...) = Core._return_type(Tuple{typeof(f),types...})

fibonacci(n) = n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)
is_even(n) = n == 0 ? true : is_odd(n - 1)
is_odd(n) = n == 0 ? false : is_even(n - 1)
@assert returns(fibonacci, Int) === Int
@assert returns(fibonacci, Float64) === Float64
@assert returns(is_odd, Int) === returns(is_even, Int) === Bool

mutable struct Link
    next::Union{Nothing,Link}
    weight::Float64
end
function total_weight(link)
    total = 0
    while link !== nothing
        total += link.weight
        link = link.next
    end
    total
end
@assert returns(total_weight, Link) == Union{Int,Float64}

@assert returns(x -> x isa Int ? x : 0, Any) === Int
@assert returns(x -> !(x isa Int) ? 0 : x, Any) === Int
@assert returns(x -> isnothing(x) ? 0 : x, Union{Nothing,Int}) === Int
@assert returns(x -> (x::Real; x), Any) === Real
@assert returns(x -> error("no $x"), Int) === Union{}
@assert returns(x -> x + "", Int) === Union{}
@assert returns(x -> try sqrt(x) catch; nothing end, Float64) == Union{Nothing,Float64}

scale(x; by = 1, plus = 2.0) = x * by + plus
@assert returns(x -> scale(x; plus = 2), Int) === Int
@assert returns(t -> ((a, b) = t; b), Tuple{Int,String}) === String
@assert returns(t -> (t..., 1.0)[end], Tuple{Int,String}) === Float64
@assert returns(x -> ntuple(i -> i * x, 3), Float64) === NTuple{3,Float64}
@assert returns(x -> merge((a = 1,), (b = x,)), Float64) === @NamedTuple{a::Int, b::Float64}
@assert returns(x -> (y -> x + y)(1), Float32) === Float32

abstract type Shape end
struct Square <: Shape end
struct Circle <: Shape end
area(::Square) = 1.0
area(::Circle) = 3.14
@assert returns(area, Shape) === Float64

# Types that grow without end do not keep inference from ending.
nest(x, n) = n == 0 ? x : nest((x,), n - 1)
count_up(::Val{N}, n) where {N} = n == 0 ? N : count_up(Val(N + 1), n - 1)
function double(x, n)
    for _ in 1:n
        x = (x, x)
    end
    x
end
@assert nest(1, 9) isa returns(nest, Int, Int)
@assert count_up(Val(0), 50) isa returns(count_up, Val{0}, Int)
@assert double(1, 5) isa returns(double, Int, Int)

# An abstract argument does not fix the static parameter that stands for its type.
struct Wrapper{T}
    value::T
end
@assert returns(x -> Wrapper(x), Any) == Wrapper
@assert Wrapper{Int} <: returns(x -> Wrapper(x), Real)

function branching(x, n)
    for i in 1:n
        x = isodd(i) ? (x, i) : (x, "even")
    end
    x
end
@assert branching(1, 12) isa returns(branching, Int, Int)
@assert foldl(tuple, Iterators.flatten(([], [1, 2], [3]))) isa returns(x -> foldl(tuple, Iterators.flatten(x)), Tuple{Vector{Any},Vector{Int},Vector{Int}})
