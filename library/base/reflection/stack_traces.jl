# Backtraces, their frames, and the exception stack.
# A backtrace is a vector of `(name, file, line, signature)` tuples, innermost first, as the engine records them.

module StackTraces

export StackFrame, StackTrace, stacktrace

"""
    StackFrame

One call in a stack trace: the function's name `func`, and the `file` and `line` that it had reached.
"""
struct StackFrame
    func::Symbol
    file::Symbol
    line::Int
    linfo::Any
    from_c::Bool
    inlined::Bool
end
StackFrame(func, file, line) = StackFrame(Symbol(func), Symbol(file), line, nothing, false, false)

const StackTrace = Vector{StackFrame}

Base.:(==)(a::StackFrame, b::StackFrame) = a.line == b.line && a.func === b.func && a.file === b.file
Base.hash(frame::StackFrame, h::UInt) = hash((frame.func, frame.file, frame.line), h)

frame_of(frame::StackFrame) = frame
function frame_of(raw::Tuple)
    name, file, line, signature = raw
    # The code of an anonymous function has no name, but its type has.
    own = name === Symbol("") && isa(signature, DataType) ? signature.parameters[1] : nothing
    StackFrame(isa(own, DataType) ? something(own.name.function_name, name) : name, file, line, signature, false, false)
end

"The frames of one entry of a backtrace."
lookup(entry::Union{Tuple,StackFrame}) = StackFrame[frame_of(entry)]

"""
    stacktrace([backtrace])

The calls that are in progress, or those of a backtrace, innermost first.
"""
stacktrace(trace::AbstractVector, c_functions::Bool = false) = StackFrame[frame_of(raw) for raw in trace]
stacktrace(c_functions::Bool = false) = filter!(frame -> frame.func !== :stacktrace, stacktrace(backtrace()))

# The method that a frame was running, or `nothing` if it has been replaced or the frame is top-level code.
function method_of(frame::StackFrame)
    signature = frame.linfo
    isa(signature, DataType) || return nothing
    parameters = Any[signature.parameters...]
    has_keywords = parameters[1] === typeof(Core.kwcall) && length(parameters) >= 3
    method = invokelatest(Core._which, has_keywords ? Tuple{parameters[3:end]...} : signature)
    isa(method, Method) && method.file === frame.file ? method : nothing
end

Base.parentmodule(frame::StackFrame) = (method = method_of(frame); method === nothing ? nothing : method.module)

function show_call(io::IO, frame::StackFrame)
    isa(frame.linfo, Type) || return print(io, frame.func)
    method = method_of(frame)
    labels = method === nothing ? String[] : Base._argument_labels(method)
    Base.show_tuple_as_call(io, frame.func, frame.linfo, labels; abbreviate = true)
end

function Base.show(io::IO, frame::StackFrame)
    show_call(io, frame)
    print(io, " at ", basename(string(frame.file)), ':', frame.line)
end

end

using .StackTraces: stacktrace, StackFrame

"""
    backtrace()

A record of the calls that are in progress, for `stacktrace` or `showerror`.
"""
backtrace() = filter!(raw -> raw[1] !== :backtrace, Core._backtrace()::Vector{Any})

"""
    catch_backtrace()

The backtrace of the exception that is being handled.
"""
function catch_backtrace()
    stack = Core._exception_stack()
    isempty(stack) && return Any[]
    passed = stack[end][2]::Vector{Any}
    isempty(passed) && return passed
    # The exception recorded only the frames that it passed. Those further out are still in progress.
    running = Core._backtrace()::Vector{Any}
    catcher = findfirst(raw -> raw[1] === passed[end][1] && raw[2] === passed[end][2], running)
    catcher === nothing ? passed : append!(passed, running[catcher+1:end])
end

struct ExceptionStack <: AbstractVector{Any}
    stack::Vector{Any}
end
size(s::ExceptionStack) = size(s.stack)
getindex(s::ExceptionStack, i::Int) = s.stack[i]

_exception_entries(raw, with_backtrace::Bool = true) =
    ExceptionStack(Any[(exception = e[1], backtrace = with_backtrace ? e[2] : nothing) for e in raw])

"""
    current_exceptions([task]; backtrace = true)

The exceptions that are being handled, oldest first, each as `(exception, backtrace)`.
"""
current_exceptions(; backtrace::Bool = true) = _exception_entries(Core._exception_stack(), backtrace)

function show(io::IO, ::MIME"text/plain", stack::ExceptionStack)
    print(io, length(stack), "-element ExceptionStack", isempty(stack) ? "" : ":\n")
    show_exception_stack(io, stack)
end
show(io::IO, stack::ExceptionStack) = show(io, MIME"text/plain"(), stack)

function show_exception_stack(io::IO, stack)
    for i in length(stack):-1:1
        exception, trace = stack[i]
        i < length(stack) && print(io, "\n\ncaused by: ")
        trace === nothing ? showerror(io, exception) : showerror(io, exception, trace)
    end
end
