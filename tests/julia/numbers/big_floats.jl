using Test

@test string(big(pi)) == "3.141592653589793238462643383279502884197169399375105820974944592307816406286198"
@test string(sqrt(big(2))) == "1.414213562373095048801688724209698078569671875376948073176679737990732478462102"
@test string(big(0.1)) == "0.1000000000000000055511151231257827021181583404541015625" && string(big(1e20)) == "1.0e+20"
@test Float64(big"0.1") === 0.1 && Float64(big"1e-320") === 1e-320 && Float64(big"1e400") === Inf
@test exp(log(big(10))) ≈ 10 && sin(big(pi) / 6) ≈ 1 // 2 && 4 * atan(big(1)) == big(pi) && big(8.0)^(1 // 3) ≈ 2
@test Float64(big(MathConstants.γ)) == Float64(MathConstants.γ) && Float64(big(MathConstants.catalan)) == Float64(MathConstants.catalan)
@test nextfloat(big(1.0)) - 1 == eps(BigFloat) && round(Int, big"2.5") == 2
@test Float64(pi) < pi < nextfloat(Float64(pi))
setprecision(53) do
    for (x, y) in ((0.1, 0.7), (1e30, -3.0), (-2.5, 1e-40)), op in (+, -, *, /, rem)
        @test op(big(x), big(y)) == op(x, y)
    end
end
@test setrounding(() -> big(1) / 3, BigFloat, RoundDown) < 1 // 3 < setrounding(() -> big(1) / 3, BigFloat, RoundUp)
