thrown(f) = try f(); nothing catch e; e end

task = @async error("inside")
failure = thrown(() -> wait(task))
@assert failure isa TaskFailedException && istaskfailed(task) && task.exception == ErrorException("inside")
@assert occursin("nested task error: inside", sprint(showerror, failure))

several = thrown() do
    @sync for i in 1:2
        @async throw(i)
    end
end
@assert several isa CompositeException && length(several) == 2

waiting = @async wait(Condition())
yield()
schedule(waiting, InterruptException(); error = true)
@assert thrown(() -> wait(waiting)).task.exception isa InterruptException

@assert thrown(() -> take!(Channel(1))) isa ConcurrencyViolationError
@assert thrown(() -> schedule(task)) == ErrorException("schedule: Task not runnable")
