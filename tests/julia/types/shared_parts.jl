# Types and values that mention one part twice at each of many levels. No walk may visit every path through them.
using Test

doubled(join, leaf, depth = 50) = foldl((inner, _) -> join(inner, inner), 1:depth; init = leaf)
tuple_type(a, b) = Tuple{a,b}

struct Branch
    left
    right
end
@test doubled(Branch, 1) === doubled(Branch, 1) && doubled(Branch, 1) !== doubled(Branch, 2)
@test objectid(doubled(Branch, 1)) == objectid(doubled(Branch, 1))

@test doubled(tuple_type, Int) <: doubled(tuple_type, Real) && !(doubled(tuple_type, Real) <: doubled(tuple_type, Int))
@test sizeof(doubled(tuple_type, String)) < 1 << 20
@test_throws "is not supported" doubled(tuple_type, TypeVar(:T))

const Empty = doubled((a, b) -> Pair{a,b}, Nothing)
struct Holder
    contents::Empty
end
@test sizeof(Holder) == 0

# A parameter that only labels a type does not make a definition recursive.
struct Key{Owner}
    number::Int
end
struct Row
    key::Key{Row}
end
struct Wrapped{T}
    value::Union{T,Nothing}
end
struct Chain
    rest::Wrapped{Chain}
end
@test isbitstype(Row) && Row(Key{Row}(3)).key.number == 3
@test Chain(Wrapped{Chain}(Chain(Wrapped{Chain}(nothing)))).rest.value.rest.value === nothing
