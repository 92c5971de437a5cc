# Text gives a table or a `ParserError`.
# A table is printed as text that gives the same table.

load_with_counters("TOML")

function check(input::Vector{UInt8})
    table = attempt(() -> TOML.parse(String(copy(input))), TOML.ParserError)
    table === nothing || @assert isequal(TOML.parse(sprint(TOML.print, table)), table)
end
