using Distributed

offset = 1
@everywhere shifted(x) = x + $offset
@assert workers() == [myid()] && pmap(shifted, 1:3) == [2, 3, 4]
@assert pmap(sqrt, [4, -1]; on_error = _ -> NaN)[2] === NaN
@assert (@distributed (+) for i in 1:10; i^2; end) == 385

seen = Int[]
@sync @distributed for i in 1:3
    push!(seen, i)
end
@sync @spawnat :any push!(seen, 4)
@assert seen == 1:4 && (@fetchfrom 1 myid()) == 1

@assert (try remotecall_fetch(error, 1, "far") catch e; e.captured.ex end) == ErrorException("far")
@assert occursin("not supported", try addprocs(2) catch e; e.msg end)
jobs = RemoteChannel(() -> Channel{Int}(2))
@assert take!(put!(jobs, 7)) == 7

wait(rmprocs(Int[]))
@assert procs() == [1]
