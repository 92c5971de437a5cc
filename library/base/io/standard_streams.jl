# `stdin`, `stdout` and `stderr`, and their redirection.
# Redirection rebinds the variable, so it affects this engine and the commands that it runs, and not the process.

standard_stream(handle::Int) =
    (Core._stream_is_terminal(handle) ? TTY : IOStream)(handle, string("<fd ", handle, ">"), handle == 0, handle != 0, -1)

"The standard input stream."
global stdin::IO = IOStream(0, "<fd 0>", true, false, -1)

"The standard output stream."
global stdout::IO = IOStream(1, "<fd 1>", false, true, -1)

"The standard error stream."
global stderr::IO = IOStream(2, "<fd 2>", false, true, -1)

"Whether terminals get colours, or `nothing` to let the environment decide."
global have_color::Union{Bool,Nothing} = nothing

function _start_io()
    forget_environment()
    Core._system_is_allowed() && setglobal!(Sys, :BINDIR, dirname(Core._system_executable()))
    Core._stream_is_terminal(0) && (global stdin = standard_stream(0))
    Core._stream_is_terminal(1) && (global stdout = standard_stream(1))
    Core._stream_is_terminal(2) && (global stderr = standard_stream(2))
    nothing
end

function _finish_io()
    remove_temporary_paths()
    Core._stream_flush_all()
end

environment_allows_color() =
    Core._system_is_allowed() && isempty(get(ENV, "NO_COLOR", "")) && get(ENV, "TERM", "") != "dumb"

"Whether `stdout` should get colours."
get_have_color() = have_color === nothing ? get(stdout, :color, false)::Bool : have_color

get(::TTY, key, default) = key !== :color ? default : have_color === nothing ? environment_allows_color() : have_color
haskey(::TTY, key) = key === :color
getindex(io::TTY, key) = haskey(io, key) ? get(io, key, false) : throw(KeyError(key))

function displaysize(io::TTY)
    lines, columns = Core._stream_terminal_size(io.handle)
    lines > 0 && columns > 0 ? (lines, columns) : displaysize()
end

"""
    redirect_stdout([stream])
    redirect_stdout(f::Function, stream)

Make `stream`, or a new `Pipe`, the standard output. Given a function, only while it runs.
`redirect_stderr` and `redirect_stdin` do the same for their streams.
"""
struct RedirectStdStream <: Function
    name::Symbol
end

"Replace `stdin`. See `redirect_stdout`."
const redirect_stdin = RedirectStdStream(:stdin)

"Replace `stdout` with a stream or a new `Pipe`. Given a function first, only while it runs."
const redirect_stdout = RedirectStdStream(:stdout)

"Replace `stderr`. See `redirect_stdout`."
const redirect_stderr = RedirectStdStream(:stderr)

function (redirect::RedirectStdStream)(stream::IO = Pipe())
    flush(getglobal(Base, redirect.name))
    endpoint = stream isa Pipe ? getfield(link_pipe!(stream), redirect.name === :stdin ? :out : :in) : stream
    setglobal!(Base, redirect.name, endpoint)
    stream
end

function (redirect::RedirectStdStream)(f::Function, stream::IO)
    original = getglobal(Base, redirect.name)
    redirect(stream)
    try
        f()
    finally
        redirect(original)
    end
end

(redirect::RedirectStdStream)(f::Function, path::AbstractString) =
    open(io -> redirect(f, io), path, redirect.name === :stdin ? "r" : "w")

"""
    redirect_stdio([f]; stdin, stdout, stderr)

Redirect several standard streams at once. Given a function, only while it runs, and paths may stand for streams.
"""
function redirect_stdio(; stdin = nothing, stdout = nothing, stderr = nothing)
    stdin === nothing || redirect_stdin(stdin)
    stderr === nothing || redirect_stderr(stderr)
    stdout === nothing || redirect_stdout(stdout)
end

function redirect_stdio(f; stdin = nothing, stdout = nothing, stderr = nothing)
    if stdin isa AbstractString && stdin in (stdout, stderr)
        throw(ArgumentError("stdin and $(stdin == stdout ? "stdout" : "stderr") cannot be the same path"))
    end
    if stdout isa AbstractString && stdout == stderr
        return open(io -> redirect_stdio(f; stdin, stdout = io, stderr = io), stdout, "w")
    end
    within(redirect, target, body) = target === nothing ? body : () -> redirect(body, target)
    within(redirect_stdin, stdin, within(redirect_stderr, stderr, within(redirect_stdout, stdout, () -> f())))()
end
