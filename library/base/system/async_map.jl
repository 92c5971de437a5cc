# `asyncmap`: a `map` whose calls run in tasks, so that their waits overlap.
# A fixed number of workers take the calls in order.

"""
    asyncmap(f, collections...; ntasks = 0, batch_size = nothing)

Like `map`, with up to `ntasks` calls in progress at once (100 by default).
With `batch_size`, `f` takes a vector of that many arguments and returns a vector of results.
"""
function asyncmap(f, collections...; ntasks = 0, batch_size = nothing)
    calls = append!(Any[], zip(collections...))
    workers = isa(ntasks, Function) ? ntasks() : ntasks
    (isa(workers, Number) && workers >= 0) ||
        throw(ArgumentError("ntasks must be specified as a positive integer or a 0-arg function"))
    workers == 0 && (workers = 100)
    results = if batch_size === nothing
        run_concurrently(arguments -> f(arguments...), calls, workers)
    else
        (isa(batch_size, Number) && batch_size >= 1) ||
            throw(ArgumentError("batch_size must be specified as a positive integer"))
        batches = Any[map(length(collections) == 1 ? only :
            identity, batch) for batch in Iterators.partition(calls, Int(batch_size))]
        collect(Any, Iterators.flatten(run_concurrently(f, batches, workers)))
    end
    # Mapping again gives the result the container and the element type that `map` would choose.
    all(is_repeatable, collections) ? map((_...) -> popfirst!(results), collections...) : map(identity, results)
end

is_repeatable(collection) = isa(collection, Union{AbstractArray,Tuple,NamedTuple,AbstractString})

function run_concurrently(f, jobs::Vector{Any}, workers::Number)
    results = Vector{Any}(undef, length(jobs))
    pending = Iterators.Stateful(eachindex(jobs))
    tasks = Task[@async foreach(i -> results[i] = f(jobs[i]), pending) for _ in 1:min(workers, length(jobs))]
    foreach(_wait, tasks)
    failed = findfirst(istaskfailed, tasks)
    failed === nothing ? results : throw(CapturedException(tasks[failed].exception, tasks[failed].backtrace))
end

"""
    asyncmap!(f, results, collections...; ntasks = 0, batch_size = nothing)

Like `asyncmap`, storing into `results`.
"""
asyncmap!(f, results, collections...; options...) = copyto!(results, asyncmap(f, collections...; options...))
