# Finding the docstrings of a name, and turning them into one Markdown document.
# Part of the module `Docs`.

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
    in_base = root === Base || root === Core || name === :Main || name === :eval || !defined(binding)
    found = DocStr[]
    each_library_docstring(in_base ? "Base.jl" : Base._standard_library_path(nameof(root)), lstrip(string(name), '@')) do documented, text
        documented === name &&
            push!(found, docstr(text, Dict{Symbol,Any}(:module => binding.mod, :binding => binding, :typesig => Union{})))
    end
    for mod in sort!(collect(keys(RECORDED)); by = mod -> (mod !== binding.mod, string(mod)))
        entries = get(RECORDED[mod], binding, nothing)
        entries === nothing || append!(found, (entries.docs[signature] for signature in entries.order))
    end
    found
end

# Writes one part of a docstring. Packages add methods for the values that they let users interpolate.
formatdoc(buffer::IO, ::DocStr, part) = print(buffer, part)

function formatdoc(entry::DocStr)
    buffer = IOBuffer()
    foreach(part -> invokelatest(formatdoc, buffer, entry, part), entry.text)
    markdown(:MD, Any[markdown(:parse, String(take!(buffer)))])
end

function parsedoc(entry::DocStr)
    if entry.object === nothing
        entry.object = formatdoc(entry)
        foreach(key -> entry.object.meta[key] = get(entry.data, key, nothing), (:module, :path))
    end
    entry.object
end

catdoc() = nothing
catdoc(parts...) = all(part -> isa(part, Document), parts) ? markdown(:MD, Any[parts...]) : vcat(parts...)
catdoc(parts::Text...) = Text(io -> foreach(part -> print(io, part), parts))
catdoc(parts::HTML...) = HTML(io -> foreach(part -> show(io, MIME"text/html"(), part), parts))

"""
    apropos([io], pattern)

Print the names whose docstrings contain a string, in any case, or match a regular expression.
"""
function apropos(io::IO, pattern::Regex)
    mentions(entry::DocStr) = occursin(pattern, string(something(entry.object, join(entry.text))))
    found = String[string(binding) for recorded in values(RECORDED) for (binding, entries) in recorded
        if any(mentions, values(entries.docs))]
    for library in (:Base, keys(Base.PACKAGES)...)
        each_library_docstring(library === :Base ? "Base.jl" : Base._standard_library_path(library), pattern) do name, text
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

aliasof(x::Union{Function,DataType,UnionAll,Module}, ::Any) = Binding(parentmodule(x), nameof(x))
aliasof(x, binding) = binding

"""
    Docs.doc(x, [signature])

The documentation of a function, a type, a module or a `Binding`, as `@doc` gives it. With a tuple type, that of the
methods that accept such arguments, if any of them has some.
"""
function doc(binding::Binding, signature::Type = Union{})
    own = defined(binding) ? getdoc(resolve(binding), signature) : nothing
    own === nothing || return own
    found = docstrings(binding)
    if isempty(found) && defined(binding) && !isa(Base.unwrap_unionall(resolve(binding)), Union)
        found = docstrings(aliasof(resolve(binding), binding))
    end
    matching = filter(entry -> signature <: entry.data[:typesig], found)
    results = isempty(matching) ? found : matching
    document = isempty(results) ? markdown(:parse, "No documentation found.\n\n" * summary_of(binding)) :
        catdoc(map(parsedoc, results)...)
    isa(document, Document) && merge!(document.meta, pairs((; results, binding, typesig = signature)))
    document
end

function doc(x, signature::Type = Union{})
    binding = aliasof(x, nothing)
    binding === nothing ? @something(getdoc(x, signature), doc(typeof(x), signature)) : doc(binding, signature)
end

"The documentation that an instance has of its own, or `nothing`. Types add methods to it."
getdoc(x, signature) = getdoc(x)
getdoc(x) = nothing

# The docstring of one field of a type.
function fielddoc(T::Type, name::Symbol)
    for entry in docstrings(aliasof(T, nothing))
        text = get(get(entry.data, :fields, (;)), name, nothing)
        text === nothing || return isa(text, AbstractString) ? markdown(:parse, text) : text
    end
    listed = join(("`$field`" for field in fieldnames(T)), ", ", ", and ")
    markdown(:parse, "`$T` has $(fieldcount(T) == 0 ? "no fields" : fieldcount(T) == 1 ? "field $listed" : "fields $listed").")
end

function summary_of(binding::Binding)
    defined(binding) || return "Binding `$binding` does not exist."
    value = resolve(binding)
    if isa(value, Function)
        kind = startswith(string(binding.var), '@') ? "macro" : "`Function`"
        return "`$binding` is a $kind.\n\n```\n$(methods(value))\n```"
    end
    isa(value, Module) && return "No docstring found for module `$value`."
    isa(value, Type) && value !== Union{} ? outline(value) : "`$binding` is of type `$(typeof(value))`.\n\n" * outline(typeof(value))
end

section(title::String, lines) = isempty(lines) ? "" : "# $title\n```\n$(join(lines, '\n'))\n```\n"

function outline(wrapped::Type)
    T = Base.unwrap_unionall(wrapped)
    if isa(T, Union)
        members = ("- `$(Base.rewrap_unionall(member, wrapped))`" for member in Base.uniontypes(T))
        return "# Summary\n`$wrapped` is of type `$(typeof(wrapped))`.\n# Union Composed of Types\n" * join(members, '\n')
    end
    kind = isabstracttype(T) ? "abstract type" : isprimitivetype(T) ? "primitive type" : ismutabletype(T) ? "mutable struct" : "struct"
    names = isabstracttype(T) || T <: Union{Tuple,NamedTuple} ? () : fieldnames(T)
    width = maximum(name -> length(string(name)), names; init = 0)
    ancestors = Any[T]
    while last(ancestors) !== Any
        push!(ancestors, supertype(last(ancestors)))
    end
    children = isabstracttype(T) ? invokelatest(Base.require_standard_library(:InteractiveUtils).subtypes, wrapped) : ()
    string(section("Summary", ("$kind $T",)),
        section("Fields", ["$(rpad(name, width)) :: $(fieldtype(T, name))" for name in names]),
        section("Subtypes", map(Base.unwrap_unionall, children)),
        section("Supertype Hierarchy", length(ancestors) > 2 ? (join(ancestors, " <: "),) : ()))
end
