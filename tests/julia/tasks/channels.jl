squares(size) = Channel{Int}(channel -> foreach(i -> put!(channel, i^2), 1:4), size)
@assert collect(squares(0)) == collect(squares(2)) == collect(squares(Inf)) == [1, 4, 9, 16]

channel = Channel{Float64}(2)
put!(channel, 1)
@assert isready(channel) && fetch(channel) === 1.0
close(channel)
@assert take!(channel) === 1.0 && !isopen(channel)
@assert (try put!(channel, 2) catch e; e end) isa InvalidStateException

failing = Channel(channel -> (put!(channel, 1); error("producer")))
@assert take!(failing) == 1
@assert (try take!(failing) catch e; e end) isa TaskFailedException
