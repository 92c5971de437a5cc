# Answers to `?name`: a docstring, a word on a keyword, or a search of names.
# Docstrings come from `Base.Docs`; keywords have none, so theirs are here.

const INTRODUCTION = """
    Type an expression to see its value, which is then `ans`. End it with `;` to hide the value.

      ?name       the documentation of a function, type, macro or keyword
      ?"text"     the names that contain some text
      ;command    run a shell command
      Tab         complete a name, a field, a path or a symbol such as \\alpha
      Ctrl-R      search the history
      Ctrl-C      stop what is running
      Ctrl-D      leave"""

const KEYWORD_HELP = Dict{String,String}(
    "abstract" => "`abstract type Name <: Parent end` declares a type that has subtypes and no instances.",
    "baremodule" => "`baremodule Name ... end` is a module that does not start with `using Base`.",
    "begin" => "`begin ... end` groups statements, and has the value of the last. In an index, `begin` is the first index.",
    "break" => "`break` leaves the innermost loop.",
    "catch" => "`try ... catch e ... end` runs the second block if the first throws; `e` is the exception.",
    "const" => "`const name = value` declares a global that keeps its value, or in a mutable struct a field that does.",
    "continue" => "`continue` starts the next pass of the innermost loop.",
    "do" => "`f(args...) do x ... end` passes an anonymous function of `x` to `f`, as its first argument.",
    "else" => "`else` starts the branch of an `if` for when no condition held, or of a `try` for when nothing was thrown.",
    "elseif" => "`elseif condition` starts a branch of an `if` that is tried when those before it were not taken.",
    "end" => "`end` closes a block. In an index, it is the last index.",
    "export" => "`export a, b` lists the names that `using` this module makes visible.",
    "finally" => "`try ... finally ... end` runs the second block however the first is left.",
    "for" => "`for x in collection ... end` runs its body once for each element.",
    "function" => "`function name(arguments) ... end` adds a method to a function. The short form is `name(arguments) = value`.",
    "global" => "`global x` makes `x` mean the module's variable in this scope.",
    "if" => "`if condition ... elseif other ... else ... end` runs the first branch whose condition is `true`.",
    "import" => "`import A` makes the module `A` visible; `import A: f` also lets you add methods to `f`.",
    "let" => "`let x = 1, y = 2 ... end` runs its body in a new scope, with new variables.",
    "local" => "`local x` declares a new variable in this scope.",
    "macro" => "`macro name(expressions) ... end` defines `@name`, which rewrites code before it runs.",
    "module" => "`module Name ... end` makes a namespace with globals of its own.",
    "mutable" => "`mutable struct Name ... end` declares a type whose fields can be assigned.",
    "primitive" => "`primitive type Name bits end` declares a type whose values are a fixed number of bits.",
    "quote" => "`quote ... end` gives its contents as an `Expr` instead of running them. `\$x` inserts a value.",
    "return" => "`return value` leaves the function. Without it, a function gives the value of its last expression.",
    "struct" => "`struct Name; field::Type; end` declares a type whose fields never change.",
    "try" => "`try ... catch e ... finally ... end` handles the exceptions of its first block.",
    "using" => "`using A` makes the module `A` and its exported names visible; `using A: f` only `f`.",
    "where" => "`f(x::T) where {T<:Real}` names a type that varies, in a method or in a type.",
    "while" => "`while condition ... end` repeats its body as long as the condition is `true`.",
    "=" => "`x = value` binds a variable. With a call on the left, it defines a method.",
    "->" => "`x -> value` is an anonymous function.",
    "::" => "`x::T` asserts that a value has the type `T`, or declares the type of a variable, a field or an argument.",
    "&&" => "`a && b` evaluates `b` only if `a` is `true`.",
    "||" => "`a || b` evaluates `b` only if `a` is `false`.",
    "?" => "`condition ? a : b` is `a` if the condition is `true`, and otherwise `b`.",
    "..." => "`f(xs...)` passes each element as an argument. In a definition, it gathers the remaining arguments.",
    "." => "`x.name` reads a property. `f.(xs)` and `xs .+ ys` apply a function to each element.",
)

function help(query::AbstractString)
    isempty(query) && return println(INTRODUCTION)
    keyword = get(KEYWORD_HELP, first(split(query)), nothing)
    keyword === nothing || return println("  ", keyword)
    subject = Base.isoperator(query) ? Symbol(query) : Meta.parse(query)
    isa(subject, String) && return println(join(filter(contains(subject), visible_names(Main)), '\n'))
    if isa(subject, Symbol)
        spelling = typing_instructions(query)
        spelling === nothing || println('"', query, "\" can be typed by ", spelling, '\n')
    end
    display(Core.eval(Main, Expr(:macrocall, GlobalRef(Core, Symbol("@doc")), LineNumberNode(1, :none), subject)))
    if isa(subject, Symbol) && !isdefined(Main, subject)
        Base._call_tool("UncaughtErrors", "suggest", stdout, subject)
        println()
    end
end

function typing_instructions(text::AbstractString)
    isascii(text) && return nothing
    spellings = map(collect(text)) do character
        table = Iterators.flatten((latex_symbols, emoji_symbols))
        known = isascii(character) ? String[] : [name for (name, symbol) in table if symbol == string(character)]
        isempty(known) ? string(character) : argmin(name -> (length(name), name), known) * "<tab>"
    end
    join(spellings)
end
