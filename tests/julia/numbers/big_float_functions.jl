@assert exp(log(big(10))) ≈ 10 && sin(big(pi) / 6) ≈ 1 // 2 && 4 * atan(big(1)) == big(pi) && big(8.0)^(1 // 3) ≈ 2
@assert Float64(big(MathConstants.γ)) == Float64(MathConstants.γ) && Float64(big(MathConstants.catalan)) == Float64(MathConstants.catalan)
