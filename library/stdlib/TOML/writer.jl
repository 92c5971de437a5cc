# Writing tables as TOML.
# A table's plain values come first, and then its tables under their headers.

const Writable = Union{AbstractDict,AbstractVector,AbstractString,Integer,AbstractFloat,Date,DateTime,Time}

struct Writer{S<:IO}
    io::S
    to_toml::Any
    sorted::Bool
    by::Any
    started::Base.RefValue{Bool}
end

function writable(writer::Writer, value)
    value isa Writable && return value
    writer.to_toml === nothing &&
        error("type `$(typeof(value))` is not a valid TOML type, pass a conversion function to `TOML.print`")
    converted = writer.to_toml(value)
    converted isa Writable ||
        error("TOML syntax function for type `$(typeof(value))` did not return a valid TOML type but a `$(typeof(converted))`")
    converted
end

function entries(writer::Writer, table::AbstractDict)
    names = collect(keys(table))
    writer.sorted && sort!(names; by = writer.by)
    [string(name) => writable(writer, table[name]) for name in names]
end

function escaped(c::Char)
    k = findfirst(c, "\b\t\n\f\r\"\\")
    k === nothing ? "\\u" * string(UInt32(c); base = 16, pad = 4) : "\\" * "btnfr\"\\"[k]
end

function quoted(text::AbstractString)
    isvalid(text) || error("TOML print: invalid character in string")
    string('"', replace(text, (c -> c < ' ' || c in "\x7f\"\\") => escaped), '"')
end

key_text(name::String) = !isempty(name) && all(is_bare, name) ? name : quoted(name)

value_text(::Writer, value::AbstractString) = quoted(value)
value_text(::Writer, value::Integer) = value isa Unsigned ? repr(value) : string(value)
value_text(::Writer, value::AbstractFloat) = lowercase(string(Float64(value)))
value_text(::Writer, value::Union{Date,Time}) = string(value)
value_text(::Writer, value::DateTime) = string(rpad(occursin('.', string(value)) ? value : "$value.", 23, '0'), 'Z')
value_text(writer::Writer, items::AbstractVector) =
    string('[', join((value_text(writer, writable(writer, item)) for item in items), ", "), ']')
value_text(writer::Writer, table::AbstractDict) =
    string('{', join((entry_text(writer, entry) for entry in entries(writer, table)), ", "), '}')

entry_text(writer::Writer, entry::Pair) = string(key_text(entry.first), " = ", value_text(writer, entry.second))

has_header(value) = value isa AbstractDict || (value isa AbstractVector && !isempty(value) && all(x -> x isa AbstractDict, value))

function write_line(writer::Writer, depth::Int, text::String)
    println(writer.io, "    "^max(depth - 1, 0), text)
    writer.started[] = true
end

function write_table(writer::Writer, table::AbstractDict, path::Vector{String}, in_array::Bool)
    listed = entries(writer, table)
    plain = filter(entry -> !has_header(entry.second), listed)
    # A table of nothing but tables is implied by their headers.
    if !isempty(path) && (in_array || isempty(listed) || !isempty(plain))
        writer.started[] && println(writer.io)
        name = join(map(key_text, path), '.')
        write_line(writer, length(path), in_array ? "[[$name]]" : "[$name]")
    end
    foreach(entry -> write_line(writer, length(path), entry_text(writer, entry)), plain)
    for (name, value) in listed
        has_header(value) || continue
        for child in (value isa AbstractDict ? (value,) : value)
            write_table(writer, child, [path; name], value isa AbstractVector)
        end
    end
end

"""
    TOML.print([to_toml::Function], [io::IO], table::AbstractDict; sorted = false, by = identity)

Write `table` as TOML. `to_toml` turns a value that TOML lacks into one that it has.
"""
print(to_toml::Union{Function,Nothing}, io::IO, table::AbstractDict; sorted::Bool = false, by = identity) =
    write_table(Writer(io, to_toml, sorted, by, Ref(false)), table, String[], false)
print(to_toml::Function, table::AbstractDict; options...) = print(to_toml, stdout, table; options...)
print(io::IO, table::AbstractDict; options...) = print(nothing, io, table; options...)
print(table::AbstractDict; options...) = print(nothing, stdout, table; options...)
