order = Int[]
@sync for i in 1:3
    @async begin
        push!(order, i)
        yield()
        push!(order, 10i)
    end
end
@assert order == [1, 2, 3, 10, 20, 30]

task = @task 1 + 1
@assert !istaskstarted(task)
@assert fetch(schedule(task)) == 2 && istaskdone(task) && task.state === :done

let x = 1
    early = @async $x
    late = @async x
    x = 2
    @assert (fetch(early), fetch(late)) == (1, 2)
end

distant = Timer(3600)
patient = @async wait(distant)
wait(@async sleep(0.001))
@assert !istaskdone(patient)
close(distant)

@assert task_local_storage(() -> task_local_storage(:key), :key, 5) == 5
@assert !haskey(task_local_storage(), :key)
@assert asyncmap(x -> (yield(); 2x), [1 2; 3 4]; ntasks = 2) == [2 4; 6 8]
@assert let a = 1; fetch(@async :($($a) + a)) end == :(1 + a)
