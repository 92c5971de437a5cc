# Printing types as they would be written in source.
# The variables of the `where` clauses around a type travel in the stream's `:unionall_env`.

_bound_variables(io::IO) = get(io, :unionall_env, ())::Tuple
_with_variables(io::IO, variables) =
    isempty(variables) ? io : IOContext(io, :unionall_env => (_bound_variables(io)..., variables...))

function has_typevar(x, variable::TypeVar)
    x === variable && return true
    isa(x, Union) && return has_typevar(x.a, variable) || has_typevar(x.b, variable)
    isa(x, UnionAll) && return _bounds_mention(x.var, variable) || (x.var !== variable && has_typevar(x.body, variable))
    isa(x, TypeofVararg) && return (isdefined(x, :T) && has_typevar(x.T, variable)) ||
        (isdefined(x, :N) && x.N === variable)
    isa(x, DataType) && has_free_typevars(x) && any(p -> has_typevar(p, variable), x.parameters)
end
_bounds_mention(bounded::TypeVar, variable::TypeVar) =
    has_typevar(bounded.lb, variable) || has_typevar(bounded.ub, variable)

function _split_wheres(T)
    variables = TypeVar[]
    while isa(T, UnionAll)
        push!(variables, T.var)
        T = T.body
    end
    T, variables
end

function show(io::IO, T::Type)
    T === Union{} && return print(io, "Union{}")
    body, variables = _split_distinct_wheres(io, T)
    inner = _with_variables(io, variables)
    # As in Julia, an explicit `:compact => false` turns aliases off.
    alias = get(io, :compact, true)::Bool ? _find_alias(body) : nothing
    if alias !== nothing
        _show_global_name(io, alias.mod, alias.name)
        _show_parameters(inner, alias.arguments, alias.variables, variables)
    elseif isa(body, Union)
        print(io, "Union{")
        _show_separated(inner, _union_members(body))
        print(io, '}')
    elseif isa(body, DataType)
        show_datatype(inner, body, variables)
    else
        show(inner, body)
    end
    _show_wheres(io, variables)
end

# Like `_split_wheres`, but a variable that is called `_`, or has the name of one further out, gets a numbered name.
function _split_distinct_wheres(io::IO, T)
    variables = TypeVar[]
    taken(name) = name === :_ || any(v -> v.name === name, variables) || any(v -> v.name === name, _bound_variables(io))
    while isa(T, UnionAll)
        variable, name, number = T.var, T.var.name, 0
        while !isgensym(name) && taken(name)
            name = Symbol(variable.name, number += 1)
        end
        push!(variables, number == 0 ? variable : TypeVar(name, variable.lb, variable.ub))
        T = number == 0 ? T.body : T{variables[end]}
    end
    T, variables
end

# Julia's order: singletons, then other bits types, then other named types, each group by name.
function _union_members(T::Union)
    rank(member) =
        isa(member, TypeVar) ? 4 : !isa(member, DataType) ? 3 : issingletontype(member) ? 0 : isbitstype(member) ? 1 : 2
    function key(member)
        body = unwrap_unionall(member)
        isa(body, DataType) ? (rank(member), string(nameof(body.name.module)), string(nameof(body))) :
            (rank(member), "", "")
    end
    sort!(uniontypes(T); by = key)
end

function _show_separated(io::IO, items)
    for i in 1:length(items)
        i > 1 && print(io, ", ")
        show(io, items[i])
    end
end

function _show_wheres(io::IO, variables::Vector{TypeVar})
    isempty(variables) && return
    print(io, length(variables) == 1 ? " where " : " where {")
    for i in 1:length(variables)
        i > 1 && print(io, ", ")
        _show_declaration(_with_variables(io, variables[1:i-1]), variables[i])
    end
    length(variables) > 1 && print(io, '}')
    nothing
end

function _show_global_name(io::IO, home::Module, name::Symbol)
    from = get(io, :module, Main)
    if !(get(io, :compact, false)::Bool) && (from === nothing || !(home === from || isvisible(name, home, from)))
        show(io, home)
        print(io, '.')
        if isoperator(name)
            return print(io, name in _ENCLOSED_OPERATORS ? string(":(", name, ')') : string(':', name))
        end
    end
    show_sym(io, name)
end

# Whether the type is that of a function bound to a global name, and so is written `typeof(name)`.
function _names_global_function(name::TypeName)
    own = name.function_name
    own !== nothing && isdefined(name.module, own) && isconst(name.module, own) &&
        typeof(getglobal(name.module, own)) === name.wrapper
end

function show_type_name(io::IO, name::TypeName)
    _names_global_function(name) || return _show_global_name(io, name.module, name.name)
    print(io, "typeof(")
    _show_global_name(io, name.module, name.function_name)
    print(io, ')')
end

function show(io::IO, name::TypeName)
    print(io, "typename(")
    show_type_name(io, name)
    print(io, ')')
end

function show_datatype(io::IO, T::DataType, variables::Vector{TypeVar} = TypeVar[])
    parameters = Any[T.parameters...]
    if T.name === Tuple.name
        return _show_tuple_type(io, T, parameters)
    elseif T.name === typename(NamedTuple) && isa(parameters[1], Tuple) && isa(parameters[2], DataType) &&
        !isvatuple(parameters[2])
        return _show_named_tuple_type(io, parameters[1], parameters[2])
    end
    show_type_name(io, T.name)
    isempty(parameters) || _show_parameters(io, parameters, _split_wheres(T.name.wrapper)[2], variables)
    nothing
end

function _show_tuple_type(io::IO, T::DataType, parameters::Vector{Any})
    T === Tuple && return print(io, "Tuple")
    leading = something(findlast(p -> p !== parameters[end], parameters), 0)
    repeats = length(parameters) - leading
    if repeats > 3 && leading == 0
        print(io, "NTuple{", repeats, ", ")
        show(io, parameters[1])
    else
        print(io, "Tuple{")
        _show_separated(io, repeats > 3 ? push!(parameters[1:leading], Vararg{parameters[end],repeats}) : parameters)
    end
    print(io, '}')
end

function _show_named_tuple_type(io::IO, names::Tuple, types::DataType)
    print(io, "@NamedTuple{")
    for i in 1:length(names)
        i > 1 && print(io, ", ")
        show_sym(io, names[i])
        types.parameters[i] === Any || (print(io, "::"); show(io, types.parameters[i]))
    end
    print(io, '}')
end

# Prints `{A, B}`. A variable that is used only here is dropped if it is trailing and unconstrained, or written as
# `<:Bound` if it is anonymous; either way it is removed from `variables`, so that no `where` is printed for it.
function _show_parameters(io::IO, parameters::Vector{Any}, declared::Vector{TypeVar}, variables::Vector{TypeVar})
    shown = length(parameters)
    anonymous = Int[]
    for i in length(parameters):-1:1
        p = parameters[i]
        (isa(p, TypeVar) && !isempty(variables) && p === variables[end]) || continue
        any(j -> j != i && (has_typevar(parameters[j], p) ||
            (j <= shown && isa(parameters[j], TypeVar) && _bounds_mention(parameters[j], p))), 1:shown) && continue
        if i == shown && _same_bounds(p, declared[i], parameters, declared)
            shown -= 1
        elseif isgensym(p.name) && (p.lb === Union{} || p.ub === Any)
            push!(anonymous, i)
        else
            continue
        end
        pop!(variables)
    end
    shown == 0 && return
    print(io, '{')
    for i in 1:shown
        i > 1 && print(io, ", ")
        p = parameters[i]
        if i in anonymous
            print(io, p.lb === Union{} ? "<:" : ">:")
            show(io, p.lb === Union{} ? p.ub : p.lb)
        else
            show(io, p)
        end
    end
    print(io, '}')
end

function _same_bounds(p::TypeVar, original::TypeVar, parameters::Vector{Any}, declared::Vector{TypeVar})
    p === original && return true
    p.lb === original.lb && p.ub === original.ub
end

function show(io::IO, variable::TypeVar)
    any(v -> v === variable, _bound_variables(io)) ? show_sym(io, variable.name) : _show_declaration(io, variable)
end

function _show_declaration(io::IO, variable::TypeVar)
    function show_bound(bound)
        text = sprint(show, bound; context = io)
        print(io, isa(bound, UnionAll) && occursin(" where ", text) && !endswith(text, '}') ? "($text)" : text)
    end
    if variable.lb !== Union{} && variable.ub === Any
        show_sym(io, variable.name)
        print(io, ">:")
        return show_bound(variable.lb)
    end
    variable.lb === Union{} || (show_bound(variable.lb); print(io, "<:"))
    show_sym(io, variable.name)
    variable.ub === Any || (print(io, "<:"); show_bound(variable.ub))
    nothing
end

function show(io::IO, x::TypeofVararg)
    print(io, "Vararg")
    isdefined(x, :T) || return
    print(io, '{')
    _show_separated(io, isdefined(x, :N) ? Any[x.T, x.N] : Any[x.T])
    print(io, '}')
end

function show(io::IO, ::MIME"text/plain", T::Type)
    show(io, T)
    body = unwrap_unionall(T)
    if T !== Union{} && !(get(io, :compact, false)::Bool) && _find_alias(body) !== nothing
        print(io, " (alias for ")
        show(IOContext(io, :compact => false), T)
        print(io, ')')
    elseif isa(T, DataType) && _names_global_function(T.name)
        print(io, " (singleton type of function ", T.name.function_name, ", subtype of Function)")
    end
end

"Print `T` and each type above it."
function show_supertypes(io::IO, T::DataType)
    print(io, T)
    T === Any || (print(io, " <: "); show_supertypes(io, supertype(T)))
    nothing
end
show_supertypes(T::DataType) = show_supertypes(stdout, T)
