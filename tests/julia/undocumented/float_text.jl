using Base: Ryu
@assert Ryu.writeshortest(1.0) == "1.0" && Ryu.writeshortest(-1.5e-7) == "-1.5e-7" && Ryu.writeshortest(1.0f10) == "1.0e10"
@assert Ryu.writeshortest(100.0, true, false, false) == "+100"
@assert Ryu.writefixed(2.5, 3) == "2.500" && Ryu.writeexp(1234.0, 1) == "1.2e+03"
buffer = zeros(UInt8, Ryu.neededdigits(Float64))
@assert String(buffer[1:Ryu.writeshortest(buffer, 1, 0.25)-1]) == "0.25"
