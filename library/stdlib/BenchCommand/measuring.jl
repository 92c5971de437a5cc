# Runs one program in child processes, and gathers what each reports.
# Cold time runs from starting the process to the first result; hot time is the best of three more calls.

# The child is given the program and a file for its figures. It must run in any Julia from 1.5 on.
const DRIVER = """
    Base.include(Main, ARGS[1])
    let report = ARGS[2], result = Main.work(), finished = time(), hot = minimum([@elapsed(Main.work()) for _ in 1:3])
        counter(i) = isdefined(Core, :_heap_counter) ? Core._heap_counter(i) : 0
        arena = counter(5)
        heap = @allocated Main.work()
        write(report, join([finished, hot, counter(7) / 1e9, heap, counter(5) - arena, Int(Sys.maxrss()), repr(result)], '\\n'))
    end
    """

"What one process measured, in seconds and bytes."
struct Sample
    cold::Float64
    hot::Float64
    compile::Float64
    heap::Float64
    arena::Float64
    peak::Float64
    result::String
end

struct Workload
    name::String
    own::Vector{Sample}
    peer::Vector{Sample}
    failure::Union{String,Nothing}
end

workload_name(path::String) = joinpath(basename(dirname(abspath(path))), splitext(basename(path))[1])

figures(samples::Vector{Sample}, field::Symbol) = Float64[getfield(sample, field) for sample in samples]

# A `Sample`, or the words for what went wrong.
function sample(command::Cmd, path::String, timeout::Float64)
    mktempdir() do folder
        report, errors = joinpath(folder, "report"), joinpath(folder, "errors")
        started = time()
        process = try
            run(pipeline(`$command -e $DRIVER $(abspath(path)) $report`; stdin = devnull, stdout = devnull, stderr = errors); wait = false)
        catch exception
            exception isa Base.IOError ? (return "could not start `$(first(command))`: $(Libc.strerror(-exception.code))") : rethrow()
        end
        try
            timedwait(() -> process_exited(process), timeout; pollint = 0.02) === :ok || return "ran for more than $timeout s"
        finally
            process_running(process) && (kill(process, Base.SIGKILL); wait(process))
        end
        if !success(process) || !isfile(report)
            message = readline(errors)
            return isempty(message) ? "ended early ($(Base.process_status(process)))" : "threw: " * escape_string(message, "")
        end
        lines = split(read(report, String), '\n'; limit = 7)
        finished, numbers... = parse.(Float64, lines[1:6])
        Sample(finished - started, numbers..., lines[7])
    end
end

const FLOAT = r"-?\d+\.\d+(?:e-?\d+)?"

# Floats may differ in their last digits, since sums may be taken in another order.
function results_agree(a::String, b::String)
    floats(text) = [parse(Float64, found.match) for found in eachmatch(FLOAT, text)]
    replace(a, FLOAT => "0.0") == replace(b, FLOAT => "0.0") && all(isapprox.(floats(a), floats(b); rtol = 1e-6))
end

function recorded_result(path::String)
    listing = joinpath(dirname(path), "results.json")
    results = isfile(listing) ? read_json(listing) : nothing
    recorded = results isa Dict ? get(results, splitext(basename(path))[1], nothing) : nothing
    recorded isa String ? recorded : nothing
end

function measure(progress::Function, path::String, settings::Settings)
    own, peer = Sample[], Sample[]
    failed(reason) = Workload(workload_name(path), Sample[], Sample[], reason)
    for round in 1:settings.rounds, (command, samples, place) in ((settings.engine, own, ""), (settings.peer, peer, "in the peer "))
        command === nothing && continue
        progress("round $round of $(settings.rounds) $place")
        outcome = sample(command, path, settings.timeout)
        outcome isa String && return failed(place * outcome)
        push!(samples, outcome)
    end
    for (source, expected) in (("results.json", recorded_result(path)), ("the peer", isempty(peer) ? nothing : peer[1].result))
        expected === nothing || results_agree(own[1].result, expected) ||
            return failed("gave $(first(own[1].result, 80)), and $source has $(first(expected, 80))")
    end
    Workload(workload_name(path), own, peer, nothing)
end
