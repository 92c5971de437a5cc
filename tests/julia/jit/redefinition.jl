# Compiled code follows new methods, and a running function keeps its world.
leaf(x) = 1
total(n) = sum(leaf(i) for i in 1:n)
@assert total(50_000) == 50_000
leaf(x::Int) = 0.5
@assert total(50_000) === 25_000.0
Base.delete_method(which(leaf, (Int,)))
@assert total(50_000) === 50_000

function redefining(n)
    sum = 0
    for i in 1:n
        i == n ÷ 2 && @eval leaf(x) = 2
        sum += leaf(i)
    end
    sum
end
@assert redefining(50_000) == 50_000
@assert redefining(50_000) == 100_000

# Top-level code sees a new method at once.
version() = 1
let sum = 0
    for i in 1:50_000
        i == 40_001 && @eval version() = 2.0
        sum += version()
    end
    @assert sum === 60_000.0
end

abstract type Animal end
struct Cat <: Animal end
legs(::Cat) = 4
all_legs(animals) = sum(legs, animals)
@assert all_legs(Animal[Cat() for _ in 1:50_000]) == 200_000
struct Bird <: Animal end
@assert (try all_legs(Animal[Cat(), Bird()]) catch e; e end) isa MethodError
legs(::Bird) = 2.0
@assert all_legs(Animal[Cat(), Bird()]) === 6.0

late(n) = n > 0 ? 0 : defined_later
@assert all(n -> late(n) == 0, 1:5000)
@assert (try late(0) catch e; e end) isa UndefVarError
defined_later = "now"
@assert late(0) == "now"
