# Reading TOML's keys, entries and table headers into nested tables.
# A table's origin (`:header`, `:dotted`, `:inline`, or none if only implied) decides what may still add to it.

is_bare(c::Char) = isascii(c) && (isletter(c) || isdigit(c) || c in "_-")

function read_key!(reader::Reader)
    parts = String[]
    while true
        skip_blanks!(reader)
        if current(reader) in "\"'"
            push!(parts, read_string!(reader, false))
        else
            is_bare(current(reader)) || fail(reader, "invalid bare key character: $(repr(current(reader)))")
            push!(parts, take_while!(is_bare, reader))
        end
        skip_blanks!(reader)
        accept!(reader, ".") || return parts
    end
end

origin(reader::Reader, value) = get(reader.origins, value, :implied)

"The table that holds the last part of `key`, made where it is lacking."
function parent_table!(reader::Reader, table::Table, key::Vector{String}, dotted::Bool)
    for part in key[1:end-1]
        child = get!(Table, table, part)
        !dotted && origin(reader, child) === :tables && (child = child[end])
        child isa Table || fail(reader, "key already has a value")
        origin(reader, child) === :inline && fail(reader, "cannot add key to an inline table")
        if dotted
            origin(reader, child) === :header && fail(reader, "key already defined")
            reader.origins[child] = :dotted
        end
        table = child
    end
    table
end

function read_entry!(reader::Reader, table::Table, depth::Int)
    key = read_key!(reader)
    expect!(reader, "=", "expected equal sign after key")
    skip_blanks!(reader)
    holder = parent_table!(reader, table, key, true)
    haskey(holder, key[end]) && fail(reader, "key already has a value")
    holder[key[end]] = read_value!(reader, depth)
end

"Reads what follows the first `[` of a header, and returns the table that it opens."
function read_header!(reader::Reader, root::Table)
    is_array = accept!(reader, "[")
    key = read_key!(reader)
    expect!(reader, is_array ? "]]" : "]", "expected end of table ']'")
    holder = parent_table!(reader, root, key, false)
    if is_array
        haskey(holder, key[end]) || (reader.origins[get!(holder, key[end], Any[])] = :tables)
        origin(reader, holder[key[end]]) === :tables || fail(reader, "attempting to append to a statically defined array")
        table = push!(holder[key[end]], Table())[end]
    else
        table = get!(Table, holder, key[end])
        table isa Table && origin(reader, table) === :implied || fail(reader, "key already defined")
    end
    reader.origins[table] = :header
    table
end

function read_document(reader::Reader)
    table = root = Table()
    while (skip_lines!(reader); current(reader) != END)
        accept!(reader, "[") ? (table = read_header!(reader, root)) : read_entry!(reader, table, 0)
        finish_line!(reader) || current(reader) == END || fail(reader, "expected newline after key value pair")
    end
    root
end
