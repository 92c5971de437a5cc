# `@view` and `@views`, which rewrite indexing expressions into views.
# Both must resolve `begin` and `end` themselves, since the brackets that give them meaning go away.

# Rewrite `begin` and `end` in `index` as those of position `d` in `array`; `d` is `nothing` for a lone index.
function _resolve_ends(index, array, d)
    if index === :end || index === :begin
        bound = GlobalRef(Base, index === :end ? :lastindex : :firstindex)
        return d === nothing ? Expr(:call, bound, array) : Expr(:call, bound, array, d)
    end
    index isa Expr && index.head !== :quote || return index
    # The indices of a nested `x[...]` refer to `x`.
    index.head === :ref && return Expr(:ref, _resolve_ends(index.args[1], array, d), index.args[2:end]...)
    Expr(index.head, Any[_resolve_ends(part, array, d) for part in index.args]...)
end

# The assignments to make first, and the array and indices of `ref` with no `begin` or `end` left.
# With `bind_all`, the array and each index are plain names that can be evaluated twice.
function _open_indexing(ref::Expr, bind_all::Bool = false)
    setup, indices = Any[], Any[]
    array = ref.args[1]
    if !(array isa Symbol)
        name = gensym("array")
        push!(setup, Expr(:(=), name, array))
        array = name
    end
    count = length(ref.args) - 1
    splatted = Any[]
    for k in 1:count
        index = ref.args[k+1]
        is_splat = isexpr(index, :...)
        position = count == 1 ? nothing : isempty(splatted) ? k : Expr(:call, GlobalRef(Base, :+), k - length(splatted), splatted...)
        value = _resolve_ends(is_splat ? index.args[1] : index, array, position)
        if is_splat || bind_all
            name = gensym("index")
            push!(setup, Expr(:(=), name, value))
            value = name
        end
        is_splat && push!(splatted, Expr(:call, GlobalRef(Base, :length), value))
        push!(indices, is_splat ? Expr(:..., value) : value)
    end
    setup, array, indices
end

function _indexing_as_call(name::Symbol, ref::Expr)
    setup, array, indices = _open_indexing(ref)
    Expr(:let, Expr(:block, setup...), Expr(:block, Expr(:call, GlobalRef(Base, name), array, indices...)))
end

function replace_ref_begin_end!(ex)
    isexpr(ex, :ref) || return ex
    setup, array, indices = _open_indexing(ex)
    plain = Expr(:ref, array, indices...)
    isempty(setup) ? plain : Expr(:let, Expr(:block, setup...), plain)
end

"""
    @view A[I...]

`view(A, I...)`, where the indices may use `begin` and `end`.
"""
macro view(ex)
    isexpr(ex, :ref) ||
        throw(ArgumentError("Invalid use of @view macro: argument must be a reference expression A[...]."))
    esc(_indexing_as_call(:view, ex))
end

_with_views(ex) = ex
function _with_views(ex::Expr)
    head = ex.head
    head === :quote && return ex
    head === :ref && return _indexing_as_call(:maybeview, _operands_with_views(ex))
    if (head === :(=) || head === :.=) && length(ex.args) == 2
        return Expr(head, _target_with_views(ex.args[1]), _with_views(ex.args[2]))
    end
    text = String(head)
    if length(ex.args) == 2 && isexpr(ex.args[1], :ref) && endswith(text, '=')
        # `A[I] += x` reads through a view and assigns as written.
        setup, array, indices = _open_indexing(_operands_with_views(ex.args[1]), true)
        old = Expr(:call, GlobalRef(Base, :maybeview), array, indices...)
        updated = Expr(:call, Symbol(chop(text)), old, _with_views(ex.args[2]))
        assignment = Expr(startswith(text, '.') ? :.= : :(=), Expr(:ref, array, indices...), updated)
        return Expr(:let, Expr(:block, setup...), Expr(:block, assignment))
    end
    _operands_with_views(ex)
end

_operands_with_views(ex::Expr) = Expr(ex.head, Any[_with_views(part) for part in ex.args]...)

function _target_with_views(target)
    isexpr(target, :ref) && return _operands_with_views(target)
    isexpr(target, :tuple) && return Expr(:tuple, Any[_target_with_views(part) for part in target.args]...)
    _with_views(target)
end

"""
    @views expression

Make every slice that is read within `expression` a view. Scalar indexing is left as it is.
"""
macro views(ex)
    esc(_with_views(ex))
end
