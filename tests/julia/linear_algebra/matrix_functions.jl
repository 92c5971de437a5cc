@assert exp([0 1.0; -1 0]) ≈ [cos(1) sin(1); -sin(1) cos(1)]

for A in ([4.0 1; 2 3], [2.0 1; 1 2], [1.0 -2; 2 1])
    @assert sqrt(A)^2 ≈ A
    @assert exp(log(A)) ≈ A
    @assert (A^(1 / 3))^3 ≈ A
    @assert sin(A)^2 + cos(A)^2 ≈ [1 0; 0 1]
end

for A in ([0.5 0.1; 0.2 0.3], [2.0 1; 1 2]), (f, inverse) in ((sin, asin), (cos, acos), (tan, atan), (sinh, asinh), (cosh, acosh))
    @assert f(inverse(A)) ≈ A
end
