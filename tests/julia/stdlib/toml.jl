using TOML, Dates

table = TOML.parse("""
    title = "a \\u00e9"  # comment
    [owner.address]
    codes = [0x10, 1_000, -2.5e1]
    [[event]]
    day = 1979-05-27
    at = { hall = 'B', open = true }
    """)
@assert table["title"] == "a é" && table["owner"]["address"]["codes"] == [16, 1000, -25.0]
@assert table["event"][1] == Dict("day" => Date(1979, 5, 27), "at" => Dict("hall" => "B", "open" => true))
@assert TOML.tryparse("a = 1\na = 2") isa TOML.ParserError
