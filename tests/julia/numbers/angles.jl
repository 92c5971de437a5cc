using Test

@test sinpi(1.0) === 0.0 && cospi(0.5) === 0.0 && sinpi(-0.0) === -0.0 && sinpi(1e300) === 0.0
@test sind(30) === 0.5 && cosd(120) === -0.5 && sind(45) === cosd(45) === sqrt(0.5) && tand(45) === 1.0
for x in -1.3:0.173:2
    @assert abs(sinpi(x) - sin(pi * x)) < 1e-15 && abs(cosd(180x) - cos(pi * x)) < 2e-15
end
@test sin(mod2pi(1e8)) ≈ sin(1e8)
@test_throws DomainError sinpi(Inf)
