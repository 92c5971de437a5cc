guard, inside, most = ReentrantLock(), Ref(0), Ref(0)
@sync for _ in 1:3
    Threads.@spawn lock(guard) do
        @lock guard most[] = max(most[], inside[] += 1)
        yield()
        inside[] -= 1
    end
end
@assert most[] == 1 && !islocked(guard)

total = Threads.Atomic{Int}(0)
Threads.@threads for i in 1:10
    Threads.atomic_add!(total, i)
end
@assert total[] == 55 && Threads.atomic_cas!(total, 55, 1) == 55 && total[] == 1

event = Base.Event()
waiter = @async (wait(event); :released)
notify(event)
@assert fetch(waiter) === :released

ticks = Ref(0)
timer = Timer(t -> (ticks[] += 1) == 3 && close(t), 0; interval = 0.001)
@assert timedwait(() -> !isopen(timer), 30; pollint = 0.001) === :ok && ticks[] == 3
