# A loop that is compiled while it runs goes on from the same state, whatever types it meets later.
function changing(n)
    total, label = 0, nothing
    local last
    for i in 1:n
        total += i == n - 5 ? 0.5 : 1
        i == n - 3 && (label = "late"; last = i)
    end
    total, label, last
end
@assert changing(50_000) === (49_999.5, "late", 49_997)

function nested(n)
    count = 0
    for i in 1:n
        for j in 1:n
            count += 1
            count == 70_000 && @goto done
        end
    end
    @label done
    count
end
@assert nested(300) == 70_000

step = 1
position = 0
for i in 1:50_000
    i == 40_001 && (global step = 1 // 2)
    global position += step
end
@assert position === 45_000 // 1

rate = 2
@noinline change_rate() = global rate = 0.5
function weighted(n)
    total = 0
    for i in 1:n
        i == 40_001 && change_rate()
        total += rate
    end
    total
end
@assert weighted(50_000) === 85_000.0
rate = 2
@assert weighted(50_000) === 85_000.0

function shrinking(v)
    seen = 0
    try
        for i in 1:length(v)
            seen += v[i]
            i == 30_000 && resize!(v, 40_000)
        end
    catch e
        e isa BoundsError || rethrow()
    end
    seen
end
@assert shrinking(ones(Int, 50_000)) == 40_000
