using Test

@test (1 + 2im) * (3 - im) === 5 + 5im && (5 + 5im) / (3 - im) ≈ 1 + 2im && im^2 == -1
@test sqrt(complex(-4.0, 0.0)) === 2.0im && sqrt(complex(-4.0, -0.0)) === complex(0.0, -2.0)
@test hash(2 + 0im) == hash(2)
@test ℯ^(im * pi) ≈ -1 && (1.0 + im)^0.5 ≈ sqrt(1 + im)
for (f, inverse) in ((sin, asin), (cos, acos), (tan, atan), (sinh, asinh), (cosh, acosh), (tanh, atanh), (exp, log), (expm1, log1p))
    @test inverse(f(0.3 + 0.4im)) ≈ 0.3 + 0.4im
end
@test_throws InexactError Int(1 + im)
