# A broadcast tree as one function of all its leaves. Containers that broadcast in their own way
# use this form, and so do `.&&` and `.||`, which must be able to skip their right side.

struct Leaf{K} end
@inline (::Leaf{K})(leaves::Tuple) where {K} = leaves[K]

struct Branch{F,Parts<:Tuple}
    f::F
    parts::Parts
    Branch(f, parts::Tuple) = new{Core.Typeof(f),typeof(parts)}(f, parts)
end
@inline (branch::Branch)(leaves::Tuple) = branch.f(map(part -> part(leaves), branch.parts)...)

struct Flattened{B<:Branch} <: Function
    root::B
end
@inline (flat::Flattened)(leaves...) = flat.root(leaves)

# Each gives its description of the tree, and the first leaf that it has not used.
_describe(x, leaf::Leaf{K}) where {K} = leaf, Leaf{K + 1}()
@inline function _describe(bc::Broadcasted, leaf::Leaf)
    parts, next = _describe_all(bc.args, leaf)
    Branch(bc.f, parts), next
end
_describe_all(::Tuple{}, leaf::Leaf) = (), leaf
@inline function _describe_all(args::Tuple, leaf::Leaf)
    part, middle = _describe(args[1], leaf)
    others, next = _describe_all(tail(args), middle)
    (part, others...), next
end

cat_nested(x) = (x,)
@inline cat_nested(bc::Broadcasted) = _all_leaves(bc.args)
_all_leaves(::Tuple{}) = ()
@inline _all_leaves(args::Tuple) = (cat_nested(args[1])..., _all_leaves(tail(args))...)

isflat(bc::Broadcasted) = !any(x -> x isa Broadcasted, bc.args)

"""
    Broadcast.flatten(bc)

A broadcast with the same result as `bc`, none of whose arguments is itself a broadcast.
"""
@inline flatten(bc::Broadcasted) =
    isflat(bc) ? bc : Broadcasted(bc.style, Flattened(_describe(bc, Leaf{1}())[1]), cat_nested(bc), bc.axes)

andand(a, b) = a && b
oror(a, b) = a || b

@inline function broadcasted(::typeof(andand), a, b::Broadcasted)
    right = _describe(b, Leaf{1}())[1]
    broadcasted((x, leaves...) -> x && right(leaves), a, cat_nested(b)...)
end
@inline function broadcasted(::typeof(oror), a, b::Broadcasted)
    right = _describe(b, Leaf{1}())[1]
    broadcasted((x, leaves...) -> x || right(leaves), a, cat_nested(b)...)
end
