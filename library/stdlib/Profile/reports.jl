# The two reports of a profile: a tree of calls, and a flat list of lines.
# `count` is the ticks during which a line was in progress, and `overhead` those during which it was innermost.

mutable struct Tally
    count::Int
    overhead::Int
    const children::Dict{StackFrame,Tally}
end
Tally() = Tally(0, 0, Dict{StackFrame,Tally}())

function call_tree(samples::Vector{Sample})
    root = Tally()
    for sample in samples
        node = root
        for frame in sample.frames
            node = get!(Tally, node.children, frame)
            node.count += sample.ticks
        end
        node.overhead += sample.ticks
    end
    root
end

function line_tallies(samples::Vector{Sample})
    lines = Dict{StackFrame,Tally}()
    for sample in samples
        foreach(frame -> get!(Tally, lines, frame).count += sample.ticks, unique(sample.frames))
        isempty(sample.frames) || (lines[sample.frames[end]].overhead += sample.ticks)
    end
    lines
end

source_order(entry::Pair{StackFrame,Tally}) = (entry.first.file, entry.first.line)
label(frame::StackFrame) = string(Base._short_path(string(frame.file)), ':', frame.line, "; ", sprint(Base.StackTraces.show_call, frame))

function print_tree(io::IO, node::Tally, depth::Int, maxdepth::Integer, mincount::Integer, width::Int)
    depth > maxdepth && return
    for (frame, child) in sort!(collect(node.children); by = source_order)
        child.count >= mincount || continue
        indent = depth <= 40 ? " "^depth : string(" "^40, '+', depth - 40, ' ')
        println(io, lpad(child.overhead > 0 ? child.overhead : "", width), '╎', indent, rpad(child.count, width), ' ',
            label(frame))
        print_tree(io, child, depth + 1, maxdepth, mincount, width)
    end
end

function print_flat(io::IO, samples::Vector{Sample}, sortedby::Symbol, mincount::Integer)
    key = sortedby === :filefuncline ? source_order : entry -> getfield(entry.second, sortedby)
    println(io, " Count  Overhead  File:Line; Function\n =====  ========  ===================")
    for (frame, tally) in sort!(collect(line_tallies(samples)); by = key)
        tally.count >= mincount && println(io, lpad(tally.count, 6), lpad(tally.overhead, 10), "  ", label(frame))
    end
end

"""
    Profile.print([io], [samples]; format = :tree, sortedby = :filefuncline, maxdepth = typemax(Int), mincount = 0)

Print the samples as a `:tree` of calls or as a `:flat` list of lines, which may be sorted by `:count` or `:overhead`.
With `recur = :flat`, a recursive call is counted with the outermost call from its line. `noisefloor`, `C` and `combine`
are accepted and have no effect.
"""
function print(io::IO, samples::Vector{Sample} = SAMPLES; format::Symbol = :tree, sortedby::Symbol = :filefuncline,
    maxdepth::Integer = typemax(Int), mincount::Integer = 0, recur::Symbol = :off, noisefloor::Real = 0,
    C::Bool = false, combine::Bool = true)
    format in (:tree, :flat) || throw(ArgumentError("output format $(repr(format)) not recognized"))
    sortedby in (:filefuncline, :count, :overhead) ||
        throw(ArgumentError("sort order $(repr(sortedby)) not recognized"))
    isempty(samples) &&
        return @warn "There were no samples collected. Run the program for longer, or lower the delay with `Profile.init`."
    total = sum(sample -> sample.ticks, samples)
    recur === :off || (samples = Sample[Sample(sample.ticks, without_recursion(sample.frames)) for sample in samples])
    if format === :tree
        println(io, "Overhead ╎ [+additional indent] Count File:Line; Function\n", "="^57)
        print_tree(io, call_tree(samples), 0, maxdepth, mincount, ndigits(total))
    else
        print_flat(io, samples, sortedby, mincount)
    end
    println(io, "Total snapshots: ", total)
end
print(samples::Vector{Sample} = SAMPLES; options...) = print(stdout, samples; options...)

# The calls with each line kept once: what lies between a line and its next appearance is left out.
function without_recursion(frames::Vector{StackFrame})
    kept = StackFrame[]
    for frame in frames
        earlier = findfirst(==(frame), kept)
        earlier === nothing || Base._is_library_frame(frame) && frame != kept[end] ? push!(kept, frame) : resize!(kept, earlier)
    end
    kept
end

"The samples as the lines that flame graph tools read: the calls from the outermost, joined by `;`, and then a count."
function folded_stacks(samples::Vector{Sample} = SAMPLES)
    place(frame::StackFrame) = Base._is_library_frame(frame) ? string(frame.file) : basename(string(frame.file))
    name(frame::StackFrame) = replace(string(frame.func, " at ", place(frame), ':', frame.line), ';' => ',')
    String[string(join(map(name, without_recursion(sample.frames)), ';'), ' ', sample.ticks) for sample in samples]
end
