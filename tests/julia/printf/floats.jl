using Printf

@assert @sprintf("%.2f %.0f %8.3e %g %g %G", 2.675, 2.5, 12345.678, 100000.0, 1e-5, 1e10) == "2.67 2 1.235e+04 100000 1e-05 1E+10"
@assert @sprintf("%*.*f", 7, 2, pi) == "   3.14"
@assert @sprintf("%f %5f %a", NaN, -Inf, 1.5) == "NaN  -Inf 0x1.8p+0"
