# `--track-allocation`: a copy of each of the program's files, with the bytes that each line allocated before it.
# What the library allocates is charged to the line that called it.

function track_allocation()
    Core._track_allocation()
    atexit(write_line_bytes)
end

"""
    Profile.clear_malloc_data()

Forget the bytes that `--track-allocation` has counted so far, as after a first call that fills caches.
"""
clear_malloc_data() = (Core._take_tracked_allocation(); nothing)

# The lines on which a statement starts.
function code_lines(x, found::Dict{Int,Int} = Dict{Int,Int}())
    isa(x, LineNumberNode) && (found[x.line] = 0)
    isa(x, Expr) && foreach(part -> code_lines(part, found), x.args)
    found
end

function write_line_bytes()
    counts = Tuple{Int,StackFrame}[(bytes, stacktrace(trace)[1]) for (bytes, trace) in Core._take_tracked_allocation()]
    files = union!(Set{String}(Base._included_files()), (string(frame.file) for (_, frame) in counts))
    for file in filter(file -> isabspath(file) && isfile(file), files)
        source = Base.read_source(file)
        totals = code_lines(Meta.parseall(source))
        for (bytes, frame) in counts
            string(frame.file) == file && (totals[frame.line] = get(totals, frame.line, 0) + bytes)
        end
        try
            open(string(file, '.', getpid(), ".mem"), "w") do io
                for (number, line) in enumerate(eachline(IOBuffer(source)))
                    println(io, lpad(get(totals, number, '-'), 9), ' ', line)
                end
            end
        catch failure
            isa(failure, SystemError) || rethrow()
            @warn "The allocations of $file were not saved: $(sprint(showerror, failure))"
        end
    end
end
