# Shows that time and memory grow in step with the size of a source file, a method table, a `Dict` and the live heap.
# Each case runs at one size and at ten times that, in processes of its own: julienne benches/scaling/growth.jl

function source_file(n::Int)
    include_string(Module(), join(("x$(i % 100) = $i + 2 * $i" for i in 1:n), '\n'))
end

function method_table(n::Int)
    holder = Module()
    include_string(holder, join(("struct T$i end; number(::T$i) = $i" for i in 1:n), '\n'))
    include_string(holder, join(("number(T$i())" for i in 1:n), '\n'))
end

function dictionary(n::Int)
    table = Dict(i * 7919 => i for i in 1:n)
    sum(table[i*7919] for i in 1:n)
end

mutable struct Node
    next::Union{Node,Nothing}
end

function live_heap(n::Int)
    list = foldl((next, _) -> Node(next), 1:n; init = nothing)
    GC.gc()
    list
end

const SIZES = (source_file = 10_000, method_table = 1_000, dictionary = 500_000, live_heap = 1_000_000)

# The seconds and the added peak memory of one case, from a child process.
measure(name::Symbol, n::Int) = parse.(Float64, readlines(`$(Base.julia_cmd()) $(@__FILE__) $name $n`))

if isempty(ARGS)
    println(rpad("", 14), lpad.(("size", "seconds", "at 10x", "time grew", "memory grew"), 13)...)
    for (name, n) in pairs(SIZES)
        small, large = measure(name, n), measure(name, 10n)
        println(rpad(name, 14), lpad.((n, round.((small[1], large[1], (large ./ small)...); sigdigits = 3)...), 13)...)
    end
else
    before = Sys.maxrss()
    println(@elapsed getglobal(Main, Symbol(ARGS[1]))(parse(Int, ARGS[2])))
    println(max(Int(Sys.maxrss() - before), 1))
end
