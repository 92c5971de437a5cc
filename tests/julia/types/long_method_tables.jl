# A table that is long enough to have an index chooses as a short one does.
using Test

abstract type Shape{T} end
for i in 1:30
    name = Symbol(:Shape, i)
    @eval struct $name{T} <: Shape{T} end
    @eval kind(::$name) = $i
    @eval kind(::Val{$i}, x; shift = 0) = $i + shift
    @eval kind(::Type{<:$name}) = -$i
end
kind(x...) = :any
kind(::Shape{Bool}, ::Int) = :flags
kind(::Shape3{Int}) = :exact
kind(::Union{Int8,String}) = :union
kind(::Tuple{Int,Any}) = :tuple
kind(::Type{Union{}}) = :bottom
kind(::Type{Shape4{Int}}) = :exact_type
kind(::UnionAll, ::Char) = :kind

@test (kind(Shape3{Bool}()), kind(Shape3{Int}()), kind(Shape9{Bool}(), 1), kind(Shape9{Int}(), 1)) == (3, :exact, :flags, :any)
@test (kind(Val(7), 0), kind(Val(7), 0; shift = 2), kind(Val(31), 0), kind()) == (7, 9, :any, :any)
@test (kind(Shape4), kind(Shape4{Int}), kind(Union{Shape4{Int},Shape4{Bool}}), kind(Union{})) == (-4, :exact_type, -4, :bottom)
@test (kind(""), kind((1, 'a')), kind(Shape, 'a')) == (:union, :tuple, :kind)
@test length(methods(kind, Tuple{Shape})) == 32

count_before = length(methods(kind))
for round in 1:5, i in 1:30
    @eval kind(::T, x; shift = 0) where {T<:Val{$i}} = $round
end
@test length(methods(kind)) == count_before && kind(Val(12), 0) == 5
Base.delete_method(which(kind, (Shape3{Int},)))
@test kind(Shape3{Int}()) == 3
