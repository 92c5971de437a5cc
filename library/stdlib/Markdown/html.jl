# Writing a document as HTML.
# All text is escaped, so a document cannot put tags of its own into the page.

escaped(text) = replace(string(text), '&' => "&amp;", '<' => "&lt;", '>' => "&gt;", '"' => "&quot;", '\'' => "&#39;")

function element(tag::String, inside::String, attributes::Pair{String,String}...)
    string('<', tag, (" $name=\"$(escaped(value))\"" for (name, value) in attributes)..., '>', inside, "</", tag, '>')
end

html_inline(content::Vector) = join(map(html_inline, content))
html_inline(value) = escaped(value)
html_inline(node::Bold) = element("strong", html_inline(node.text))
html_inline(node::Italic) = element("em", html_inline(node.text))
html_inline(node::Code) = element("code", escaped(node.code))
html_inline(node::LaTeX) = escaped(plain_inline(node))
html_inline(node::Link) = element("a", html_inline(node.text), "href" => node.url)
html_inline(node::Image) = "<img src=\"$(escaped(node.url))\" alt=\"$(escaped(node.alt))\" />"
html_inline(::LineBreak) = "<br />"

"""
    html([io], document)

The document as HTML.
"""
html(io::IO, x) = print(io, html(x))
html(document::MD) = html(document.content)
html(blocks::Vector) = join(html(block) * "\n" for block in blocks)
html(value) = html_inline(value)
html(node::Paragraph) = element("p", html_inline(node.content))
html(node::Header{level}) where {level} = element("h$level", html_inline(node.text))
html(node::BlockQuote) = element("blockquote", "\n" * html(node.content))
html(node::Footnote) = element("div", element("p", escaped(node.id), "class" => "footnote-title") * html(node.text),
    "class" => "footnote", "id" => "footnote-" * node.id)
html_inline(node::Footnote) = element("a", "[$(escaped(node.id))]", "href" => "#footnote-" * node.id, "class" => "footnote")
html(::HorizontalRule) = "<hr />"

function html(node::Code)
    attributes = isempty(node.language) ? () : ("class" => "language-" * node.language,)
    element("pre", element("code", escaped(node.code), attributes...))
end

function html(node::Admonition)
    title = element("p", escaped(node.title), "class" => "admonition-title")
    element("div", title * html(node.content), "class" => "admonition " * node.category)
end

function html(list::List)
    items = join("\n" * element("li", html(item)) for item in list.items) * "\n"
    element(list.ordered < 0 ? "ul" : "ol", items, (list.ordered > 1 ? ("start" => string(list.ordered),) : ())...)
end

function html(table::Table)
    sides = [side === :l ? "left" : side === :c ? "center" : "right" for side in table.align]
    row(cells, tag) =
        element("tr", join(element(tag, html_inline(cell), "align" => side) for (cell, side) in zip(cells, sides)))
    element("table", join(row(cells, i == 1 ? "th" : "td") for (i, cells) in enumerate(table.rows)))
end
