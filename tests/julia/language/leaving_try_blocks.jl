function returned_value()
    x = 1
    try
        return x
    finally
        x = 2
    end
end
@assert returned_value() == 1

function through_loops()
    log = []
    for i in 1:3
        try
            try
                i == 1 && continue
                i == 2 && break
            finally
                push!(log, (:inner, i))
            end
        finally
            push!(log, (:outer, i))
        end
    end
    log
end
@assert through_loops() == [(:inner, 1), (:outer, 1), (:inner, 2), (:outer, 2)]

overridden() = try error("lost") finally return :kept end
@assert overridden() === :kept && isempty(current_exceptions())

function jump_from_handler()
    log = []
    try
        error()
    catch
        @goto out
    finally
        push!(log, :cleaned)
    end
    push!(log, :skipped)
    @label out
    log, length(current_exceptions())
end
@assert jump_from_handler() == ([:cleaned], 0)

# An exception from `finally` or `else` is not caught by the block that it follows.
@assert (try (try 1 catch; 2 else error("else") end) catch exception exception.msg end) == "else"

# A returned value is converted after the `try` has been left.
unconvertible()::Int = try return "" catch; 8 end
@assert (try unconvertible() catch exception exception end) isa MethodError
