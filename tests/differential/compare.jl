# Runs generated programs in several modes, and shrinks each one on which they disagree. Exits with 1 if there is any.
#     julienne tests/differential/compare.jl FIRST_SEED LAST_SEED [COMMAND COMMAND...]

include("generator.jl")
include("shrinker.jl")

# A process runs this many programs, so that it compiles the library and the prelude once for all of them.
const BATCH = 500
const MOST_SHRUNK_IN_A_BATCH = 3
const PRELUDE = "include($(repr(joinpath(@__DIR__, "prelude.jl"))))\n"

function default_commands()
    engine = Base.julia_cmd()
    soon, stress = "JULIENNE_JIT_THRESHOLDS=8,5", "JULIENNE_GC_STRESS=499"
    [`$engine --compile=min`, `$engine --jit=eager`, `env $soon $engine --jit=off`, `env $soon $stress $engine --jit=auto`]
end

# The lines that a command prints. A panic in the JIT is among them, though the program goes on in the interpreter.
function outcome(command::Cmd, text::String)
    mktempdir() do directory
        source, output = joinpath(directory, "program.jl"), joinpath(directory, "output")
        write(source, PRELUDE, text)
        seconds = 10 + count("finish(", text) ÷ 4
        limited = `sh -c "ulimit -t $seconds; exec \"\$@\" 2>&1" sh $command $source`
        success(pipeline(limited; stdout = output)) ? readlines(output) : [readlines(output); "failed"]
    end
end

is_complete(lines::Vector{String}, seeds) =
    length(lines) == length(seeds) && all(startswith(line, "$seed ") for (line, seed) in zip(lines, seeds))

# The seeds for which the lines differ. After a crash or a stray message, only the first of them is to blame.
function suspects(seeds, expected::Vector{String}, found::Vector{String})
    is_wrong(index) = !startswith(get(found, index, ""), "$(seeds[index]) ") || found[index] != get(expected, index, "")
    wrong = seeds[filter(is_wrong, eachindex(seeds))]
    is_complete(found, seeds) ? wrong : isempty(wrong) ? [last(seeds)] : wrong[1:1]
end

function investigate(reference::Cmd, command::Cmd, seed::Int)
    root = program(seed)
    function fails()
        expected = outcome(reference, source_of(root, seed))
        is_complete(expected, [seed]) && outcome(command, source_of(root, seed)) != expected
    end
    verdict = command == reference ? "fails" : fails() ? (shrink!(fails, root); "disagrees") : "disagrees only within its batch"
    path = joinpath(tempdir(), "seed_$seed.jl")
    write(path, PRELUDE, replace(source_of(root, seed), r"\n\n+" => "\n"))
    println("seed $seed: ", join(command.exec, ' '), " $verdict; see $path")
end

function agrees(seeds::UnitRange{Int}, commands::Vector{Cmd})
    text = join(source_of(program(seed), seed) for seed in seeds)
    expected = outcome(commands[1], text)
    for command in commands
        wrong = suspects(seeds, expected, command == commands[1] ? expected : outcome(command, text))
        isempty(wrong) && continue
        println("seeds $seeds: ", length(wrong), " wrong: ", join(first(wrong, 20), ' '))
        flush(stdout)
        foreach(seed -> investigate(commands[1], command, seed), first(wrong, MOST_SHRUNK_IN_A_BATCH))
        return false
    end
    true
end

function compare(seeds::UnitRange{Int}, commands::Vector{Cmd})
    all(batch -> agrees(batch, commands), Iterators.partition(seeds, BATCH)) || return false
    println(length(seeds), " programs agree in ", length(commands), " modes")
    true
end

given = Cmd[Cmd(String.(split(command))) for command in ARGS[3:end]]
exit(compare(parse(Int, ARGS[1]):parse(Int, ARGS[2]), isempty(given) ? default_commands() : given) ? 0 : 1)
