# A compiled loop hands its frame back when a global changes type. A variable that it had just undefined stays so.

setting = 1
is_small(x::Int) = true
is_small(x) = false

function count_defined(passes, items)
    found = 0
    for _ in 1:passes
        let
            local u
            is_small(setting) && (u = 1)
            found += @isdefined(u)
            typeof(1) == Nothing && print(u)
        end
        for item in Union{Int,Float64,Nothing}[items, 1.5, nothing]
        end
    end
    found
end

for passes in (3, 1000)
    global setting = 1
    for _ in 1:16
        @assert Base.invokelatest(count_defined, passes, 1) == passes
    end
    global setting = 2.5
    for _ in 1:4
        @assert Base.invokelatest(count_defined, passes, 1) == 0
    end
end
