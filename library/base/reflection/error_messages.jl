# The message of each exception, in Julia's wording.
# `MethodError`, which needs a search of the method table, has its own file.

"""
    showerror(io, exception, [backtrace])

Print the message for an exception, followed by its stack trace if one is given.
"""
showerror(io::IO, exception) = show(io, exception)

function showerror(io::IO, exception, trace; backtrace::Bool = true)
    showerror(io, exception)
    backtrace && _show_origin(io, exception, trace)
    nothing
end

function showerror(io::IO, e::LoadError, trace; backtrace::Bool = true)
    isa(e.error, LoadError) || print(io, "LoadError: ")
    showerror(io, e.error, trace; backtrace)
    print(io, "\nin expression starting at ", e.file, ':', e.line)
end
showerror(io::IO, e::LoadError) = showerror(io, e, Any[])

function showerror(io::IO, e::InitError, trace; backtrace::Bool = true)
    print(io, "InitError: ")
    showerror(io, e.error, trace; backtrace)
    print(io, "\nduring initialization of module ", e.mod)
end
showerror(io::IO, e::InitError) = showerror(io, e, Any[])

showerror(io::IO, e::ErrorException) = print(io, e.msg)
showerror(io::IO, e::ArgumentError) = print(io, "ArgumentError: ", e.msg)
showerror(io::IO, e::AssertionError) = print(io, "AssertionError: ", e.msg)
showerror(io::IO, e::OverflowError) = print(io, "OverflowError: ", e.msg)
showerror(io::IO, e::DimensionMismatch) = print(io, "DimensionMismatch: ", e.msg)
showerror(io::IO, e::MissingException) = print(io, "MissingException: ", e.msg)
showerror(io::IO, e::IOError) = print(io, "IOError: ", e.msg)
showerror(io::IO, e::InvalidStateException) = print(io, "InvalidStateException: ", e.msg)
showerror(io::IO, e::Core.ParseError) =
    startswith(e.msg, "ParseError") ? print(io, e.msg) : print(io, "ParseError:\n", e.msg)
showerror(io::IO, e::CanonicalIndexError) = print(io, "CanonicalIndexError: ", e.func, " not defined for ", e.type)
showerror(io::IO, e::UndefKeywordError) = print(io, "UndefKeywordError: keyword argument `", e.var, "` not assigned")
showerror(io::IO, ::DivideError) = print(io, "DivideError: integer division error")
showerror(io::IO, ::StackOverflowError) = print(io, "StackOverflowError:")
showerror(io::IO, ::UndefRefError) = print(io, "UndefRefError: access to undefined reference")
showerror(io::IO, ::EOFError) = print(io, "EOFError: read end of file")
showerror(io::IO, ::InterruptException) = print(io, "InterruptException:")

function showerror(io::IO, e::UndefVarError)
    print(io, "UndefVarError: `", e.var, "` not defined")
    Experimental.show_error_hints(io, e)
end

function showerror(io::IO, e::KeyError)
    print(io, "KeyError: key ")
    show(io, e.key)
    print(io, " not found")
end

function showerror(io::IO, e::InexactError)
    print(io, "InexactError: ", e.func, '(')
    isa(e.T, Union{DataType,UnionAll}) && nameof(e.T) === e.func || print(io, e.T, ", ")
    print(io, e.val, ')')
    Experimental.show_error_hints(io, e)
end

function showerror(io::IO, e::DomainError)
    print(IOContext(io, :compact => isa(e.val, AbstractArray), :limit => true), "DomainError with ", e.val)
    isempty(e.msg) ? print(io, ':', '\n') : print(io, ":\n", e.msg)
    Experimental.show_error_hints(io, e)
end

function showerror(io::IO, e::TypeError)
    print(io, "TypeError: ")
    if e.expected === Bool
        print(io, "non-boolean (", typeof(e.got), ") used in boolean context")
    else
        print(io, "in ", e.func)
        e.context == "" || print(io, e.func === Symbol("keyword argument") ? " " : ", in ", e.context)
        print(io, ", expected ", e.expected, ", got ")
        isvarargtype(e.got) ? print(io, e.got) : isa(e.got, Type) ? print(io, "Type{", e.got, '}') :
            print(io, "a value of type ", typeof(e.got))
    end
    Experimental.show_error_hints(io, e)
end

function showerror(io::IO, e::BoundsError)
    print(io, "BoundsError")
    if isdefined(e, :a)
        print(io, ": attempt to access ")
        summary(io, e.a)
        if isdefined(e, :i)
            print(io, " at index [")
            for (k, index) in enumerate(isa(e.i, Tuple) ? e.i : (e.i,))
                k > 1 && print(io, ", ")
                _show_failed_index(io, index)
            end
            print(io, ']')
        end
    end
    Experimental.show_error_hints(io, e)
end

function _show_failed_index(io::IO, index)
    isa(index, Slice) && return _show_failed_index(io, index.indices)
    isa(index, LogicalIndex) && return summary(io, index.mask)
    isa(index, OneTo) ? print(io, "1:", index.stop) : isa(index, Colon) ? print(io, ':') : show(io, index)
end

function showerror(io::IO, e::StringIndexError)
    text, index = e.string, e.index
    print(io, "StringIndexError: invalid index [", index, ']')
    firstindex(text) <= index <= ncodeunits(text) || return
    before = thisind(text, index)
    after = nextind(text, before)
    describe(i) = string('[', i, "]=>'", escape_string(string(text[i])), '\'')
    after <= ncodeunits(text) ? print(io, ", valid nearby indices ", describe(before), ", ", describe(after)) :
    print(io, ", valid nearby index ", describe(before))
end

function showerror(io::IO, e::SystemError)
    print(io, "SystemError")
    e.extrainfo === nothing || print(io, " (with ", e.extrainfo, ')')
    print(io, ": ", e.prefix, ": ", Libc.strerror(e.errnum))
end

CapturedException(exception, trace::AbstractVector) = CapturedException(exception, Any[trace...])
showerror(io::IO, e::CapturedException) = showerror(io, e.ex, e.processed_bt)

length(e::CompositeException) = length(e.exceptions)
isempty(e::CompositeException) = isempty(e.exceptions)
iterate(e::CompositeException, state...) = iterate(e.exceptions, state...)
eltype(::Type{CompositeException}) = Any
push!(e::CompositeException, exception) = push!(e.exceptions, exception)
pushfirst!(e::CompositeException, exception) = pushfirst!(e.exceptions, exception)

function showerror(io::IO, e::CompositeException)
    isempty(e) && return print(io, "CompositeException()\n")
    showerror(io, e.exceptions[1])
    others = length(e) - 1
    others > 0 && print(io, "\n\n...and ", others, " more exception", others > 1 ? "s" : "", ".\n")
    nothing
end

"""
    Base.display_error([io], exception, [backtrace])
    Base.display_error([io], stack)

Print an error as the top level does: `ERROR:`, the message, the marked source, any advice and a short trace.
If the variable `JULIENNE_FULL_TRACE` is set, the message is followed only by the whole trace.
"""
function display_error(io::IO, stack::ExceptionStack)
    printstyled(io, "ERROR: "; bold = true, color = :light_red)
    wants_all = Core._system_is_allowed() && haskey(ENV, "JULIENNE_FULL_TRACE")
    # The program may have broken something that the report needs.
    report = try
        wants_all ? nothing : _call_tool("UncaughtErrors", "report", io, stack)
    catch
        nothing
    end
    report === nothing ? show_exception_stack(IOContext(io, :limit => true), stack) : print(io, report)
    println(io)
end
display_error(io::IO, exception, trace = nothing) =
    display_error(io, ExceptionStack(Any[(exception = exception, backtrace = trace)]))
display_error(stack::ExceptionStack) = display_error(stderr, stack)
display_error(exception, trace = nothing) = display_error(stderr, exception, trace)
