# The exception types of `Base`, and the functions that throw.
# Their messages are in `reflection/error_messages.jl`, because printing comes much later in the boot.

"""
    KeyError(key)

Thrown when a dictionary or a set does not hold `key`.
"""
struct KeyError <: Exception
    key::Any
end

"""
    DimensionMismatch([message])

Thrown when the shapes of arguments do not fit together.
"""
struct DimensionMismatch <: Exception
    msg::AbstractString
end
DimensionMismatch() = DimensionMismatch("")

"""
    EOFError()

Thrown when a stream ends before a read is complete.
"""
struct EOFError <: Exception end

"""
    SystemError(prefix, [errno])

Thrown when a call to the operating system fails.
"""
struct SystemError <: Exception
    prefix::String
    errnum::Int32
    extrainfo::Any
end
SystemError(prefix::AbstractString, errnum::Integer) = SystemError(prefix, errnum, nothing)
SystemError(prefix::AbstractString) = SystemError(prefix, Libc.errno(), nothing)

struct IOError <: Exception
    msg::String
    code::Int32
end

"""
    StringIndexError(string, index)

Thrown when `index` is not the start of a character of `string`.
"""
struct StringIndexError <: Exception
    string::AbstractString
    index::Integer
end

struct InvalidCharError{T<:AbstractChar} <: Exception
    char::T
end

struct CodePointError{T<:Integer} <: Exception
    code::T
end

"""
    MissingException(message)

Thrown when `missing` reaches a place that needs a definite value.
"""
struct MissingException <: Exception
    msg::AbstractString
end

"""
    CanonicalIndexError(function_name, type)

Thrown when an array type lacks the indexing method that its `IndexStyle` promises.
"""
struct CanonicalIndexError <: Exception
    func::String
    type::Any
end

"""
    CapturedException(exception, backtrace)

An exception kept with the stack trace of the place where it was caught.
"""
struct CapturedException <: Exception
    ex::Any
    processed_bt::Vector{Any}
end

"""
    CompositeException([exceptions])

Several exceptions at once, such as those of the tasks of one `@sync` block.
"""
struct CompositeException <: Exception
    exceptions::Vector{Any}
end
CompositeException() = CompositeException(Vector{Any}())

"""
    InvalidStateException(message, state)

Thrown when an object, such as a closed `Channel`, cannot do what was asked in its present state.
"""
struct InvalidStateException <: Exception
    msg::String
    state::Symbol
end

"""
    TaskFailedException(task)

Thrown by waiting for a task that ended with an exception.
"""
struct TaskFailedException <: Exception
    task::Any
end

"""
    ProcessFailedException(processes)

Thrown when a command exits with a failing status.
"""
struct ProcessFailedException <: Exception
    procs::Vector{Any}
end

"""
    error(parts...)

Throw an `ErrorException` whose message is the parts printed one after another.
"""
@noinline error(message::AbstractString) = throw(ErrorException(message))
@noinline error(parts...) = throw(ErrorException(string(parts...)))

"""
    rethrow([exception])

Inside `catch`, throw the current exception again with its original stack trace, or put `exception` in its place.
"""
rethrow() = _rethrow()
rethrow(exception) = _rethrow(exception)

@noinline kwerr(keywords, args...) = throw(MethodError(kwcall, (keywords, args...)))
