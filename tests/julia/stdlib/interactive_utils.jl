using InteractiveUtils

abstract type Shape end
struct Square <: Shape end
struct Circle{T} <: Shape end
area(::Square) = 1
area(::Shape) = 0

@assert subtypes(Shape) == [Circle, Square] && supertypes(Square) == (Square, Shape, Any)
@assert (@which area(Square())).line == 6 && (@which sin) === Base
@assert length(methodswith(Square, area)) == 1 && length(methodswith(Square, area; supertypes = true)) == 2
