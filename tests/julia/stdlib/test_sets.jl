using Test

struct Collecting <: Test.AbstractTestSet
    results::Vector{Any}
    Collecting(description; options...) = new([])
end
Test.record(set::Collecting, result) = (push!(set.results, result); result)
Test.finish(set::Collecting) = set.results

results = @testset Collecting "kinds" begin
    @test 1 + 1 == 2
    @test 1 + 1 == 3
    @test error("thrown")
    @test 1
    @test_broken false
    @test 1.0 ≈ 1.1 atol = 0.2
    @test_throws DomainError sqrt(-1)
    @test_throws "negative" error("positive")
    @test_logs (:warn, r"care") @warn "careful"
    error("outside")
end
@assert typeof.(results) == [Test.Pass, Test.Fail, Test.Error, Test.Error, Test.Broken, Test.Pass, Test.Pass, Test.Fail, Test.Pass, Test.Error]
@assert results[2].data == "2 == 3" && results[2].source.line == 12

table = IOBuffer()
failure = redirect_stdout(table) do
    try
        @testset "outer" showtiming = false begin
            @testset "pass $i" for i in 1:2
                @test i == 1
            end
        end
    catch e
        e
    end
end
@assert failure isa TestSetException && (failure.pass, failure.fail) == (1, 1)
@assert occursin("Test Summary: | Pass  Fail  Total  \nouter         |    1     1      2  \n  pass 1      |    1            1  \n", String(take!(table)))

# Each set starts the default generator from its last seed, and leaves it as it was.
using Random
Random.seed!(7)
first_draw, second_draw = rand(), rand()
Random.seed!(7)
rand()
draws = Float64[]
redirect_stdout(devnull) do
    @testset for pass in 1:2
        push!(draws, rand())
        Random.seed!(8)
    end
end
@assert draws == [first_draw, first_draw] && rand() == second_draw
