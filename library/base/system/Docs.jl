# Docstrings: recording them when a program defines them, and finding them again.
# Those of the library are not recorded, but read from its sources on demand, so that they cost nothing at start-up.

"The documentation system. See `@doc`."
module Docs

using Base: isexpr, is_function_def, Text, HTML, @text_str, @html_str

export doc, apropos, @doc, HTML, Text, @html_str, @text_str

"A global name, together with the module that owns it."
struct Binding
    mod::Module
    var::Symbol

    function Binding(mod::Module, var::Symbol)
        value = isdefined(mod, var) ? getglobal(mod, var) : nothing
        new(isa(value, Module) && nameof(value) === var ? value : Base.binding_module(mod, var), var)
    end
end

function Base.show(io::IO, binding::Binding)
    visible = binding.mod === Main || Base.isvisible(binding.var, binding.mod, Main)
    visible || print(io, binding.mod, '.')
    print(io, binding.var)
end

"The documentation of one name: its docstrings, in the order of their definition."
struct Documentation
    content::Vector{Any}
end

Base.show(io::IO, found::Documentation) = join(io, (string(chomp(string(text)), '\n') for text in found.content), '\n')

Base.show(io::IO, mime::MIME"text/plain", found::Documentation) = render(io, mime, found)
Base.show(io::IO, mime::Union{MIME"text/html",MIME"text/markdown"}, found::Documentation) = render(io, mime, found)

function render(io::IO, mime::MIME, found::Documentation)
    Markdown = Base.require_standard_library(:Markdown)
    invokelatest(() -> show(io, mime, Markdown.parse(string(found))))
end

Base.:(==)(a::Documentation, b::Documentation) = a.content == b.content
Base.hash(found::Documentation, h::UInt) = hash(found.content, h)

# For each binding, its docstrings. The signature, as written, lets a redefinition replace its own.
const RECORDED = IdDict{Binding,Vector{Pair{Any,Any}}}()

function record!(mod::Module, name::Symbol, signature, text)
    binding = Binding(mod, name)
    entries = get!(Vector{Pair{Any,Any}}, RECORDED, binding)
    push!(filter!(entry -> entry.first != signature, entries), Pair{Any,Any}(signature, text))
    binding
end
# A method of a callable object has no name to document.
record!(owner, name::Symbol, signature, text) = nothing

"The recorded docstrings of the names of `mod`, by `Binding`."
meta(mod::Module) = IdDict{Any,Any}(binding => doc(binding) for binding in keys(RECORDED) if binding.mod === mod)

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

signature_of(x) = is_function_def(x) ? x.args[1] : Base._is_signature(x) ? x : nothing

function Core._expand_doc(source::LineNumberNode, mod::Module, text, target)
    only_names = Core._only_names(target) || isa(target, QuoteNode)
    definition = !only_names && isexpr(target, :macrocall) ? macroexpand(mod, target) : target
    documented = isexpr(target, :tuple) ? target.args : isexpr(target, :macrocall) ? marked_definitions(definition) :
        Any[]
    isempty(documented) && (documented = Any[subject(definition) === nothing ? target : definition])
    code = Expr(isexpr(definition, (:module, :toplevel)) ? :toplevel : :block, only_names ? nothing : esc(definition))
    for part in documented
        name = subject(part)
        name === nothing ||
            push!(code.args, Expr(:call, record!, place(mod, name)..., QuoteNode(signature_of(part)), esc(text)))
    end
    code
end

function Core._expand_doc(source::LineNumberNode, mod::Module, query)
    isexpr(query, :->) && return Core._expand_doc(source, mod, query.args[1], Meta.unblock(query.args[2]))
    name = subject(query)
    name === nothing ? Expr(:call, doc, esc(query)) : Expr(:call, doc, Expr(:call, Binding, place(mod, name)...))
end

# Calls `visit(name, text)` for the docstrings of a library file and the files that it includes, in those files that
# mention `needle`.
function each_library_docstring(visit, path::String, needle::Union{AbstractString,Regex})
    source = Core._library_source(path)
    source === nothing && return
    occursin(needle, source) && each_docstring(visit, Meta.parseall(source))
    for included in eachmatch(r"^include\(\"(.+)\"\)"m, source)
        each_library_docstring(visit, normpath(dirname(path), included[1]), needle)
    end
end

function each_docstring(visit, x)
    if isexpr(x, :macrocall, 4) && x.args[1] == GlobalRef(Core, Symbol("@doc")) && isa(x.args[3], String)
        target = x.args[4]
        foreach(part -> visit(subject(part), x.args[3]), isexpr(target, :tuple) ? target.args : Any[target])
    end
    isexpr(x, (:toplevel, :module, :block, :macrocall)) && foreach(part -> each_docstring(visit, part), x.args)
end

function docstrings(binding::Binding)
    root, name = Base.moduleroot(binding.mod), binding.var
    # The keywords are documented with `Base`, and are defined nowhere.
    in_base = root === Base || root === Core || name === :Main || name === :eval || !isdefined(binding.mod, name)
    found = Any[entry.second for entry in get(RECORDED, binding, ())]
    position = 0
    each_library_docstring(in_base ? "Base.jl" :
        Base._standard_library_path(nameof(root)), lstrip(string(name), '@')) do documented, text
        documented === name && insert!(found, position += 1, text)
    end
    found
end

"""
    apropos([io], pattern)

Print the names whose docstrings contain a string, in any case, or match a regular expression.
"""
function apropos(io::IO, pattern::Regex)
    found = String[string(binding) for (binding, entries) in RECORDED if any(entry ->
        occursin(pattern, string(entry.second)), entries)]
    for library in (:Base, keys(Base.PACKAGES)...)
        each_library_docstring(library === :Base ? "Base.jl" : Base._standard_library_path(library), pattern) do name,
            text
            isa(name, Symbol) && !startswith(string(name), '_') && occursin(pattern, text) &&
                push!(found, string(library, '.', name))
        end
    end
    foreach(name -> println(io, name), sort!(unique!(found)))
end
apropos(io::IO, text::AbstractString) = apropos(io, r""i * text)
apropos(pattern) = apropos(stdout, pattern)

"Whether the name has a docstring."
hasdoc(mod::Module, name::Symbol) = !isempty(docstrings(Binding(mod, name)))

"""
    Docs.doc(x)

The documentation of a function, a type, a module or a `Binding`, as `@doc` gives it.
"""
function doc(binding::Binding)
    found = docstrings(binding)
    isempty(found) || return Documentation(found)
    Documentation(Any["No documentation found.", summary_of(binding)])
end
doc(x::Union{Function,DataType,UnionAll,Module}) = doc(Binding(parentmodule(x), nameof(x)))
doc(x) = (own = getdoc(x); own === nothing ? doc(typeof(x)) : own)

"The documentation that an instance has of its own, or `nothing`. Types add methods to it."
getdoc(x) = nothing

function summary_of(binding::Binding)
    isdefined(binding.mod, binding.var) || return "Binding `$binding` does not exist."
    value = getglobal(binding.mod, binding.var)
    isa(value, Function) ? "`$binding` is a `Function`.\n\n$(methods(value))" :
        "`$binding` is of type `$(typeof(value))`."
end

end

"""
    @doc name
    @doc text definition

Look up the documentation of a name, or attach some to a definition as a string in front of it does.
"""
const var"@doc" = Core.var"@doc"
const var"@__doc__" = Core.var"@__doc__"
