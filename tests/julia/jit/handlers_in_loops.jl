# Handlers in compiled code see the variables as they were when the exception was thrown.
function recovering(n)
    passed = caught = cleaned = 0
    for i in 1:n
        stage = 0
        try
            stage = 1
            passed += 10 ÷ (i % 100) >= 0
            stage = 2.0
            i % 250 == 1 && throw(i)
            i == n - 1 && break
        catch e
            @assert e isa DivideError ? stage === 1 : stage === 2.0 && e == i
            caught += 1
            continue
        finally
            cleaned += 1
        end
    end
    passed, caught, cleaned, length(current_exceptions())
end
@assert recovering(20_000) == (19_800, 279, 19_999, 0)
@assert recovering(20_000) == (19_800, 279, 19_999, 0)

function causes(n)
    try
        try
            n > 0 || error("first")
        catch
            error("second")
        end
        0
    catch
        length(current_exceptions())
    end
end
@assert all(n -> causes(n) == 0, 1:5000) && causes(0) == 2

depth(n) = n == 0 ? 0 : 1 + depth(n - 1)
@assert all(_ -> depth(20) == 20, 1:1000)
@assert (try depth(-1) catch e; e end) isa StackOverflowError
@assert depth(1000) == 1000
