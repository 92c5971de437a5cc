# The short trace: it starts at the user's innermost frame, and each run of library frames takes one line.
# The library call that threw is named beside the marked source instead.

const LONGEST_LABEL = 70

function call_text(frame::StackFrame)
    isa(frame.linfo, Type) || return string(frame.func)
    text = sprint(io -> Base.show_tuple_as_call(io, frame.func, frame.linfo; abbreviate = true))
    length(text) <= LONGEST_LABEL ? text : string(frame.func, "(…)")
end

call_label(::Nothing) = ""
call_label(frame::StackFrame) =
    frame.func in (:error, :getproperty, :literal_pow, :materialize, :indexed_iterate) ||
    startswith(string(frame.func), '_') ? "" : "in " * call_text(frame)

function show_trace(io::IO, frames::Vector{StackFrame})
    start = findfirst(!_is_library_frame, frames)
    start === nothing && return
    Base._show_frames(io, frames[start:end]; short_path) do run::Vector{StackFrame}
        string("⋮ ", run[end].func, length(run) == 1 ? "" : " and $(length(run) - 1) more", " in the library")
    end
end
