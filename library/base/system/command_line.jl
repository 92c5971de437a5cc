# What the `julienne` command asks of the library, besides running a file.
# The REPL and the other tools are standard libraries, which are read only when they are used.

# The programs that are in no file that an error report could read, by the names that their frames carry.
const TYPED_SOURCES = IdDict{String,String}()

# Evaluates the argument of `-e` or `-E`. Its errors belong to no file, so they are not wrapped in a `LoadError`.
function _run_code(code::String, show_value::Bool)
    TYPED_SOURCES["none"] = code
    value = Core.eval(Main, Meta.parseall(code))
    show_value && (invokelatest(show, value); println())
    nothing
end

_run_source(bytes::Vector{UInt8}, name::String) =
    (include_string(Main, (TYPED_SOURCES[name] = decode_source(String(bytes), name)), name); nothing)
_run_standard_input() = _run_source(read(stdin), "stdin")

function _set_program(program::String, arguments::Vector{String})
    global PROGRAM_FILE = program
    append!(empty!(ARGS), arguments)
    nothing
end

function _use_color(color::Bool)
    global have_color = color
    color && !isa(stdout, TTY) && (global stdout = IOContext(stdout, :color => true))
    color && !isa(stderr, TTY) && (global stderr = IOContext(stderr, :color => true))
    nothing
end

function _begin_session(wants_startup_file::Bool)
    OPTIONS.interactive = true
    wants_startup_file && _run_startup_file()
    nothing
end

function _run_startup_file()
    Core._system_is_allowed() && !isempty(DEPOT_PATH) || return
    path = joinpath(DEPOT_PATH[1], "config", "startup.jl")
    isfile(path) && include(Main, path)
    nothing
end

_included_files() = INCLUDED_FILES

_call_tool(library::String, name::String, arguments...) =
    invokelatest(getglobal(require_standard_library(Symbol(library)), Symbol(name)), arguments...)
