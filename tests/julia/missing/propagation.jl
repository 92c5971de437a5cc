using Test

@test ismissing(missing + 1) && ismissing(missing == missing) && isequal(missing, missing) && isless(Inf, missing)
@test (missing & false) === false && (true | missing) === true
@test eltype([1, missing, 2.0]) == Union{Missing,Float64} && eltype([1, nothing]) == Union{Nothing,Int}
@test convert(Union{Missing,Int}, 1.0) === 1 && zero(Union{Missing,Int}) === 0
@test sum(skipmissing([1, missing, 2])) == 3 && argmax(skipmissing([1, missing, 2])) == 3
@test coalesce(missing, 2) == 2 && @coalesce(missing, 1, error("not evaluated")) == 1
@test_throws MissingException round(Int, missing)
@test sum(skipmissing([missing; fill(0.1f0, 100_000)])) ≈ 10_000 rtol = 2e-5
