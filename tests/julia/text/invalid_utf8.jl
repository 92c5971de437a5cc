s = "a\xe2\x88∀\x80"
@assert collect(s) == ['a', "\xe2\x88"[1], '∀', '\x80']
@assert length(s) == 4 && !isvalid(s)
@assert collect(eachindex(s)) == [1, 2, 4, 7]
@assert thisind(s, 6) == 4 && prevind(s, 7) == 4 && nextind(s, 2) == 4
@assert repr(s) == "\"a\\xe2\\x88∀\\x80\""
@assert unescape_string(escape_string(s)) == s
@assert findfirst("\x88", s) === nothing
@assert (try s[3] catch e; e end) isa StringIndexError
