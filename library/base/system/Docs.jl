# Docstrings: recording them when a program defines them, and finding them again.
# Those of the library are not recorded, but read from its sources on demand, so that they cost nothing at start-up.

"The documentation system. See `@doc`."
module Docs

using Base: isexpr, Text, HTML, @text_str, @html_str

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

resolve(binding::Binding) = getglobal(binding.mod, binding.var)
defined(binding::Binding) = isdefined(binding.mod, binding.var)

# One docstring. `text` holds its strings and interpolated values, and `object` the parsed form once that is wanted.
mutable struct DocStr
    text::Core.SimpleVector
    object::Any
    data::Dict{Symbol,Any}
end

# The docstrings of one binding, by the signature that each describes. That is `Union{}` for the name as a whole.
mutable struct MultiDoc
    order::Vector{Type}
    docs::IdDict{Any,Any}
end
MultiDoc() = MultiDoc(Type[], IdDict{Any,Any}())

const RECORDED = IdDict{Module,IdDict{Any,Any}}()

"The docstrings that were written in `mod`, as a `MultiDoc` for each `Binding`."
meta(mod::Module) = get!(IdDict{Any,Any}, RECORDED, mod)

# The supertype of `Markdown.MD`. That library may be loaded while older code runs, which reaches it through these methods.
abstract type Document end
Base.show(io::IO, document::Document) = invokelatest(show, io, document)
for kind in ("text/plain", "text/html", "text/markdown")
    @eval Base.show(io::IO, mime::MIME{$(QuoteNode(Symbol(kind)))}, document::Document) = invokelatest(show, io, mime, document)
end
Base.:(==)(a::Document, b::Document) = a.content == b.content
Base.hash(document::Document, h::UInt) = hash(document.content, h)

markdown(name::Symbol, arguments...) = invokelatest(getglobal(Base.require_standard_library(:Markdown), name), arguments...)

include("docs/recording.jl")
include("docs/lookup.jl")

end

"""
    @doc name
    @doc text definition

Look up the documentation of a name, or attach some to a definition as a string in front of it does.
"""
const var"@doc" = Core.var"@doc"
const var"@__doc__" = Core.var"@__doc__"
