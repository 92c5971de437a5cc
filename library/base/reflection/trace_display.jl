# How a stack trace is printed. Repeated frames are folded.
# For an uncaught error the failing source line comes first, and of a run of library frames only the outermost is shown.

_is_library_frame(frame::StackFrame) = any(startswith.(string(frame.file), ("base/", "stdlib/", "Core.jl")))

# The frames through which the library only reads a file, or throws on behalf of its caller.
function _is_plumbing(frame::StackFrame)
    frame.file === Symbol("base/system/source_files.jl") ||
        frame.func in (:kwerr, :_throw_assertion, :task_local_storage, :rethrow)
end

# The frames worth reading: the library's own plumbing below the user's outermost frame is dropped.
function _relevant_frames(trace)
    frames = stacktrace(trace)
    outermost = findlast(!_is_library_frame, frames)
    filter!(!_is_plumbing, frames[1:something(outermost, 0)])
end

# The length of the shortest cycle of frames that starts at `start`, and how many more times it repeats.
function _repetition(frames::Vector{StackFrame}, start::Int)
    for period in 1:min(16, (length(frames) - start + 1) ÷ 2)
        stop = start + period
        while stop <= length(frames) && frames[stop] == frames[stop-period]
            stop += 1
        end
        repeats = (stop - start) ÷ period - 1
        repeats >= (period == 1 ? 1 : 2) && return period, repeats
    end
    1, 0
end

# The text of the line that a frame had reached, or `nothing` if its file cannot be read.
function _source_line(frame::StackFrame)
    path = string(frame.file)
    (Core._system_is_allowed() && isfile(path)) || return nothing
    try
        get(split(read_source(path), '\n'), frame.line, nothing)
    catch
        nothing
    end
end

const _LONGEST_SOURCE_SHOWN = 200

function _show_source_line(io::IO, frame::StackFrame)
    line = _source_line(frame)
    (line === nothing || all(isspace, line)) && return
    # A terminal would obey the control characters in the user's text.
    text = map(c -> c == '\t' ? ' ' : isvalid(c) && isprint(c) ? c :
        '\ufffd', first(strip(line), _LONGEST_SOURCE_SHOWN))
    margin = " "^(ndigits(frame.line) + 2)
    printstyled(io, '\n', margin, "┌ ", frame.file, "\n ", frame.line, " │ "; color = :light_black)
    print(io, text)
    printstyled(io, '\n', margin, "└ "; color = :light_black)
    printstyled(io, "─"^textwidth(text); color = :light_red)
end

function _show_frame(io::IO, frame::StackFrame, label::String, note::String)
    print(io, '\n', label, ' ')
    StackTraces.show_call(io, frame)
    home = parentmodule(frame)
    place = string("@ ", home === nothing ? "" : "$home ", frame.file, ':', frame.line)
    print(io, note, '\n', " "^(length(label) - 1))
    printstyled(io, place; color = :light_black)
end

const _MOST_FRAMES_SHOWN = 100

function show_backtrace(io::IO, trace::AbstractVector)
    frames = _relevant_frames(trace)
    isempty(frames) && return
    is_brief = get(io, :brief_trace, false)::Bool
    is_brief && _show_source_line(io, frames[something(findfirst(!_is_library_frame, frames), 1)])
    print(io, "\nStacktrace:")
    width = ndigits(min(length(frames), _MOST_FRAMES_SHOWN)) + 3
    position, number = 1, 0
    while position <= length(frames) && number < _MOST_FRAMES_SHOWN
        hidden = is_brief ? something(findnext(!_is_library_frame, frames, position), position) - position - 1 : 0
        if hidden > 0
            note = string("⋮ ", hidden, hidden == 1 ? " call" : " calls", " inside the library")
            printstyled(io, '\n', " "^(width + 1), note; color = :light_black)
            position += hidden
        end
        period, repeats = _repetition(frames, position)
        next = position + period * (repeats + 1)
        # The engine keeps only the innermost frames, so a cycle that reaches the last of many may have gone on.
        at_least = next + period > length(frames) > _MOST_FRAMES_SHOWN ? "at least " : ""
        for frame in frames[position:position+period-1]
            note = period == 1 && repeats > 0 ? " (repeats $at_least$(repeats + 1) times)" : ""
            _show_frame(io, frame, lpad("[$(number += 1)]", width), note)
        end
        period > 1 && print(io, "\n--- the last ", period, " lines are repeated ", at_least, repeats, " more times ---")
        position = next
    end
    position <= length(frames) && print(io, "\n ... and ", length(frames) - position + 1, " more frames")
    nothing
end
