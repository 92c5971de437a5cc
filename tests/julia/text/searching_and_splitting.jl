@assert split("a,b,,c", ',') == ["a", "b", "", "c"]
@assert split(" α  β ") == ["α", "β"]
@assert rsplit("a.b.c", "."; limit = 2) == ["a.b", "c"]
@assert findall("aa", "aaaa"; overlap = true) == [1:2, 2:3, 3:4]
@assert findlast('β', "αβγβ") == 7
@assert replace("abcabc", "a" => "b", 'b' => uppercase; count = 3) == "bBcbbc"
@assert strip("--x-", '-') == "x" && chopprefix("prefix", "pre") == "fix"
@assert lpad("∀", 3, '.') == "..∀" && rpad(7, 2) == "7 "
@assert join(1:3, ", ", " and ") == "1, 2 and 3"
@assert hash(SubString("xabc", 2)) == hash("abc")
@assert replace("abc", r"b?" => "^") == "^a^c^"
@assert collect(Iterators.partition("αβγ", 2)) == ["αβ", "γ"]
