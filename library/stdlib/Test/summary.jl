# The table that an outermost `DefaultTestSet` prints.
# A nested set gets a row only if its parent is verbose or holds a failure.

const COLUMN_TITLES = ("Pass", "Fail", "Error", "Broken", "Total")
const COLUMN_COLORS = (:green, :light_red, :light_red, :yellow, :cyan)

struct Row
    label::String
    counts::Vector{Int}
    duration::String
end

function format_duration(set::DefaultTestSet)
    (set.showtiming && set.time_end !== nothing) || return ""
    minutes, seconds = divrem(set.time_end - set.time_start, 60)
    text = Base.fixed_point(seconds, 1) * "s"
    minutes == 0 ? text : string(Int(minutes), 'm', lpad(text, 5, '0'))
end

function collect_rows!(rows::Vector{Row}, set::DefaultTestSet, depth::Int)
    counts = result_counts(set)
    push!(rows, Row("  "^depth * set.description, push!(counts, sum(counts)), format_duration(set)))
    (set.verbose || counts[2] + counts[3] > 0) || return rows
    for nested in set.results
        isa(nested, DefaultTestSet) && collect_rows!(rows, nested, depth + 1)
    end
    rows
end

function print_test_results(set::DefaultTestSet)
    rows = collect_rows!(Row[], set, 0)
    totals = rows[1].counts
    label_width = max(length("Test Summary:"), maximum(row -> textwidth(row.label), rows))
    columns = [i => max(length(COLUMN_TITLES[i]), ndigits(totals[i])) for i in 1:5 if totals[i] > 0]
    time_width = max(4, length(rows[1].duration))
    printstyled(rpad("Test Summary:", label_width), " | "; bold = true)
    for (i, width) in columns
        printstyled(lpad(COLUMN_TITLES[i], width), "  "; bold = true, color = COLUMN_COLORS[i])
    end
    set.showtiming && printstyled(lpad("Time", time_width); bold = true)
    println()
    for row in rows
        print(rpad(row.label, label_width), " | ")
        for (i, width) in columns
            count = row.counts[i]
            printstyled(lpad(count > 0 ? string(count) : i == 5 ? "None" : "", width), "  "; color = COLUMN_COLORS[i])
        end
        isempty(columns) && printstyled("None  "; color = :cyan)
        println(set.showtiming ? lpad(row.duration, time_width) : "")
    end
end
