using Test

@test sinpi(1.0) === 0.0 && cospi(0.5) === 0.0 && sinpi(-0.0) === -0.0 && sinpi(1e300) === 0.0
@test sind(30) === 0.5 && cosd(120) === -0.5 && sind(45) === cosd(45) === sqrt(0.5) && tand(45) === 1.0
for x in -1.3:0.173:2, (f, scale) in ((sinpi, 1), (cospi, 1), (sind, 180), (cosd, 180))
    @test abs(f(x * scale) - f(big(x * scale))) < eps(f(x * scale))
end
@test mod2pi(1e15) ≈ Float64(mod(big(1e15), 2big(pi)))
@test_throws DomainError sinpi(Inf)
