undefined_name(f) = try f(); nothing catch exception exception.var end

function sometimes(flag)
    flag && (x = 1)
    x
end
@assert sometimes(true) == 1 && undefined_name(() -> sometimes(false)) === :x

function fresh_each_pass()
    seen = Bool[]
    for i in 1:2
        push!(seen, @isdefined y)
        y = i
    end
    seen
end
@assert fresh_each_pass() == [false, false]

function interrupted()
    local z
    try
        z = error("before the assignment")
    catch
        return z
    end
end
@assert undefined_name(interrupted) === :z

function skipped()
    @goto later
    w = 1
    @label later
    w
end
@assert undefined_name(skipped) === :w

unbound(::T...) where {T} = @isdefined(T)
@assert unbound(1) && !unbound()
