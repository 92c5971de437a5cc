# How a stack trace is printed. Repeated frames are folded.
# The library `UncaughtErrors` also folds the frames of the library.

_is_library_frame(frame::StackFrame) =
    (file = string(frame.file); startswith(file, "base/") || startswith(file, "stdlib/") || file == "Core.jl")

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
    for period in 1:min(32, (length(frames) - start + 1) ÷ 2)
        stop = start + period
        while stop <= length(frames) && frames[stop] == frames[stop-period]
            stop += 1
        end
        repeats = (stop - start) ÷ period - 1
        repeats >= (period == 1 ? 1 : 2) && return period, repeats
    end
    1, 0
end

# The path from the working directory, for a file inside it.
function _short_path(file::AbstractString)
    isabspath(file) && Core._system_is_allowed() || return String(file)
    directory = try pwd() * '/' catch; return String(file) end
    String(chopprefix(file, directory))
end

function _show_frame(io::IO, frame::StackFrame, label::String, note::String, path::String)
    print(io, '\n', label, ' ')
    StackTraces.show_call(io, frame)
    home = parentmodule(frame)
    print(io, note, '\n', " "^(length(label) - 1))
    printstyled(io, "@ ", home === nothing ? "" : "$home ", path, ':', frame.line; color = :light_black)
end

const _MOST_FRAMES_SHOWN = 100

show_backtrace(io::IO, trace::AbstractVector) = _show_frames(nothing, io, _relevant_frames(trace))

# Prints what follows the message of an exception, which is its trace unless `io` is collecting a report.
function _show_origin(io::IO, exception, trace::AbstractVector)
    explain = get(io, :explain_error, nothing)
    explain === nothing ? show_backtrace(io, trace) : explain(io, exception, trace)
end

# `summarize` gives the line that stands for a run of library frames, or is `nothing` if they are shown.
function _show_frames(summarize, io::IO, frames::Vector{StackFrame}; short_path::Function = identity)
    isempty(frames) && return
    print(io, "\nStacktrace:")
    width = ndigits(min(length(frames), _MOST_FRAMES_SHOWN)) + 3
    is_hidden(frame::StackFrame) = summarize !== nothing && _is_library_frame(frame)
    position, number = 1, 0
    while position <= length(frames) && number < _MOST_FRAMES_SHOWN
        period, repeats = is_hidden(frames[position]) ? (1, 0) : _repetition(frames, position)
        next = position + period * (repeats + 1)
        # The engine keeps only the innermost frames, so a cycle that reaches the last of many may have gone on.
        at_least = next + period > length(frames) > _MOST_FRAMES_SHOWN ? "at least " : ""
        note = period == 1 && repeats > 0 ? " (repeats $at_least$(repeats + 1) times)" : ""
        last_of_cycle, first_number = position + period - 1, number
        while position <= last_of_cycle
            shown = something(findnext(!is_hidden, frames, position), length(frames) + 1)
            if shown > position
                printstyled(io, '\n', " "^(width + 1), summarize(frames[position:shown-1]); color = :light_black)
            else
                frame = frames[position]
                _show_frame(io, frame, lpad("[$(number += 1)]", width), note, short_path(string(frame.file)))
            end
            position = max(shown, position + 1)
        end
        period > 1 &&
            print(io, "\n--- the last ", number - first_number, " lines are repeated ", at_least, repeats, " more times ---")
        position = max(position, next)
    end
    position <= length(frames) && print(io, "\n ... and ", length(frames) - position + 1, " more frames")
    nothing
end
