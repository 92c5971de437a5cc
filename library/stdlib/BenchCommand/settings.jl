# The flags of `julienne bench`.
# A mistake in them is an `ArgumentError`, found before anything is timed.

const USAGE = """
Times programs that define work().

Usage: julienne bench [OPTIONS] FILE_OR_FOLDER...

Options:
  --peer COMMAND     Run this Julia on the same files, and compare results and times
  --json FILE        Save the run
  --baseline FILE    Compare with a saved run, and exit with 1 on a slowdown beyond the noise
  --plot FILE.svg    Draw the ratios to the peer, or else to the baseline
  --rounds N         Processes for each program [default: 3]
  --timeout SECONDS  The longest that one process may take [default: 120]
  --jit MODE         auto, off or eager
"""

struct Settings
    paths::Vector{String}
    engine::Cmd
    peer::Union{Cmd,Nothing}
    json::Union{String,Nothing}
    baseline::Union{String,Nothing}
    plot::Union{String,Nothing}
    rounds::Int
    timeout::Float64
end

function split_flags(words::Vector{String})
    flags, paths, rest = Dict{String,String}(), String[], copy(words)
    while !isempty(rest)
        word = popfirst!(rest)
        startswith(word, "--") || (push!(paths, word); continue)
        name, value... = split(word[3:end], '='; limit = 2)
        occursin("  --$name ", USAGE) || throw(ArgumentError("unknown flag --$name; try --help"))
        isempty(value) && isempty(rest) && throw(ArgumentError("--$name needs a value"))
        flags[name] = isempty(value) ? popfirst!(rest) : only(value)
    end
    flags, paths
end

function positive(::Type{T}, flags::AbstractDict, name::String, default::String) where {T}
    number = tryparse(T, get(flags, name, default))
    number !== nothing && 0 < number < Inf ? number : throw(ArgumentError("--$name needs a positive number"))
end

function Settings(words::Vector{String})
    flags, paths = split_flags(words)
    peer, json, baseline, plot = (get(flags, name, nothing) for name in ("peer", "json", "baseline", "plot"))
    jit = get(flags, "jit", "auto")
    isempty(paths) && throw(ArgumentError("name a file or a folder; try --help"))
    foreach(path -> ispath(path) || throw(ArgumentError("there is no file or folder $path")), paths)
    jit in ("auto", "off", "eager") || throw(ArgumentError("--jit is auto, off or eager"))
    plot !== nothing && peer === baseline === nothing && throw(ArgumentError("--plot needs --peer or --baseline"))
    peer !== nothing && isempty(strip(peer)) && throw(ArgumentError("--peer needs a command"))
    for output in (json, plot)
        output === nothing || isdir(dirname(abspath(output))) || throw(ArgumentError("there is no folder for $output"))
    end
    Settings(paths, `$(Base.julia_cmd()) --jit=$jit`, peer === nothing ? nothing : Cmd(Base.shell_split(peer)), json, baseline, plot,
        positive(Int, flags, "rounds", "3"), positive(Float64, flags, "timeout", "120"))
end
