# Writing a document for a terminal: marks become styles, and paragraphs are wrapped to the width of the display.
# The stream is passed along only to say whether it takes colours.

styled(io::IO, text::AbstractString; style...) = sprint(out -> printstyled(out, text; style...); context = io)
visible_width(text::AbstractString) = textwidth(replace(text, r"\e\[[0-9;]*m" => ""))

terminal_inline(io::IO, content::Vector) = join(terminal_inline(io, part) for part in content)
terminal_inline(io::IO, value) = plain_inline(value)
terminal_inline(io::IO, node::Bold) = styled(io, terminal_inline(io, node.text); bold = true)
terminal_inline(io::IO, node::Italic) = styled(io, terminal_inline(io, node.text); underline = true)
terminal_inline(io::IO, node::Code) = styled(io, node.code; color = :cyan)
terminal_inline(io::IO, node::LaTeX) = styled(io, node.formula; color = :magenta)
terminal_inline(io::IO, node::Image) = "(Image: $(node.alt))"
terminal_inline(io::IO, node::Link) =
    terminal_inline(io, node.text) * (startswith(node.url, "@ref") ? "" : " ($(node.url))")

function wrapped(text::String, width::Int)
    lines = String[]
    for segment in eachsplit(text, '\n'), (i, word) in enumerate(eachsplit(segment))
        fits = i > 1 && visible_width(lines[end]) + 1 + visible_width(word) <= width
        fits ? (lines[end] *= " " * word) : push!(lines, word)
    end
    join(lines, '\n') * "\n"
end

terminal_text(io::IO, blocks::Vector, width::Int) = join((terminal_text(io, block, width) for block in blocks), '\n')
terminal_text(io::IO, document::MD, width::Int) = terminal_text(io, document.content, width)
terminal_text(io::IO, value, width::Int) = wrapped(terminal_inline(io, value), width)
terminal_text(io::IO, node::Paragraph, width::Int) = wrapped(terminal_inline(io, node.content), width)
terminal_text(io::IO, node::Code, width::Int) = styled(io, node.code; color = :cyan) * "\n"
terminal_text(io::IO, node::BlockQuote, width::Int) = prefixed(terminal_text(io, node.content, width - 3), "│  ")
terminal_text(io::IO, node::List, width::Int) = list_text(item -> terminal_text(io, item, width - 4), node, '•')
terminal_text(io::IO, node::Footnote, width::Int) =
    prefixed(string(plain_inline(node), "\n\n", terminal_text(io, node.text, width - 3)), "│  ", "│ ")
terminal_text(io::IO, ::HorizontalRule, width::Int) = "─"^max(width, 3) * "\n"

function terminal_text(io::IO, node::Header{level}, width::Int) where {level}
    title = terminal_inline(io, node.text)
    styled(io, string(title, '\n', "≡=–-⋅⋅"[nextind("≡=–-⋅⋅", 0, level)]^max(3, visible_width(title)));
        bold = true) * "\n"
end

function terminal_text(io::IO, node::Admonition, width::Int)
    prefixed(string(styled(io, node.title; bold = true), "\n\n", terminal_text(io, node.content, width - 3)), "│  ",
        "│ ")
end

function terminal_text(io::IO, table::Table, width::Int)
    rows, widths = padded_cells(table)
    join(join(row, ' ') * "\n" for row in insert!(rows, 2, ["–"^width for width in widths]))
end

"Write a document for a terminal that is `columns` wide."
term(io::IO, document::MD, columns::Integer = displaysize(io)[2]) =
    print(io, chomp(prefixed(terminal_text(io, document, columns - 4), "  ")))
