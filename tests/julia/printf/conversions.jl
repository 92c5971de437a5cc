using Printf, Test

@test @sprintf("%5d|%-5d|%05d|%+d|%#x|%o", 42, 42, -42, 42, 255, 8) == "   42|42   |-0042|+42|0xff|10"
@test @sprintf("%s|%5s|%.2s|%c|%%", :a, "é", "abc", 'x') == "a|    é|ab|x|%"
@test sprint(io -> @printf(io, "%d %d", (1, 2)...)) == "1 2"
@test_throws Printf.InvalidFormatStringError Printf.Format("%y")
