# Times each program in the folders or files given, and checks its value against the `results.json` beside it.
# It runs in Julia too, for comparison: julia benches/run.jl benches/idioms

function expected_result(path::String)
    listing = joinpath(dirname(path), "results.json")
    isfile(listing) || return nothing
    found = match(Regex("\"$(splitext(basename(path))[1])\": \"(.*)\""), read(listing, String))
    found === nothing ? nothing : found[1]
end

function measure(path::String)
    program = Module(:Program)
    Base.include(program, abspath(path))
    work() = Base.invokelatest(program.work)
    first_time = @elapsed result = work()
    hot_time = minimum(@elapsed(work()) for _ in 1:5)
    is_right = expected_result(path) in (nothing, repr(result))
    figures = (round(1000first_time; digits = 1), round(1000hot_time; digits = 1), @allocated(work()) >> 10)
    println(rpad(path, 44), lpad.(figures, 11)..., is_right ? "" : "  WRONG: $(repr(result))")
    is_right
end

programs(path::String) = isdir(path) ? filter(endswith(".jl"), readdir(path; join = true)) : [path]

println(rpad("", 44), lpad.(("first ms", "hot ms", "heap KiB"), 11)...)
all([measure(path) for argument in ARGS for path in programs(argument)]) || exit(1)
