# The standard library that reads and writes tables as text, one row to a line.
# Reading first splits the text into cells, and then gives the cells their type.

"Reading and writing tables of delimited text: `readdlm` and `writedlm`."
module DelimitedFiles

export readdlm, writedlm

struct Cell
    text::String
    was_quoted::Bool
end

# The rows of cells in `text`. With no `delimiter`, any run of blanks separates cells.
function split_table(text::String, delimiter::Union{Char,Nothing}, eol::Char, quotes::Bool,
    comment::Union{Char,Nothing})
    rows, row, content = Vector{Cell}[], Cell[], IOBuffer()
    was_quoted = in_quotes = in_comment = false
    previous = eol
    for c in Iterators.flatten((text, endswith(text, eol) || isempty(text) ? "" : string(eol)))
        is_empty = position(content) == 0 && !was_quoted
        if in_quotes
            c == '"' ? (in_quotes = false) : write(content, c)
        elseif c == eol || (!in_comment && (delimiter === nothing ? c == ' ' || c == '\t' : c == delimiter))
            starts_blank_row = c == eol && isempty(row)
            is_empty && (delimiter === nothing || starts_blank_row) ||
                push!(row, Cell(String(take!(content)), was_quoted))
            was_quoted = false
            if c == eol
                in_comment && isempty(row) || push!(rows, row)
                row, in_comment = Cell[], false
            end
        elseif in_comment || c == comment
            in_comment = true
        elseif quotes && c == '"' && (is_empty || (was_quoted && previous == '"'))
            was_quoted && write(content, c)
            was_quoted = in_quotes = true
        else
            write(content, c)
        end
        previous = c
    end
    in_quotes && error("truncated column at row ", length(rows) + 1, " column ", length(row) + 1)
    rows
end

cell_value(::Type{T}, cell::Cell) where {T<:Number} = tryparse(T, strip(cell.text))
cell_value(::Type{T}, cell::Cell) where {T<:AbstractString} = convert(T, cell.text)
cell_value(::Type{T}, cell::Cell) where {T<:AbstractChar} = length(cell.text) == 1 ? T(cell.text[1]) : nothing

function cell_value(::Type{Any}, cell::Cell)
    cell.was_quoted && return SubString(cell.text)
    @something cell_value(Int, cell) cell_value(Float64, cell) (cell.text in ("true", "false") ? cell.text == "true" :
        SubString(cell.text))
end

# The matrix of the cells, or the first cell that is not a `T`.
function typed_table(::Type{T}, rows::Vector{Vector{Cell}}, width::Int) where {T}
    table = Matrix{T}(undef, length(rows), width)
    for (i, row) in enumerate(rows), j in 1:width
        cell = j <= length(row) ? row[j] : Cell("", false)
        value = cell_value(T, cell)
        value === nothing && return cell
        table[i, j] = value
    end
    table
end

"""
    readdlm(source, [delimiter], [T], [eol]; header = false, skipstart = 0, skipblanks = true, quotes = true, comments = false, comment_char = '#')

Read a matrix from a path, a stream or bytes. Without `T`, it holds `Float64` if every cell is a number, and `Any`
otherwise. With `header`, return the data and the first row.
"""
readdlm(source; options...) = read_table(source, nothing, nothing, '\n'; options...)
readdlm(source, T::Type; options...) = read_table(source, nothing, T, '\n'; options...)
readdlm(source, delimiter::AbstractChar, eol::AbstractChar = '\n'; options...) =
    read_table(source, Char(delimiter), nothing, Char(eol); options...)
readdlm(source, delimiter::AbstractChar, T::Type, eol::AbstractChar = '\n'; options...) =
    read_table(source, Char(delimiter), T, Char(eol); options...)

function read_table(source, delimiter, T, eol::Char;
    header::Bool = false, skipstart::Integer = 0, skipblanks::Bool = true,
    quotes::Bool =
        true, comments::Bool = false, comment_char::AbstractChar = '#', dims = nothing, use_mmap::Bool = false)
    text = isa(source, AbstractVector{UInt8}) ? String(copy(source)) : read(source, String)
    eol == '\n' && (text = replace(text, "\r\n" => "\n"))
    parts = split(text, eol; limit = skipstart + 1)
    rows = split_table(length(parts) > skipstart ? String(parts[end]) :
        "", delimiter, eol, quotes, comments ? Char(comment_char) : nothing)
    skipblanks && filter!(!isempty, rows)
    isempty(rows) && throw(ArgumentError("number of rows in dims must be > 0, got 0"))
    width = maximum(length, rows)
    titles = header ? typed_table(AbstractString, [popfirst!(rows)], width) : nothing
    table = typed_table(something(T, Float64), rows, width)
    if isa(table, Cell)
        T === nothing || error("file entry \"", table.text, "\" cannot be converted to ", T)
        table = typed_table(Any, rows, width)
    end
    header ? (table, titles) : table
end

function write_cell(io::IO, value, delimiter, quotes::Bool)
    needs_quotes = quotes && isa(value, AbstractString) &&
        (occursin('"', value) || occursin('\n', value) || occursin(delimiter, value))
    needs_quotes ? print(io, '"', replace(value, "\"" => "\"\""), '"') : print(io, value)
end

"""
    writedlm(path or stream, table, delimiter = '\\t'; quotes = true)

Write a matrix, or a collection of rows, one row to a line.
"""
function writedlm(io::IO, table, delimiter = '\t'; quotes::Bool = true)
    for row in (isa(table, AbstractMatrix) ? eachrow(table) : table)
        for (j, value) in enumerate(isa(row, Union{AbstractString,Symbol}) ? (row,) : row)
            j > 1 && print(io, delimiter)
            write_cell(io, value, delimiter, quotes)
        end
        print(io, '\n')
    end
end
writedlm(path::AbstractString, table, delimiter = '\t'; options...) =
    open(io -> writedlm(io, table, delimiter; options...), path, "w")

end
