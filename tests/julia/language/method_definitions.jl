# What a method may be defined for, and what its signature may compute.
using Test

for callee in (:Any, :Function, :(Core.Builtin), :(Union{Nothing,Type}), :(Union{typeof(+),typeof(-)}))
    @test_throws "Method dispatch is unimplemented" @eval (::$callee)() = 1
end
@test_throws "cannot add methods to a builtin function" @eval (::typeof(getfield))(; k) = 1

pair = 1 => 2
@test_throws "must be explicitly imported" @eval a => b = 2

const Numbers = Vararg{Int}
how_many(numbers::Numbers) = length(numbers)
@test (how_many(), how_many(1, 2, 3)) == (0, 3)

function named end
(::typeof(named))(x) = x
@test only(methods(named)).name === :named

struct Length end
Base. *(::Length, ::Length) = :area
@test Length() * Length() === :area

function running_total(x::T) where {T}
    total::T = x
    add(y) = total += y
    add(1.0)
    @isdefined(total) ? total : error("undefined")
end
@test @inferred(running_total(1)) === 2

@test `$(@__FILE__)`.exec == [@__FILE__]
