using Test

@test string(big(pi)) == "3.141592653589793238462643383279502884197169399375105820974944592307816406286198"
@test string(sqrt(big(2))) == "1.414213562373095048801688724209698078569671875376948073176679737990732478462102"
@test string(big(0.1)) == "0.1000000000000000055511151231257827021181583404541015625" && string(big(1e20)) == "1.0e+20"
@test Float64(big"0.1") === 0.1 && Float64(big"1e-320") === 1e-320 && Float64(big"1e400") === Inf
@test nextfloat(big(1.0)) - 1 == eps(BigFloat) && round(Int, big"2.5") == 2
@test Float64(pi) < pi < nextfloat(Float64(pi))
