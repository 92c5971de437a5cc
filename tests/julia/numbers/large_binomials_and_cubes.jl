@assert try binomial(Int128(2)^100, Int128(2)^80) catch e; e isa OverflowError end
@assert try binomial(big(2)^100, big(2)^80) catch e; e isa OverflowError end

cube(x, n) = x^n
@assert all(x -> cube(x, 3) === x^3, Float32.(0.1:0.1:50))
