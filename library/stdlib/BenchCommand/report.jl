# The table, the saved form of a run, and the comparison with a saved one.
# Each figure is the median over the rounds, and its spread is half the range.

const TIMES = (:cold, :hot)
const FORMAT_VERSION = 1

show_progress(text::String) = stderr isa Base.TTY && (flush(stdout); print(stderr, "\r\e[K", text))

function scaled(amount::Real, step::Int, units::Tuple)
    power = amount < 1 ? 0 : min(floor(Int, log(step, amount)), length(units) - 1)
    amount /= step^power
    @sprintf("%.*f %s", amount >= 100 || power == 0 ? 0 : amount >= 10 ? 1 : 2, amount, units[power+1])
end

seconds(time::Real) = scaled(1e9time, 1000, ("ns", "µs", "ms", "s"))
bytes(count::Real) = scaled(count, 1024, ("B", "KiB", "MiB", "GiB"))

spread(times::Vector{Float64}) = length(times) < 2 ? "" : @sprintf(" ±%2.0f%%", 50 * (maximum(times) - minimum(times)) / max(median(times), 1e-9))

ratio(own::Vector{Float64}, other::Vector{Float64}) = max(median(own), 1e-9) / max(median(other), 1e-9)
peer_ratio(workload::Workload, field::Symbol) = ratio(figures(workload.own, field), figures(workload.peer, field))

print_cells(name::String, width::Int, cells) = println(rpad(name, width), lpad.(cells, (15, 15, 10, 10, 10, 10, 11, 10)[1:length(cells)])...)

function print_heading(width::Int, settings::Settings)
    ratios = settings.peer === nothing ? () : ("cold/peer", "hot/peer")
    print_cells("", width, ("cold", "hot", "compile", "heap", "arena", "peak", ratios...))
end

function print_row(workload::Workload, width::Int)
    workload.failure === nothing || return println(rpad(workload.name, width), workload.failure)
    own(field) = figures(workload.own, field)
    times = (seconds(median(own(field))) * spread(own(field)) for field in TIMES)
    sizes = (bytes(median(own(field))) for field in (:heap, :arena, :peak))
    ratios = isempty(workload.peer) ? () : (@sprintf("%.2f", peer_ratio(workload, field)) for field in TIMES)
    print_cells(workload.name, width, (times..., seconds(median(own(:compile))), sizes..., ratios...))
end

function print_means(workloads::Vector{Workload}, width::Int)
    compared = filter(workload -> !isempty(workload.peer), workloads)
    isempty(compared) && return
    means = (@sprintf("%.2f", exp(mean(log(peer_ratio(workload, field)) for workload in compared))) for field in TIMES)
    println(rpad("geometric mean", width + 70), lpad.(means, (11, 10))...)
end

function write_run(path::String, workloads::Vector{Workload})
    columns(samples) = isempty(samples) ? nothing : (; (field => getfield.(samples, field) for field in fieldnames(Sample))...)
    rows = (json((; w.name, w.failure, own = columns(w.own), peer = columns(w.peer))) for w in workloads)
    write(path, "{\"version\": $FORMAT_VERSION, \"workloads\": [\n", join(rows, ",\n"), "\n]}\n")
end

"The times of a saved run, by the name of the workload and `:cold` or `:hot`."
function read_run(path::String)
    saved, times = read_json(path), Dict{Tuple{String,Symbol},Vector{Float64}}()
    try
        saved["version"] == FORMAT_VERSION || error("another version")
        for row in saved["workloads"], field in TIMES
            row["own"] === nothing || isempty(row["own"][string(field)]) || (times[(row["name"], field)] = row["own"][string(field)])
        end
    catch
        throw(ArgumentError("$path is not a run that `julienne bench --json` saved"))
    end
    times
end

# Beyond the noise: every round is slower than every saved one, by a tenth and by a millisecond.
is_slower(now::Vector{Float64}, before::Vector{Float64}) = minimum(now) > max(1.1maximum(before), maximum(before) + 1e-3)

function slowdowns(workloads::Vector{Workload}, baseline::AbstractDict)
    found, ratios = String[], Float64[]
    for workload in workloads, field in TIMES
        now, before = figures(workload.own, field), get(baseline, (workload.name, field), nothing)
        (isempty(now) || before === nothing) && continue
        push!(ratios, ratio(now, before))
        is_slower(now, before) && push!(found, "$(workload.name) is slower $field: $(seconds(median(now))), from $(seconds(median(before)))")
    end
    isempty(ratios) && return ["the baseline has none of these workloads"]
    @printf("%d times are in the baseline; the geometric mean of their ratios to it is %.2f\n", length(ratios), exp(mean(log, ratios)))
    found
end
