# Combining and splitting types: the nearest common supertype, and a union with some members removed.
# Collecting values of mixed types into one container depends on these.

"""
    typejoin(A, B...)

The nearest type, other than a union, that contains all the given types.
"""
typejoin() = Union{}
typejoin(a) = a
typejoin(a, b, rest...) = typejoin(typejoin(a, b), rest...)
@assume_effects :foldable function typejoin(a, b)
    isa(a, TypeVar) && return typejoin(a.ub, b)
    isa(b, TypeVar) && return typejoin(a, b.ub)
    a <: b && return b
    b <: a && return a
    isa(a, UnionAll) && return UnionAll(a.var, typejoin(a.body, b))
    isa(b, UnionAll) && return UnionAll(b.var, typejoin(a, b.body))
    isa(a, Union) && return typejoin(typejoin(a.a, a.b), b)
    isa(b, Union) && return typejoin(a, typejoin(b.a, b.b))
    a <: Tuple && return b <: Tuple ? _join_tuples(a, b) : Any
    b <: Tuple && return Any
    while b !== Any
        ancestor = a
        while ancestor !== Any
            ancestor.name === b.name && return _join_parameters(ancestor, b)
            ancestor = ancestor.super
        end
        b = b.super
    end
    Any
end

# Keeps the parameters on which two instances of one type agree, and leaves the others free.
function _join_parameters(a::DataType, b::DataType)
    joined = a.name.wrapper
    free = Vector{Any}()
    for i in 1:length(a.parameters)
        p, q = a.parameters[i], b.parameters[i]
        if !has_free_typevars(p) &&
            (p === q || (isa(p, Type) && isa(q, Type) && !has_free_typevars(q) && p <: q && q <: p))
            joined = joined{p}
        else
            push!(free, joined.var)
            joined = joined.body
        end
    end
    for i in 0:length(free)-1
        joined = UnionAll(free[length(free)-i], joined)
    end
    joined
end

function _join_tuples(a::DataType, b::DataType)
    p, q = a.parameters, b.parameters
    fixed_a = isvatuple(a) ? length(p) - 1 : length(p)
    fixed_b = isvatuple(b) ? length(q) - 1 : length(q)
    shared = fixed_a < fixed_b ? fixed_a : fixed_b
    elements = Vector{Any}()
    for i in 1:shared
        push!(elements, typejoin(p[i], q[i]))
    end
    if length(p) > shared || length(q) > shared
        rest = Union{}
        for parameters in (p, q), i in shared+1:length(parameters)
            rest = typejoin(rest, unwrapva(parameters[i]))
        end
        push!(elements, Vararg{rest})
    end
    Tuple{elements...}
end

# The members of the union `a` that are not subtypes of `b`.
@assume_effects :foldable function typesplit(a, b)
    a <: b && return Union{}
    isa(a, Union) ? Union{typesplit(a.a, b),typesplit(a.b, b)} : a
end

# Like `typejoin`, but `Nothing` and `Missing` stay as members of a small union.
@assume_effects :foldable function promote_typejoin(a, b)
    absent = Union{Nothing,Missing}
    Union{a,b,typejoin(typesplit(a, absent), typesplit(b, absent))}
end

# The element type that collecting values of the inferred type `T` would arrive at.
@assume_effects :foldable function promote_typejoin_union(::Type{T}) where {T}
    T === Union{} && return T
    isa(T, Union) && return promote_typejoin(promote_typejoin_union(T.a), promote_typejoin_union(T.b))
    if isa(T, DataType) && T <: Tuple && !isvatuple(T)
        return Tuple{map(_join_union, (T.parameters...,))...}
    end
    T
end
_join_union(T) = isa(T, Union) ? typejoin(T.a, T.b) : T
