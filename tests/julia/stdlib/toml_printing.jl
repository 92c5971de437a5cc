using TOML

table = Dict("a b" => "x\n", "t" => Dict("n" => [1, 2]))
@assert sprint(io -> TOML.print(io, table; sorted = true)) == "\"a b\" = \"x\\n\"\n\n[t]\nn = [1, 2]\n"
