# Tuples of unions that nest without bound are widened before subtyping has to search through them.
using Test

@test foldl(tuple, Iterators.flatten(([], [1, 2], [], [3]))) == ((1, 2), 3)

function nest(items)
    tree = nothing
    for item in items
        tree = item isa Int ? (tree, item) : item isa String ? (item, tree) : item === nothing ? (tree, tree) : (tree,)
    end
    tree
end
inferred = only(Base.return_types(nest, (Vector{Union{Int,String,Nothing,Char}},)))
@test nest([1, "a", nothing, 'c']) isa inferred && length(string(inferred)) < 1000

deep(leaf, depth) = depth == 0 ? leaf : (inner = deep(leaf, depth - 1); Union{Tuple{inner,Int},Tuple{inner,String},Nothing})
@test deep(Int, 7) <: deep(Real, 7) && !(deep(Real, 7) <: deep(Int, 7))
