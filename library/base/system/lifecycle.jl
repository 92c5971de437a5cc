# How a program starts and ends. The functions whose names start with `_` are the ones that the engine calls.
# The image holds the state of an engine that has not run, so starting has little to do.

"The arguments that follow the program on the command line."
const ARGS = String[]

"The path of the program as the command line gave it, or an empty string."
global PROGRAM_FILE::String = ""

"The settings that the command line chose."
mutable struct Options
    interactive::Bool
    project::Union{String,Nothing}
    main_module::Union{Module,Nothing}
end

const OPTIONS = Options(false, nothing, nothing)
const EXIT_HOOKS = Function[]

"Whether a REPL is running."
isinteractive() = OPTIONS.interactive

function _start_engine()
    _start_io()
    _start_load_path()
    nothing
end

_run_file(path::String) = include(Main, path)

"""
    (@main)(arguments) = ...

Define `main` as the entry point: it is called with `ARGS` after the program's file has run, and may return an exit
code.
"""
macro main(definition...)
    OPTIONS.main_module = __module__
    isempty(definition) ? esc(:main) : esc(Expr(:call, :main, definition...))
end

function _run_main()
    (isdefined(Main, :main) && binding_module(Main, :main) === OPTIONS.main_module) || return 0
    code = invokelatest(getglobal(Main, :main), ARGS)
    code === nothing ? 0 : convert(Int, code)
end

const REPL_HOOKS = Any[]
const PROMPT_HOOKS = Any[]

"Call `f(nothing)` when the REPL starts. Julia passes its REPL object, which Julienne does not have."
atreplinit(f::Function) = (push!(REPL_HOOKS, f); nothing)

function _start_repl()
    OPTIONS.interactive = true
    Core.eval(Main, :(using InteractiveUtils))
    foreach(hook -> invokelatest(hook, nothing), REPL_HOOKS)
end

_before_prompt() = foreach(invokelatest, PROMPT_HOOKS)

function _report_uncaught(exception, frames)
    flush(stdout)
    try
        invokelatest(display_error, stderr, exception, frames)
    catch failure
        println(stderr, "\nShowing an exception of type ", typeof(exception), " failed with ", typeof(failure), '.')
    end
    flush(stderr)
end

_error_text(exception::LoadError) = _error_text(exception.error)
_error_text(exception) = invokelatest(sprint, showerror, exception; context = :limit => true)

"""
    atexit(f)

Call `f()` when the program ends, or `f(code)` if it takes the exit code. The last to be registered runs first.
"""
atexit(f::Function) = (push!(EXIT_HOOKS, f); nothing)

function _finish_engine(code::Int = 0)
    while !isempty(EXIT_HOOKS)
        hook = pop!(EXIT_HOOKS)
        try
            hasmethod(hook, Tuple{Cint}) ? invokelatest(hook, code % Cint) : invokelatest(hook)
        catch exception
            _report_uncaught(exception, catch_backtrace())
        end
    end
    _finish_io()
    code
end

"""
    exit(code = 0)

End the program, after running the functions given to `atexit`.
"""
exit(code::Integer = 0) = Core._exit(_finish_engine(Int(code)))

"`disable_sigint(f)` calls `f()` and holds back `InterruptException` until it returns. A limit of the engine still ends it."
disable_sigint(f) = with_interrupts_held(f, true)

"`reenable_sigint(f)` calls `f()` with interrupts allowed, inside [`disable_sigint`](@ref)."
reenable_sigint(f) = with_interrupts_held(f, false)

function with_interrupts_held(f, holds::Bool)
    held = Core._hold_interrupts(true)
    try
        Core._hold_interrupts(holds)
        f()
    finally
        Core._hold_interrupts(held)
    end
end

"A command that starts another process of this engine."
julia_cmd() = Cmd([Core._system_executable()])

"The settings that packages look at, with the numbers that Julia uses for them. 0 is off, or the default."
@kwdef struct JLOptions
    isinteractive::Int8 = Base.isinteractive()
    color::Int8 = have_color === nothing ? 0 : have_color ? 1 : 2
    depwarn::Int8 = 0
    check_bounds::Int8 = 0
    code_coverage::Int8 = 0
    malloc_log::Int8 = 0
    can_inline::Int8 = 1
    opt_level::Int8 = 2
    fast_math::Int8 = 0
    nthreads::Int16 = 1
    startupfile::Int8 = 2
    use_compiled_modules::Int8 = 0
    warn_overwrite::Int8 = 0
    quiet::Int8 = 0
end
