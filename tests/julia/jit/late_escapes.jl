# An object that escapes only on a path that is first taken after compilation keeps its identity and its contents.
const KEPT = Any[]
@noinline keep(x) = (push!(KEPT, x); x)
@noinline first_of(v) = v[1]

mutable struct Counter
    count::Int
end

function scratch(n, escapes)
    v = fill(n, n)
    counter = Counter(first_of(v))
    escapes && keep((v, counter))
    v[end] = 0
    counter.count += 1
    sum(v) + counter.count
end
@assert all(_ -> scratch(3, false) == 10, 1:5000)
@assert scratch(3, true) == 10
foreach(_ -> scratch(4, false), 1:100)
GC.gc()
@assert KEPT[1][1] == [3, 3, 0] && KEPT[1][2].count == 4

element(n, i) = fill(7, n)[i]
@assert all(_ -> element(2, 2) == 7, 1:5000)
failure = try element(2, 3) catch e; e end
foreach(_ -> element(5, 1), 1:100)
GC.gc()
@assert failure isa BoundsError && failure.a == [7, 7]

function remembered(passes, chosen)
    best = Int[]
    for i in 1:passes
        candidate = fill(i, 1 + i % 3)
        first_of(candidate) == chosen && (best = candidate)
    end
    best
end
@assert remembered(50_000, 40_000) == [40_000, 40_000]

function counting(step, escapes)
    total = 0
    add() = total += step
    add()
    escapes && keep(add)
    add()
    total
end
@assert all(_ -> counting(2, false) == 4, 1:5000)
@assert counting(2, true) == 4 && KEPT[end]() == 6
