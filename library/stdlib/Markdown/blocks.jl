# Parsing a document into blocks. Each rule takes the lines of its block off the front of the list, or gives `nothing`.
# A container strips its marks or its indentation from its lines, and parses them as a document again.

const Lines = Vector{String}

const HEADER = r"^ {0,3}(#{1,6})(?: +(.*?))?(?: +#+)? *$"
const FENCE = r"^ {0,3}(`{3,}|~{3,}) *([^`]*)$"
const RULE = r"^ {0,3}([-*_])(?: *\1){2,} *$"
const QUOTE = r"^ {0,3}> ?"
const ITEM = r"^ {0,3}(?:[-*+]|(\d{1,9})[.)])(?: +|$)"
const ADMONITION = r"^!!! +([a-z]+)(?: +\"(.*)\")? *$"
const FOOTNOTE = r"^\[\^(\w+)\]: *(.*)$"
const TABLE_RULE = r"^ *\|? *:?-+:? *(?:\| *:?-+:? *)*\|? *$"

is_blank(line::String) = all(isspace, line)
indentation(line::String) = something(findfirst(!=(' '), line), ncodeunits(line) + 1) - 1
starts_block(line::String) = any(pattern -> occursin(pattern, line), (HEADER, FENCE, RULE, QUOTE, ITEM, ADMONITION, FOOTNOTE))

take_while!(keep, lines::Lines) = splice!(lines, 1:something(findfirst(!keep, lines), length(lines) + 1)-1)

# The leading lines that are indented by `depth` or blank, without that indentation. Blank lines at the end are left.
function take_indented!(lines::Lines, depth::Int)
    taken = take_while!(line -> is_blank(line) || indentation(line) >= depth, lines)
    while !isempty(taken) && is_blank(taken[end])
        pushfirst!(lines, pop!(taken))
    end
    String[is_blank(line) ? "" : line[depth+1:end] for line in taken]
end

function fenced_block!(lines::Lines, opening::RegexMatch)
    popfirst!(lines)
    code = join(take_while!(line -> !startswith(lstrip(line), opening[1]), lines), '\n')
    isempty(lines) || popfirst!(lines)
    strip(opening[2]) == "math" ? LaTeX(code) : Code(strip(opening[2]), code)
end

function list_block!(lines::Lines, first_item::RegexMatch, interpolate::Bool)
    list = List(Any[], first_item[1] === nothing ? -1 : Base.parse(Int, first_item[1]))
    while true
        next = findfirst(!is_blank, lines)
        item = next === nothing || occursin(RULE, lines[next]) ? nothing : match(ITEM, lines[next])
        (item === nothing || (item[1] === nothing) != (list.ordered < 0)) && return list
        depth = ncodeunits(item.match)
        body = [splice!(lines, 1:next)[end][depth+1:end]; take_indented!(lines, max(depth, 2))]
        append!(body, take_while!(line -> !is_blank(line) && !starts_block(line), lines))
        list.loose |= next > 1 || any(is_blank, body)
        push!(list.items, parse_blocks(body, interpolate))
    end
end

table_cells(line::String) = strip.(split(strip(strip(line), '|'), r"(?<!\\)\|"))

function table_block!(lines::Lines, interpolate::Bool)
    titles, rule, body... = take_while!(contains('|'), lines)
    align = [!startswith(cell, ':') ? :r : endswith(cell, ':') ? :c : :l for cell in table_cells(rule)]
    row(cells) = Any[parse_inlines(get(cells, column, ""), interpolate) for column in eachindex(align)]
    Table([row(table_cells(line)) for line in (titles, body...)], align)
end

function paragraph_block!(lines::Lines, interpolate::Bool)
    opening = popfirst!(lines)
    if !isempty(lines) && occursin(r"^ *(?:={3,}|-{3,}) *$", lines[1])
        return Header(parse_inlines(strip(opening), interpolate), '=' in popfirst!(lines) ? 1 : 2)
    end
    text = join(strip.([opening; take_while!(line -> !is_blank(line) && !starts_block(line), lines)]), '\n')
    content = parse_inlines(text, interpolate)
    length(content) == 1 && isa(content[1], Union{LaTeX,Interpolation}) && startswith(text, '$') ? content[1] :
        Paragraph(content)
end

function next_block!(lines::Lines, interpolate::Bool)
    line = lines[1]
    indentation(line) >= 4 && return Code(join(take_indented!(lines, 4), '\n'))
    occursin(RULE, line) && return (popfirst!(lines); HorizontalRule())
    (found = match(FENCE, line)) === nothing || return fenced_block!(lines, found)
    (found = match(ITEM, line)) === nothing || return list_block!(lines, found, interpolate)
    if (found = match(HEADER, line)) !== nothing
        popfirst!(lines)
        Header(parse_inlines(something(found[2], ""), interpolate), length(found[1]))
    elseif (found = match(ADMONITION, line)) !== nothing
        popfirst!(lines)
        Admonition(found[1], something(found[2], uppercasefirst(found[1])),
            parse_blocks(take_indented!(lines, 4), interpolate))
    elseif (found = match(FOOTNOTE, line)) !== nothing
        popfirst!(lines)
        Footnote(found[1], parse_blocks([found[2]; take_indented!(lines, 4)], interpolate))
    elseif occursin(QUOTE, line)
        BlockQuote(parse_blocks(replace.(take_while!(contains(QUOTE), lines), QUOTE => ""), interpolate))
    elseif length(lines) > 1 && '|' in line && '|' in lines[2] && occursin(TABLE_RULE, lines[2])
        table_block!(lines, interpolate)
    else
        paragraph_block!(lines, interpolate)
    end
end

function parse_blocks(lines::Lines, interpolate::Bool)
    blocks = Any[]
    while !isempty(lines)
        is_blank(lines[1]) ? popfirst!(lines) : push!(blocks, next_block!(lines, interpolate))
    end
    blocks
end

parse_blocks(text::AbstractString, interpolate::Bool) =
    parse_blocks(String[replace(line, r"^\t" => "    ") for line in eachsplit(text, r"\r?\n")], interpolate)
