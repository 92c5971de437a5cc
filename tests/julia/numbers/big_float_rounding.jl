setprecision(53) do
    for (x, y) in ((0.1, 0.7), (1e30, -3.0), (-2.5, 1e-40)), op in (+, -, *, /, rem)
        @assert op(big(x), big(y)) == op(x, y)
    end
end
@assert setrounding(() -> big(1) / 3, BigFloat, RoundDown) < 1 // 3 < setrounding(() -> big(1) / 3, BigFloat, RoundUp)
