function last_failure()
    failure = nothing
    try
        throw(:thrown)
    catch failure
    end
    failure
end
@assert last_failure() === :thrown
