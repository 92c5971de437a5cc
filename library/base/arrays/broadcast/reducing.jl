# A reduction of a dotted expression, such as `sum(a .* b)`, which lowering turns into `reduce_broadcast(sum, tree)`.
# Arithmetic has no effects, so its elements are computed as the reduction reads them, and no array is built.

# The elements of an arithmetic tree whose arrays all have one shape, in linear order.
struct Unbuilt{T,B<:Broadcasted} <: AbstractVector{T}
    tree::B
    length::Int
end

size(elements::Unbuilt) = (elements.length,)
IndexStyle(::Type{<:Unbuilt}) = IndexLinear()
@inline getindex(elements::Unbuilt, i::Int) = _in_step(elements.tree, i)
@inline iterate(elements::Unbuilt, i::Int = 1) = i > elements.length ? nothing : (_in_step(elements.tree, i), i + 1)

# Whether `f(array)` reads every element, keeps none, and cares for neither the array's type nor its shape.
reads_each_element(f) = false
reads_each_element(::Union{typeof(sum),typeof(prod),typeof(maximum),typeof(minimum),typeof(extrema),typeof(count)}) = true

@inline function reduce_broadcast(f, tree)
    (reads_each_element(f) || f === any || f === all) && _is_unbuildable(tree) || return f(materialize(tree))
    _with_elements(elements -> _reduce_unbuilt(f, elements), tree)
end
@inline function reduce_broadcast(f, g, tree)
    reads_each_element(f) && g isa Arithmetic && _is_unbuildable(tree) || return f(g, materialize(tree))
    _with_elements(elements -> f(g, elements), tree)
end

_is_unbuildable(x) = false
@inline _is_unbuildable(bc::Broadcasted{DefaultArrayStyle{N}}) where {N} = N > 0 && _is_arithmetic(bc) && !_is_bitwise(bc)

@inline function _with_elements(consume, bc::Broadcasted)
    shape = axes(bc)
    _all_keep_step(bc.args, shape) || return _consume_stretched(consume, bc)
    consume(Unbuilt{typeof(_on_ones(bc)),typeof(bc)}(bc, _element_count(Base.to_shape(shape))))
end
@noinline _consume_stretched(consume, bc::Broadcasted) = consume(_collect_stretched(instantiate(bc)))

# `any` and `all` must not stop early here: a later element may throw.
@inline function _reduce_unbuilt(f, elements::AbstractArray{T}) where {T}
    f === any || f === all || return f(elements)
    T === Bool || return f(collect(elements))
    f === any ? count(elements) > 0 : count(elements) == length(elements)
end
