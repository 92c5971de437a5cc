# The standard library for Markdown, in the dialect of Julia's docstrings.
# This file has the nodes of a document. A run of text is a `String`; inline content is a vector of strings and nodes.

"Parsing Markdown, and writing it as plain text, as HTML or for a terminal."
module Markdown

export html, @md_str, @doc_str

"A Markdown document: a list of blocks."
mutable struct MD <: Base.Docs.Document
    content::Vector{Any}
    meta::Dict{Symbol,Any}
end
MD(content::AbstractVector) = MD(collect(Any, content), Dict{Symbol,Any}())
MD(blocks...) = MD(Any[blocks...], Dict{Symbol,Any}())

abstract type Node end

mutable struct Paragraph <: Node
    content::Any
end

mutable struct Header{level} <: Node
    text::Any
end
Header(text, level::Int = 1) = Header{level}(text)

"A block of code, or inside a paragraph a span of it."
mutable struct Code <: Node
    language::String
    code::String
end
Code(code::AbstractString) = Code("", code)

mutable struct BlockQuote <: Node
    content::Vector{Any}
end

mutable struct Admonition <: Node
    category::String
    title::String
    content::Vector{Any}
end

"A list, each of whose items is a vector of blocks. `ordered` is the first number, or -1 for bullets."
mutable struct List <: Node
    items::Vector{Any}
    ordered::Int
    loose::Bool
end
List(items::AbstractVector, ordered::Integer = -1) = List(items, ordered, false)

"Rows of cells, the first of which holds the titles. Each column is aligned `:l`, `:c` or `:r`."
mutable struct Table <: Node
    rows::Vector{Vector{Any}}
    align::Vector{Symbol}
end

"The text of a footnote, or with `nothing` for text, a reference to it."
mutable struct Footnote <: Node
    id::String
    text::Any
end

struct HorizontalRule <: Node end
struct LineBreak <: Node end

mutable struct LaTeX <: Node
    formula::String
end

mutable struct Bold <: Node
    text::Any
end

mutable struct Italic <: Node
    text::Any
end

mutable struct Link <: Node
    text::Any
    url::String
end

mutable struct Image <: Node
    url::String
    alt::String
end

fields_of(node::Node) = ntuple(i -> getfield(node, i), nfields(node))
Base.:(==)(a::Node, b::Node) = typeof(a) === typeof(b) && fields_of(a) == fields_of(b)
Base.hash(node::Node, h::UInt) = hash(fields_of(node), h)
Base.length(document::MD) = length(document.content)
Base.isempty(document::MD) = isempty(document.content)
Base.lastindex(document::MD) = length(document)
Base.getindex(document::MD, index) = document.content[index]
Base.push!(document::MD, block) = (push!(document.content, block); document)

include("inlines.jl")
include("blocks.jl")
include("plain.jl")
include("html.jl")
include("terminal.jl")

"""
    Markdown.parse(text or stream)

The document that `text` describes.
"""
parse(text::AbstractString) = MD(parse_blocks(text, false))
parse(io::IO) = parse(read(io, String))
parse_file(path::AbstractString) = open(parse, path)

# Code that builds a parsed document, with each `$` part evaluated in the caller.
building_code(x) = x
building_code(part::Interpolation) = esc(part.expression)
building_code(items::Vector) = Expr(:ref, eltype(items), map(building_code, items)...)
building_code(name::Symbol) = QuoteNode(name)
building_code(node::Node) = Expr(:call, typeof(node), map(building_code, fields_of(node))...)

"""
    md"text"

A Markdown document, in which `\$name` and `\$(expression)` stand for values.
"""
macro md_str(text)
    Expr(:call, MD, building_code(parse_blocks(text, true)))
end

"Another name for `@md_str`, used for docstrings."
const var"@doc_str" = var"@md_str"

Base.show(io::IO, document::MD) = plain(io, document)
Base.show(io::IO, ::MIME"text/markdown", document::MD) = plain(io, document)
Base.show(io::IO, ::MIME"text/plain", document::MD) = term(io, document)

function Base.show(io::IO, ::MIME"text/html", document::MD)
    print(io, "<div class=\"markdown\">")
    html(io, document)
    print(io, "</div>")
end

end
