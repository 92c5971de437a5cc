# The macros, which turn an expression and its options into a `Benchmark`.
# The expression becomes a function of its `$` values and of the variables that `setup` assigns.

function assigned_names(x, found::Vector{Symbol} = Symbol[])
    isa(x, Symbol) && return union!(found, (x,))
    isexpr(x, (:(=), :(::))) && return assigned_names(x.args[1], found)
    isexpr(x, :tuple) && foreach(part -> assigned_names(part, found), x.args)
    isexpr(x, :block) && foreach(part -> isexpr(part, (:(=), :block)) && assigned_names(part, found), x.args)
    found
end

# Like `Base.lift_interpolations`, but also inside macro calls, where a benchmark's `$` still belongs to the benchmark.
function lift_values(x, assignments::Vector{Any})
    isexpr(x, :$) && return Base.lift_interpolations(x, assignments)
    isa(x, Expr) && x.head !== :quote ? Expr(x.head, Any[lift_values(part, assignments) for part in x.args]...) : x
end

function benchmark_code(mod::Module, body, options...)
    interpolated, settings = Any[], Any[]
    phases = Dict{Symbol,Any}(:setup => nothing, :teardown => nothing)
    for option in options
        isexpr(option, :(=)) || throw(ArgumentError("expected an option of the form `name = value`, got `$option`"))
        name, value = option.args
        haskey(phases, name) ? (phases[name] = lift_values(value, interpolated)) :
            push!(settings, Expr(:kw, name, esc(value)))
    end
    measured = lift_values(body, interpolated)
    given = Symbol[assignment.args[1] for assignment in interpolated]
    inputs = [given; assigned_names(Expr(:block, phases[:setup]))]
    evaluations, taken, kernel = gensym(), gensym(), gensym()
    # As in the package, the code is defined at the top level: it sees globals, and locals only through `$`.
    maker = :(($(given...),) -> let $kernel = ($(inputs...),) -> $measured
        $evaluations -> begin
            $(Expr(:local, inputs[length(given)+1:end]..., taken))
            $(phases[:setup])
            $taken = $take_sample($kernel, ($(inputs...),), $evaluations)
            $(phases[:teardown])
            $taken
        end
    end)
    values = (esc(assignment.args[2]) for assignment in interpolated)
    :(Benchmark(invokelatest(Core.eval($mod, $(QuoteNode(maker))), $(values...)),
        with_settings(DEFAULT_PARAMETERS; $(settings...))))
end

"""
    @benchmarkable expression [options...]

A `Benchmark` for `run` or `tune!`. The options are those of `@benchmark`.
"""
macro benchmarkable(arguments...)
    benchmark_code(__module__, arguments...)
end

"""
    @benchmark expression [setup = code] [teardown = code] [evals = n] [samples = n] [seconds = t]

Time `expression` many times and return the `Trial`. `\$x` passes the value of `x` in, without the cost of a global
variable. `setup` and `teardown` run around each sample and are not timed.
"""
macro benchmark(arguments...)
    :(run($(benchmark_code(__module__, arguments...))))
end

"Like `@benchmark`, but print the least time with the memory taken, and return the value of the expression."
macro btime(arguments...)
    :(print_least(trial_and_value($(benchmark_code(__module__, arguments...)))...))
end

"Like `@benchmark`, but return the least time, in seconds."
macro belapsed(arguments...)
    :(time(run($(benchmark_code(__module__, arguments...)))) / 1e9)
end

"Like `@benchmark`, but return the bytes that one evaluation takes from the collected heap."
macro ballocated(arguments...)
    :(memory(run($(benchmark_code(__module__, arguments...)))))
end

"Like `@benchmark`, but return the number of objects that one evaluation puts on the collected heap."
macro ballocations(arguments...)
    :(allocs(run($(benchmark_code(__module__, arguments...)))))
end
