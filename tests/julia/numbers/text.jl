using Test

@test string.([1.0, 1e6, 1e-5, 0.1 + 0.2, -0.0, NaN, -Inf]) == ["1.0", "1.0e6", "1.0e-5", "0.30000000000000004", "-0.0", "NaN", "-Inf"]
@test repr(1.5f0) == "1.5f0" && repr(1f10) == "1.0f10" && repr(Float16(0.1)) == "Float16(0.1)"
@test repr(0x0a) == "0x0a" && string(255; base=16, pad=4) == "00ff" && string(typemin(Int128)) == "-170141183460469231731687303715884105728"
@test repr(1 // 2 - 2im) == "1//2 - 2//1*im"
@test parse(Int, " -0x1f ") == -31 && parse(Float64, "0x1.8p1") == 3.0 && parse(ComplexF64, "1e2-3im") == 100 - 3im
@test tryparse(Int8, "128") === nothing && tryparse(Float64, "1e999") === nothing
@test_throws OverflowError parse(Int, "9223372036854775808")
