# What `@doc` expands to: the definition, then a call that records the docstring under its name and signature.
# Part of the module `Docs`.

docstr(text::Core.SimpleVector, data::Dict{Symbol,Any}) = DocStr(text, nothing, data)
docstr(text::AbstractString, data::Dict{Symbol,Any}) = DocStr(Core.svec(text), nothing, data)
docstr(object, data::Dict{Symbol,Any}) = DocStr(Core.svec(), object, data)
docstr(text) = docstr(text, Dict{Symbol,Any}())

function doc!(mod::Module, binding::Binding, entry::DocStr, signature::Type = Union{})
    entries = get!(MultiDoc, meta(mod), binding)
    known = findfirst(other -> other == signature, entries.order)
    known === nothing && push!(entries.order, signature)
    entries.docs[known === nothing ? signature : entries.order[known]] = entry
    entry.data[:binding], entry.data[:typesig] = binding, signature
    binding
end

function record!(mod::Module, source::LineNumberNode, owner, name::Symbol, signature::Type, text, fields::Pair...)
    # A method of a callable object has no name to document.
    isa(owner, Module) || return nothing
    data = Dict{Symbol,Any}(:module => mod, :path => string(source.file), :linenumber => source.line)
    isempty(fields) || (data[:fields] = Dict{Symbol,Any}(fields))
    doc!(mod, Binding(owner, name), docstr(text, data), signature)
end

# The parts of an expanded macro call that `@__doc__` marks.
function marked_definitions(x, found::Vector{Any} = Any[])
    isa(x, Expr) || return found
    if x.head === :block && length(x.args) == 2 && x.args[1] == Expr(:meta, :doc)
        return push!(found, x.args[2])
    end
    isexpr(x, (:block, :toplevel, :if, :escape, Symbol("hygienic-scope"))) &&
        foreach(part -> marked_definitions(part, found), x.args)
    found
end

# What a definition or a reference names: a symbol, a dotted path or a `GlobalRef`. Otherwise `nothing`.
function subject(x)
    isa(x, Union{Symbol,GlobalRef}) && return x
    isa(x, QuoteNode) && return subject(x.value)
    isa(x, Expr) && !isempty(x.args) || return nothing
    head, parts = x.head, x.args
    head === :. && return isa(parts[end], QuoteNode) ? x : nothing
    head === :macro && return macro_name(subject(parts[1]))
    (head === :struct || head === :module) && return subject(parts[2])
    head === :macrocall && return subject(length(parts) == 2 ? parts[1] : parts[end])
    head === :(::) && length(parts) == 1 && return nothing
    if head === :block
        statements = filter(!Base.is_linenumber, parts)
        return isempty(statements) ? nothing : subject(statements[1])
    end
    head in (:function, :(=), :call, :where, :(::), :curly, :<:, :abstract, :primitive, :const, :global, :quote,
        :escape) ?
    subject(parts[1]) : nothing
end

macro_name(name) = isa(name, Symbol) ? Symbol('@', name) : nothing

# Code for the module and for the name of a subject.
place(mod::Module, name::Symbol) = (mod, QuoteNode(name))
place(mod::Module, name::GlobalRef) = (name.mod, QuoteNode(name.name))
place(mod::Module, path::Expr) = (esc(path.args[1]), path.args[2])

function argument_type(x)
    isexpr(x, :(::)) && return x.args[end]
    isexpr(x, :...) && return Expr(:curly, Vararg, argument_type(x.args[1]))
    isexpr(x, :macrocall) && return argument_type(x.args[end])
    isexpr(x, (:kw, :(=), :escape)) ? argument_type(x.args[1]) : Any
end

# Code for the type of the arguments that a definition or a call takes, or for `Union{}` if it is neither.
function signature_of(x)
    isa(x, Expr) && !isempty(x.args) || return Union{}
    if x.head === :where
        inner = signature_of(x.args[1])
        return inner === Union{} ? inner : Expr(:where, inner, x.args[2:end]...)
    end
    x.head in (:function, :(=), :(::), :macro) && return signature_of(x.args[1])
    x.head === :macrocall && return length(x.args) > 2 ? signature_of(x.args[end]) : Union{}
    x.head === :block && return signature_of(Meta.unblock(x) === x ? nothing : Meta.unblock(x))
    x.head === :call || return Union{}
    arguments = filter(argument -> !isexpr(argument, :parameters), x.args[2:end])
    required = something(findfirst(argument -> isexpr(argument, :kw), arguments), length(arguments) + 1) - 1
    types = map(argument_type, arguments)
    Expr(:curly, Union, (Expr(:curly, Tuple, types[1:count]...) for count in required:length(types))...)
end

# Code for a pair of a name and a docstring for each documented field.
function field_docstrings(x)
    isexpr(x, :macrocall) && return field_docstrings(x.args[end])
    isexpr(x, :struct) || return Any[]
    lines = filter(!Base.is_linenumber, x.args[3].args)
    Any[Expr(:call, Pair, QuoteNode(subject(field)), esc(text)) for (text, field) in zip(lines, lines[2:end])
        if (isa(text, String) || isexpr(text, :string)) && isa(subject(field), Symbol) && !Base.is_function_def(field)]
end

function Core._expand_doc(source::LineNumberNode, mod::Module, text, target)
    only_names = Core._only_names(target) || isa(target, QuoteNode)
    definition = !only_names && isexpr(target, :macrocall) ? macroexpand(mod, target) : target
    documented = isexpr(target, :tuple) ? target.args : isexpr(target, :macrocall) ? marked_definitions(definition) :
        Any[]
    isempty(documented) && (documented = Any[subject(definition) === nothing ? target : definition])
    isa(target, Union{String,Number}) && error("cannot document the following expression:\n\n", target)
    code = Expr(isexpr(definition, (:module, :toplevel)) ? :toplevel : :block, only_names ? nothing : esc(definition))
    # Interpolated values are kept as they are until the text is read.
    parts = isexpr(text, :string) ? Expr(:call, Core.svec, text.args...) : text
    for part in documented
        name = subject(part)
        name === nothing && continue
        if isexpr(part, :module)
            # A module's docstring may use the names that the module defines.
            inside = Expr(:call, record!, name, QuoteNode(source), name, QuoteNode(name), Union{}, parts)
            push!(code.args, Expr(:call, Core.eval, esc(name), QuoteNode(inside)))
        else
            push!(code.args, Expr(:call, record!, mod, QuoteNode(source), place(mod, name)..., esc(signature_of(part)),
                esc(parts), field_docstrings(part)...))
        end
    end
    code
end

function Core._expand_doc(source::LineNumberNode, mod::Module, query)
    isexpr(query, :->) && return Core._expand_doc(source, mod, query.args[1], Meta.unblock(query.args[2]))
    Base.require_standard_library(:Markdown)
    name = subject(isexpr(query, :macrocall) ? query.args[1] : query)
    name === nothing && return Expr(:call, doc, esc(query))
    signature = isexpr(query, :macrocall) && length(query.args) > 2 ? signature_of(Expr(:call, :_, query.args[3:end]...)) :
        isexpr(query, :call) ? call_signature(query) : signature_of(query)
    Expr(:call, doc, Expr(:call, Binding, place(mod, name)...), esc(signature))
end

# In a query, an argument is a value unless it is annotated.
call_signature(call::Expr) = Expr(:curly, Tuple, (isexpr(x, (:(::), :...)) ? argument_type(x) : Expr(:call, Core.Typeof, x)
    for x in call.args[2:end] if !isexpr(x, (:parameters, :kw)))...)
