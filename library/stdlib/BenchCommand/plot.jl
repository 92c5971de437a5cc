# Draws ratios of time as an SVG: a pair of bars for each workload, on a logarithmic axis.
# Bars start at 1, so those that point left are wins.

const BAR_COLORS = ("#7aa6d6", "#1f4e8c")
const ROW_HEIGHT = 30
const AXIS_WIDTH = 520

function xml(text::String)
    printable = map(c -> isvalid(c) && isprint(c) ? c : '\ufffd', text)
    replace(printable, '&' => "&amp;", '<' => "&lt;", '>' => "&gt;")
end

label(x::Real, y::Real, anchor::String, text::String, color::String = "#222") =
    """<text x="$x" y="$y" text-anchor="$anchor" fill="$color">$(xml(text))</text>"""

# The name of what the times are divided by, and each workload's name with its cold and hot ratios.
function ratios_to_plot(workloads::Vector{Workload}, baseline::Union{AbstractDict,Nothing})
    if baseline === nothing || any(workload -> !isempty(workload.peer), workloads)
        return "the peer's", [w.name => map(field -> peer_ratio(w, field), TIMES) for w in workloads if !isempty(w.peer)]
    end
    shared = filter(w -> !isempty(w.own) && all(field -> haskey(baseline, (w.name, field)), TIMES), workloads)
    "the baseline's", [w.name => map(field -> ratio(figures(w.own, field), baseline[(w.name, field)]), TIMES) for w in shared]
end

function plot(workloads::Vector{Workload}, baseline::Union{AbstractDict,Nothing})
    reference, rows = ratios_to_plot(workloads, baseline)
    low, high = extrema([0.5; 2.0; [r for (_, pair) in rows for r in pair]])
    powers = floor(Int, log2(low)):ceil(Int, log2(high))
    left = 60 + 7 * maximum(textwidth ∘ first, rows; init = 0)
    x(r) = round(left + AXIS_WIDTH * (log2(r) - first(powers)) / (length(powers) - 1); digits = 1)
    width, bottom = left + AXIS_WIDTH + 50, 40 + ROW_HEIGHT * length(rows)
    parts = ["""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 $width $(bottom + 28)" font-family="sans-serif" font-size="12">""",
        """<rect width="100%" height="100%" fill="white"/>""", label(12, 22, "start", "Time divided by $reference. Below 1 is faster.")]
    append!(parts, label(width - 110 + 45side, 22, "end", "■ $(TIMES[side])", BAR_COLORS[side]) for side in 1:2)
    for power in powers
        at = x(2.0^power)
        push!(parts, """<path d="M$at 36V$bottom" stroke="$(power == 0 ? "#222" : "#ddd")"/>""")
        push!(parts, label(at, bottom + 16, "middle", power < 0 ? "1/$(2^-power)" : string(2^power)))
    end
    for (row, (name, pair)) in enumerate(rows)
        top = 40 + ROW_HEIGHT * (row - 1)
        push!(parts, label(left - 40, top + 17, "end", name))
        for (side, r) in enumerate(pair)
            y = top + 12side - 5
            push!(parts, """<path d="M$(x(1)) $(y)H$(x(r))" stroke="$(BAR_COLORS[side])" stroke-width="11"/>""")
            push!(parts, label(x(r) + (r < 1 ? -4 : 4), y + 4, r < 1 ? "end" : "start", string(round(r; sigdigits = 2))))
        end
    end
    join(parts, '\n') * "\n</svg>\n"
end
