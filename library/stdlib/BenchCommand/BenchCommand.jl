# The command `julienne bench`: times programs that define `work()`, each in processes of its own.
# A round runs this engine and then the peer, so that both meet the same noise.

module BenchCommand

using Printf
using Statistics: median, mean

include("settings.jl")
include("json.jl")
include("measuring.jl")
include("report.jl")
include("plot.jl")

programs(path::String) = isdir(path) ? filter(endswith(".jl"), readdir(path; join = true)) : [path]

function run_all(settings::Settings)
    baseline = settings.baseline === nothing ? nothing : read_run(settings.baseline)
    paths = [program for path in settings.paths for program in programs(path)]
    isempty(paths) && throw(ArgumentError("there are no .jl files in $(join(settings.paths, ", "))"))
    width = maximum(textwidth ∘ workload_name, paths) + 2
    print_heading(width, settings)
    workloads = map(enumerate(paths)) do (position, path)
        workload = measure(path, settings) do stage
            show_progress("[$position/$(length(paths))] $(workload_name(path)): $stage")
        end
        show_progress("")
        print_row(workload, width)
        workload
    end
    print_means(workloads, width)
    settings.json === nothing || write_run(settings.json, workloads)
    settings.plot === nothing || write(settings.plot, plot(workloads, baseline))
    problems = ["$(workload.name) $(workload.failure)" for workload in workloads if workload.failure !== nothing]
    baseline === nothing || append!(problems, slowdowns(workloads, baseline))
    foreach(problem -> println(stderr, "FAILED: ", problem), problems)
    isempty(problems) ? 0 : 1
end

"Run the command with the words that follow `bench`, and return its exit code."
function main(words::Vector{String})
    any(in(("-h", "--help")), words) && (print(USAGE); return 0)
    try
        run_all(Settings(words))
    catch exception
        exception isa Union{ArgumentError,SystemError} || rethrow()
        println(stderr, "ERROR: ", exception isa ArgumentError ? exception.msg : sprint(showerror, exception))
        2
    end
end

end
