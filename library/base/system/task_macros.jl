# The macros that make tasks and wait for them.
# `@sync` declares a local list under a fixed hidden name, and a task made in its lexical scope adds itself to that list.

const sync_varname = Symbol("#sync#")

struct TaskGroup
    members::Vector{Any}
end
put!(group::TaskGroup, member) = (push!(group.members, member); member)

"""
    @task expression

A task that will evaluate `expression`. It is not yet scheduled.
"""
macro task(body)
    :(Task($(esc(Expr(:->, Expr(:tuple), Expr(:block, __source__, body))))))
end

# Replaces each `$x` that no quote claims by a fresh name, and records the assignment of that name.
function lift_interpolations(x, assignments::Vector{Any}, is_quoted::Bool = false)
    (isa(x, Expr) && x.head !== :macrocall) || return x
    if x.head !== :$ || is_quoted
        inside_quote = x.head === :quote || (is_quoted && x.head !== :$)
        return Expr(x.head, Any[lift_interpolations(part, assignments, inside_quote) for part in x.args]...)
    end
    name = gensym()
    push!(assignments, Expr(:(=), name, x.args[1]))
    name
end

function spawning_code(body, source::LineNumberNode, sticky::Bool)
    assignments = Any[]
    thunk = Expr(:->, Expr(:tuple), Expr(:block, source, lift_interpolations(body, assignments)))
    group = Expr(:if, Expr(:isdefined, sync_varname), sync_varname, nothing)
    esc(Expr(:let, Expr(:block, assignments...), Expr(:call, spawn_task, thunk, group, sticky)))
end

function spawn_task(f, group::Union{TaskGroup,Nothing}, sticky::Bool)
    task = Task(f)
    task.sticky = sticky
    group === nothing || put!(group, task)
    schedule(task)
end

"""
    @async expression

Schedule a task that evaluates `expression`, and return it. `\$x` inside stands for the value that `x` has now.
"""
macro async(body)
    spawning_code(body, __source__, true)
end

"""
    @sync expression

Evaluate `expression`, then wait for the tasks that `@async` and `@spawn` made inside it. Their errors are thrown
together.
"""
macro sync(body)
    quote
        let $(esc(sync_varname)) = TaskGroup(Any[])
            local value = $(esc(body))
            sync_end($(esc(sync_varname)).members)
            value
        end
    end
end

function sync_end(group::Vector{Any})
    failures = CompositeException()
    while !isempty(group)
        try
            wait(popfirst!(group))
        catch exception
            isa(exception, InterruptException) && rethrow()
            push!(failures, exception)
        end
    end
    isempty(failures) || throw(failures)
    nothing
end
