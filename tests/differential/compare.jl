# Runs generated programs in several modes, and shrinks each one on which they disagree. Exits with 1 if there is any.
#     julienne tests/differential/compare.jl FIRST_SEED LAST_SEED [COMMAND COMMAND...]
# By default the commands are this engine with the JIT off, eager, automatic, and eager under collector stress.

include("generator.jl")

const BATCH = 20

function default_commands()
    engine = Base.julia_cmd()
    [`$engine --jit=off`, `$engine --jit=eager`, `$engine --jit=auto`, `env JULIENNE_GC_STRESS=997 $engine --jit=eager`]
end

function outcome(command::Cmd, text::String)
    mktempdir() do directory
        source, output = joinpath(directory, "program.jl"), joinpath(directory, "output")
        write(source, text)
        process = run(pipeline(ignorestatus(`timeout 120 $command $source`); stdout = output, stderr = devnull))
        (; output = read(output, String), succeeded = success(process))
    end
end

# The first command that does not do as the first of all does.
function dissenter(commands::Vector{Cmd}, text::String, expected = outcome(commands[1], text))
    index = findfirst(command -> outcome(command, text) != expected, commands[2:end])
    index === nothing ? nothing : commands[index + 1]
end

indentation(line::AbstractString) = length(line) - length(lstrip(line))

# The lines of the statement that starts at `first`.
function extent(lines::Vector, first::Int)
    depth, last = indentation(lines[first]), first
    while indentation(lines[last + 1]) > depth || startswith(lines[last + 1], " "^depth * r"else|catch|finally|end")
        last += 1
    end
    first:last
end

# Removes statements, and replaces blocks by their contents, for as long as `fails` holds.
function shrink(fails, text::String)
    lines = String.(split(text, '\n'))
    for index in findfirst(startswith("for f in"), lines):-1:1
        (indentation(lines[index]) == 0 || occursin(r"^ *(else|catch|finally|end)", lines[index])) && continue
        range = extent(lines, index)
        contents = [line[5:end] for line in lines[range] if indentation(line) > indentation(lines[index])]
        for replacement in unique([String[], contents])
            smaller = [lines[1:(index - 1)]; replacement; lines[(last(range) + 1):end]]
            fails(join(smaller, '\n')) && (lines = smaller; break)
        end
    end
    join(lines, '\n')
end

function investigate(commands::Vector{Cmd}, seed::Int)
    text = program(seed)
    expected = outcome(commands[1], text)
    other = expected.succeeded ? dissenter(commands, text, expected) : commands[1]
    other === nothing && return false
    function still_fails(text)
        expected = outcome(commands[1], text)
        expected.succeeded && outcome(other, text) != expected
    end
    path = joinpath(tempdir(), "seed_$seed.jl")
    write(path, expected.succeeded ? shrink(still_fails, text) : text)
    println("seed $seed: ", join(other.exec, ' '), expected.succeeded ? " disagrees" : " fails", "; see $path")
    flush(stdout)
    true
end

function compare(seeds::UnitRange{Int}, commands::Vector{Cmd})
    for batch in Iterators.partition(seeds, BATCH)
        text = join(program.(batch))
        expected = outcome(commands[1], text)
        expected.succeeded && dissenter(commands, text, expected) === nothing && continue
        any(seed -> investigate(commands, seed), batch) || println("seeds $batch disagree only when run together")
        return false
    end
    println(length(seeds), " programs agree in ", length(commands), " modes")
    true
end

given = Cmd[Cmd(String.(split(command))) for command in ARGS[3:end]]
exit(compare(parse(Int, ARGS[1]):parse(Int, ARGS[2]), isempty(given) ? default_commands() : given) ? 0 : 1)
