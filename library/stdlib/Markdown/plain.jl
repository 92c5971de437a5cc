# Writing a document as Markdown again.
# Each block becomes a string that ends with a newline, which a container then indents.

plain_inline(content::Vector) = join(map(plain_inline, content))
plain_inline(value) = string(value)
plain_inline(node::Bold) = "**$(plain_inline(node.text))**"
plain_inline(node::Italic) = "*$(plain_inline(node.text))*"
plain_inline(node::Code) = '`' in node.code ? "``` $(node.code) ```" : "`$(node.code)`"
plain_inline(node::LaTeX) = "\$$(node.formula)\$"
plain_inline(node::Link) = "[$(plain_inline(node.text))]($(node.url))"
plain_inline(node::Image) = "![$(node.alt)]($(node.url))"
plain_inline(node::Footnote) = "[^$(node.id)]"
plain_inline(::LineBreak) = "\n"

# Puts `first_prefix` in front of the first line of `text`, and `prefix` in front of the others.
function prefixed(text::AbstractString, prefix::String, first_prefix::String = prefix)
    join(rstrip(string(i == 1 ? first_prefix : prefix, line)) * "\n" for (i,
        line) in enumerate(eachsplit(chomp(text), '\n')))
end

item_mark(list::List, i::Int, bullet::Char) = list.ordered < 0 ? "  $bullet " : "$(list.ordered + i - 1). "

function list_text(render, list::List, bullet::Char)
    marks = [item_mark(list, i, bullet) for i in eachindex(list.items)]
    join((prefixed(render(item), " "^length(mark), mark) for (item, mark) in zip(list.items, marks)), list.loose ?
        "\n" : "")
end

# The cells of a table as text, each padded to the width of its column.
function padded_cells(table::Table)
    cells = [map(plain_inline, row) for row in table.rows]
    widths = [max(3, maximum(row -> textwidth(row[column]), cells)) for column in eachindex(table.align)]
    pad(cell, width, side) =
        side === :r ? lpad(cell, width) : rpad(side === :l ? cell : " "^((width - textwidth(cell)) ÷ 2) * cell, width)
    [pad.(row, widths, table.align) for row in cells], widths
end

"""
    Markdown.plain([io], document)

The document as Markdown text.
"""
plain(io::IO, x) = print(io, plain(x))
plain(document::MD) = plain(document.content)
plain(blocks::Vector) = join(map(plain, blocks), '\n')
plain(value) = string(chomp(string(value)), '\n')
plain(node::Paragraph) = plain_inline(node.content) * "\n"
plain(node::Header{level}) where {level} = string("#"^level, ' ', plain_inline(node.text), '\n')
plain(node::LaTeX) = "\$\$\n$(node.formula)\n\$\$\n"
plain(node::BlockQuote) = prefixed(plain(node.content), "> ")
plain(node::List) = list_text(plain, node, '*')
plain(node::Footnote) = prefixed(plain(node.text), "    ", "[^$(node.id)]: ")
plain(::HorizontalRule) = "---\n"

function plain(node::Code)
    fence = "`"^maximum(run -> length(run.match) + 1, eachmatch(r"`{3,}", node.code); init = 3)
    string(fence, node.language, '\n', node.code, '\n', fence, '\n')
end

function plain(node::Admonition)
    title = node.title == uppercasefirst(node.category) ? "" : " \"$(node.title)\""
    string("!!! ", node.category, title, '\n', prefixed(plain(node.content), "    "))
end

function plain(table::Table)
    rows, widths = padded_cells(table)
    rule = join(string(side === :r ? ' ' : ':', "-"^width, side === :l ? ' ' :
        ':', '|') for (width, side) in zip(widths, table.align))
    join(insert!(["| $(join(row, " | ")) |\n" for row in rows], 2, "|$rule\n"))
end
