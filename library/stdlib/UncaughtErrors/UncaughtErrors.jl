# The report of an error that nothing caught: Julia's message, the marked source, hints, and a short trace.
# It is read at the first such error. `showerror`, whose text programs compare with Julia's, has none of this.

module UncaughtErrors

using Base: StackFrame, Typeof, unwrap_unionall, _is_library_frame, _short_path as short_path
using Core: ParseError

include("places.jl")
include("spans.jl")

"What is known of an exception: the calls that led to it, innermost first, and the user's code that failed."
struct Failure
    exception::Any
    frames::Vector{StackFrame}
    place::Union{Place,Nothing}
end

"The text of the failing statement, or an empty string."
statement(failure::Failure) = failure.place === nothing ? "" : strip(failure.place.text)

"The innermost of the user's frames, or `nothing`."
users_frame(frames::Vector{StackFrame}) = get(frames, something(findfirst(!_is_library_frame, frames), 0), nothing)

"The library call that the user's code was making, or `nothing`."
library_call(frames::Vector{StackFrame}) = get(frames, something(findfirst(!_is_library_frame, frames), 0) - 1, nothing)

"One line of advice, or `nothing`."
hint(exception, failure::Failure) = nothing

include("traces.jl")
include("spelling.jl")
include("name_hints.jl")
include("call_hints.jl")
include("value_hints.jl")
include("syntax_hints.jl")

function show_hint(io::IO, failure::Failure)
    # Looking for advice may call the user's methods, and their faults are not this report's.
    advice = try
        hint(failure.exception, failure)
    catch
        nothing
    end
    advice === nothing && return
    printstyled(io, "\nHint: "; bold = true, color = :cyan)
    print(io, advice)
end

# The statement that failed. An error in reading a file has no frame in that file.
function failing_place(frames::Vector{StackFrame}, loading::Union{LoadError,Nothing})
    frame = users_frame(frames)
    is_unread = loading !== nothing && !any(frame -> string(frame.file) == loading.file, frames)
    is_unread && return statement_at(loading.file, loading.line)
    frame === nothing ? nothing : statement_at(string(frame.file), frame.line)
end

"Print all that follows the message of an exception."
function explain(io::IO, exception, trace::AbstractVector, loading::Union{LoadError,Nothing} = nothing)
    frames = Base._relevant_frames(trace)
    # A method refuses a keyword from inside itself, but the mistake is its caller's.
    length(frames) > 1 && stacktrace(trace)[1].func === :kwerr && popfirst!(frames)
    whole = failing_place(frames, loading)
    place = whole === nothing ? nothing : narrowed(whole, exception, library_call(frames))
    is_top_level = count(!_is_library_frame, frames) == 1 && frames[end].linfo === nothing
    # What has just been typed is still on the screen.
    is_evident = is_top_level && whole !== nothing && is_whole_entry(place)
    place === nothing || is_evident || show_place(io, place, call_label(library_call(frames)))
    show_hint(io, Failure(exception, frames, place))
    is_top_level && place !== nothing && string(frames[end].file) == place.file || show_trace(io, frames)
    nothing
end

function show_exception(io::IO, exception, trace::AbstractVector)
    loads = LoadError[]
    while isa(exception, LoadError)
        pushfirst!(loads, exception)
        exception = exception.error
    end
    isempty(loads) || print(io, "LoadError: ")
    loading = get(loads, 1, nothing)
    frame = users_frame(Base._relevant_frames(trace))
    if isa(exception, ParseError) && isdefined(exception, :detail) && (loading !== nothing || frame === nothing)
        show_syntax_error(io, exception)
        show_trace(io, Base._relevant_frames(trace))
    else
        explain_loading(io::IO, inner, trace) = explain(io, inner, trace, inner === exception ? loading : nothing)
        showerror(IOContext(io, :explain_error => explain_loading), exception, trace)
    end
    foreach(load -> print(io, "\nin expression starting at ", load.file, ':', load.line), loads)
end

function show_syntax_error(io::IO, exception::ParseError)
    file, text, start, stop, complaint = exception.detail
    place = excerpt(file, text, start, stop)
    print(io, "ParseError:")
    show_place(io, place, complaint)
    show_hint(io, Failure(exception, StackFrame[], place))
end

"The report of a stack of exceptions, for printing on `target`."
function report(target::IO, stack::Base.ExceptionStack)
    buffer = IOBuffer()
    io = IOContext(IOContext(buffer, target), :limit => true, :color => get(target, :color, false),
        :displaysize => displaysize(target))
    for i in length(stack):-1:1
        i < length(stack) && print(io, "\n\ncaused by: ")
        show_exception(io, stack[i].exception, something(stack[i].backtrace, Any[]))
    end
    String(take!(buffer))
end

"Print the advice for a name that is not defined, as the REPL's help does."
suggest(io::IO, name::Symbol) = show_hint(io, Failure(UndefVarError(name), StackFrame[], nothing))

end
