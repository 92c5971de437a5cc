# `@kwdef`: a struct whose fields have defaults and can be given by keyword.
# The macro strips the defaults from the definition and moves them to a constructor.

"""
    @kwdef struct ... end

Define a struct together with a constructor that takes its fields as keywords. `field = value` gives a field a default.
"""
macro kwdef(definition)
    definition = macroexpand(__module__, definition)
    isexpr(definition, :struct) || error("Invalid usage of @kwdef")
    keywords = Any[]
    _take_field_defaults!(definition.args[3], keywords)
    fields = Any[isexpr(keyword, :kw) ? keyword.args[1] : keyword for keyword in keywords]
    header = isexpr(definition.args[2], :<:) ? definition.args[2].args[1] : definition.args[2]
    constructor(name) = Expr(:call, name, Expr(:parameters, keywords...))
    body(name) = Expr(:block, __source__, Expr(:call, name, fields...))
    constructors = Any[]
    name = isexpr(header, :curly) ? header.args[1] : header
    if !isempty(keywords)
        push!(constructors, Expr(:function, constructor(name), body(name)))
        if isexpr(header, :curly)
            variables = header.args[2:end]
            applied = Expr(:curly, name, map(_variable_name, variables)...)
            push!(constructors, Expr(:function, Expr(:where, constructor(applied), variables...), body(applied)))
        end
    end
    esc(Expr(:block, Expr(:block, Expr(:meta, :doc), definition), constructors..., name))
end

_variable_name(x) = isexpr(x, :comparison) ? x.args[3] : isexpr(x, (:<:, :>:)) ? x.args[1] : x

_field_name(x) =
    isa(x, Symbol) ? x : isexpr(x, (:(::), :const, :atomic)) ? _field_name(x.args[1]) : isexpr(x, :escape) ? x : nothing

function _take_field_defaults!(block::Expr, keywords::Vector{Any})
    for (i, entry) in enumerate(block.args)
        if isexpr(entry, :block)
            _take_field_defaults!(entry, keywords)
            continue
        end
        holder, position = isexpr(entry, (:const, :atomic)) ? (entry, 1) : (block, i)
        field = holder.args[position]
        name = _field_name(isexpr(field, :(=)) ? field.args[1] : field)
        name === nothing && continue
        push!(keywords, isexpr(field, :(=)) ? Expr(:kw, name, field.args[2]) : name)
        isexpr(field, :(=)) && (holder.args[position] = field.args[1])
    end
end
