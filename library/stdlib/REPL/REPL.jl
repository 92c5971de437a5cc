# The evaluating half of the REPL: what an entry means, and how its value or error is shown.
# The `julienne` command edits the lines, and calls `start`, `respond`, `menu` and `run_due_tasks`.

"The read-evaluate-print loop."
module REPL

using Base: isexpr
using Base.Docs: fielddoc

include("help.jl")
include("shell.jl")
include("symbols.jl")
include("completions.jl")

"Shows values on the standard output, cut to the size of the terminal."
struct REPLDisplay <: AbstractDisplay end

function Base.display(::REPLDisplay, mime::MIME"text/plain", x)
    show(IOContext(stdout, :limit => true, :module => Main), mime, x)
    println()
end
Base.display(device::REPLDisplay, x) = display(device, MIME"text/plain"(), x)

"Functions that are applied in turn to each expression before it is evaluated."
const ast_transforms = Any[]

const entry_count = Ref(0)

function start()
    pushdisplay(REPLDisplay())
    reporting_errors(Base._start_repl)
end

"Mark a top-level expression so that its loops assign to existing globals, as they do at the prompt."
function softscope(x)
    isexpr(x, :toplevel) && return Expr(:toplevel, map(softscope, x.args)...)
    is_declaration = isexpr(x, (:meta, :import, :using, :export, :public, :module, :error, :incomplete)) ||
                     isexpr(x, :global) && all(name -> isa(name, Symbol), x.args)
    isa(x, Expr) && !is_declaration ? Expr(:block, Expr(:softscope, true), x) : x
end

# Remembers a value for the user under `name`, unless they have taken that name for a constant.
function remember(name::Symbol, value)
    isconst(Main, name) || Core.eval(Main, Expr(:(=), name, QuoteNode(value)))
end

function reporting_errors(action)
    try
        action()
    catch
        stack = current_exceptions()
        flush(stdout)
        isa(stack[end].exception, InterruptException) && println()
        try
            remember(:err, stack)
            invokelatest(Base.display_error, stderr, stack)
        catch failure
            println(stderr, "\nA ", typeof(failure), " was thrown while showing an error.")
        end
    end
    flush(stdout)
    flush(stderr)
    nothing
end

# Whether the last thing in `text`, apart from comments, is a semicolon. The parser knows what is a comment.
function ends_with_semicolon(text::String)
    at = findlast(';', text)
    while at !== nothing
        rest = text[at+1:end]
        if isempty(Meta.parseall(rest).args)
            # A semicolon in a comment or a string could be replaced by anything.
            whole = Meta.parseall(text[1:prevind(text, at)] * ")" * rest)
            !isempty(whole.args) && isexpr(whole.args[end], :error) && return true
        end
        at = findprev(';', text, prevind(text, at))
    end
    false
end

function evaluate(text::String)
    filename = "REPL[$(entry_count[] += 1)]"
    Base.TYPED_SOURCES[filename] = text
    tree = Meta.parseall(text; filename)
    isempty(tree.args) && return
    # Nothing runs of an entry that has a syntax error.
    isexpr(tree.args[end], (:error, :incomplete)) && return report_syntax_error(tree.args[end].args[1])
    for transform in ast_transforms
        tree = invokelatest(transform, tree)
    end
    value = Core.eval(Main, softscope(tree))
    remember(:ans, value)
    value === nothing || ends_with_semicolon(text) || invokelatest(display, value)
end

report_syntax_error(exception) = Base.display_error(stderr, exception)

"Act on one entry: code, a question after `?`, or a shell command after `;`."
function respond(text::String)
    reporting_errors(Base._before_prompt)
    reporting_errors() do
        if startswith(text, '?')
            help(strip(text[2:end]))
        elseif startswith(text, ';')
            run_shell(text[2:end])
        elseif startswith(text, ']')
            println(stderr, "Julienne has no package manager. It loads packages from `LOAD_PATH` and from `--project`.")
        else
            evaluate(text)
        end
    end
    run_due_tasks()
end

"How long the prompt may wait before a task that an entry left running can go on."
function seconds_until_a_task_is_due()
    isempty(Base.SCHEDULER.runnable) || return 0.0
    isempty(Base.SCHEDULER.timers) ? Inf : max(Base.SCHEDULER.timers[end].deadline - Base.clock_seconds(), 0.0)
end

# The time for which tasks may run before the keyboard is read again.
const TURN = 0.02

function run_due_tasks()
    stop = Base.clock_seconds() + TURN
    reporting_errors() do
        while seconds_until_a_task_is_due() == 0 && Base.clock_seconds() < stop
            yield()
        end
    end
end

function is_incomplete(text::String)
    statements = Meta.parseall(text).args
    !startswith(text, ('?', ';')) && !isempty(statements) && isexpr(statements[end], :incomplete)
end

"The loop without line editing. It prompts only if the input is a terminal."
function run_plainly()
    prompts, entry = isa(stdin, Base.TTY), ""
    while true
        prompts && isempty(entry) && (print("julia> "); flush(stdout))
        eof(stdin) && break
        entry *= readline(stdin; keep = true)
        is_incomplete(entry) && !eof(stdin) && continue
        respond(entry)
        entry = ""
    end
    prompts && println()
    nothing
end

end
