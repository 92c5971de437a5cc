m = match(r"(?<hour>\d+):(\d+)(am)?", "at 12:45")
@assert m.match == "12:45" && m.offset == 4
@assert m[:hour] == "12" && m[2] == "45" && m[3] === nothing
@assert [m.match for m in eachmatch(r"\w*", "é b")] == ["é", "", "b", ""]
@assert replace("first second", r"(\w+) (?<b>\w+)" => s"\g<b> \1") == "second first"
@assert occursin(r"^B"im, "a\nb") && endswith("abc", r"b.")
@assert repr(r"a\"b"x) == "r\"a\\\"b\"x"
@assert (try Regex("(") catch e; e end) isa ErrorException

# Enough work that the pattern is compiled to machine code, and backtracking deeper than that code's stack.
@assert count(r"\d+", "12 345 "^500) == 1000
@assert length(match(r"(?:a|b)*", "ab"^20000).match) == 40000

# A single code unit cannot be matched in UTF mode, even where the pattern itself asks for that mode.
@assert try Regex("(*UTF)\\C", UInt32(0), UInt32(0)) catch exception; exception end isa ErrorException
