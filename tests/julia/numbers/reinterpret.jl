using Test

@test reinterpret(UInt32, 'a') === 0x61000000
@test reinterpret(Tuple{UInt8,UInt16}, (0x0201, 0x03)) === (0x01, 0x0302)
@test reinterpret(ComplexF32, 0x3f80000000000000) === 1.0f0im
@test_throws ArgumentError reinterpret(Float64, 1 + im)
@test_throws ArgumentError reinterpret(Int, "text")
