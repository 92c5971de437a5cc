# Parsing the inside of a paragraph: emphasis, code, links, formulas and escapes.
# A mark that is never closed is ordinary text.

struct Interpolation
    expression::Any
end

# The node that starts `text`, with the number of bytes that it takes, or `nothing`.
function leading_node(text::SubString, after_word::Bool, interpolate::Bool)
    inner(part) = parse_inlines(part, interpolate)
    function attempt(make, pattern::Regex)
        found = match(pattern, text)
        found === nothing ? nothing : (make(found.captures...), ncodeunits(found.match))
    end
    mark = first(text)
    if mark == '`'
        attempt((ticks, code) -> iseven(length(ticks)) ? LaTeX(strip(code)) :
            Code(strip(code)), r"^(`+)(?!`)(.*?[^`])\1(?!`)"s)
    elseif mark == '*' || (mark == '_' && !after_word)
        @something(attempt((_, part) -> Bold(inner(part)), r"^(\*\*|__)(\S(?:.*?\S)??)\1(?![*_])"s),
            attempt((_, part) -> Italic(inner(part)), r"^([*_])([^\s*_](?:.*?[^\s*])??)\1(?!\1)"s), Some(nothing))
    elseif mark == '!'
        attempt((alt, url) -> Image(url, alt), r"^!\[([^\]]*)\]\(([^)]*)\)")
    elseif startswith(text, "[^")
        attempt(id -> Footnote(id, nothing), r"^\[\^(\w+)\]")
    elseif mark == '['
        attempt((label, url) -> Link(inner(label), url), r"^\[((?:[^\[\]]|\[(?1)\])*)\]\(((?:[^()]|\((?2)\))*)\)")
    elseif mark == '<'
        attempt(url -> Link(Any[String(url)], url), r"^<([a-z][a-z0-9+.-]+:[^\s>]*)>"i)
    elseif mark == '\\'
        attempt(escaped -> escaped == "\n" ? LineBreak() : String(escaped), r"^\\([\\`*_#+\-.!{}\[\]()$|\n])")
    elseif mark == '$'
        formula = attempt(LaTeX, r"^\$+([^\s$(](?:[^$]*[^\s$])?)\$+(?![\w(])")
        formula === nothing && interpolate && occursin(r"^\$[\pL_(]", text) ? leading_interpolation(text) : formula
    end
end

function leading_interpolation(text::SubString)
    expression, next = Meta.parseatom(text, 2)
    Meta.isexpr(expression, (:error, :incomplete)) ? nothing : (Interpolation(expression), next - 1)
end

function parse_inlines(text::AbstractString, interpolate::Bool)
    content, pending = Any[], IOBuffer()
    end_run() = position(pending) > 0 && push!(content, String(take!(pending)))
    at, after_word = 1, false
    while at <= ncodeunits(text)
        c = text[at]
        node, size = something(leading_node(SubString(text, at), after_word, interpolate),
            (c == '\n' ? " " : string(c), ncodeunits(c)))
        isa(node, String) ? print(pending, node) : (end_run(); push!(content, node))
        at += size
        after_word = isletter(c) || isdigit(c)
    end
    end_run()
    content
end
