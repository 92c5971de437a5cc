# A result of inference follows the methods and constants that it rests on.
returns(f, types...) = Core._return_type(Tuple{typeof(f),types...})

inner(x) = 1
outer(x) = inner(x)
@assert returns(outer, Int) === Int
inner(x::Int) = 1.0
@assert returns(outer, Int) === Float64
@assert returns(outer, Real) == Union{Int,Float64}
inner(x::Bool) = "text"
@assert returns(outer, Real) == Union{Int,Float64,String}

ping(n) = n == 0 ? leaf() : pong(n - 1)
pong(n) = ping(n)
leaf() = 1
@assert returns(ping, Int) === returns(pong, Int) === Int
leaf() = :symbol
@assert returns(pong, Int) === Symbol

# Looking at a name does not stop the module from defining it.
shadowed() = pi
@assert returns(shadowed) === Irrational{:π}
const pi = 3
@assert returns(shadowed) === Int
