using Printf, Test

@test @sprintf("%5d|%-5d|%05d|%+d|%#x|%o", 42, 42, -42, 42, 255, 8) == "   42|42   |-0042|+42|0xff|10"
@test @sprintf("%.2f %.0f %8.3e %g %g %G", 2.675, 2.5, 12345.678, 100000.0, 1e-5, 1e10) == "2.67 2 1.235e+04 100000 1e-05 1E+10"
@test @sprintf("%s|%5s|%.2s|%c|%%", :a, "é", "abc", 'x') == "a|    é|ab|x|%"
@test @sprintf("%*.*f", 7, 2, pi) == "   3.14"
@test @sprintf("%f %5f %a", NaN, -Inf, 1.5) == "NaN  -Inf 0x1.8p+0"
@test @sprintf("%.30f %d", big(1) / 3, big(10)^20) == "0.333333333333333333333333333333 100000000000000000000"
@test sprint(io -> @printf(io, "%d %d", (1, 2)...)) == "1 2"
@test_throws Printf.InvalidFormatStringError Printf.Format("%y")
for x in (0.5, 1.5, 0.125, 2e-9, 0.9999999996, 999999999.9, 1 / 3), places in 0:9
    @test @sprintf("%.*f", places, x) == @sprintf("%.*f", places, big(x))
end
