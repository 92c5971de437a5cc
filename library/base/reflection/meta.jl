# The module `Meta`: parsing source text, and small tools for working with syntax trees.
# The parser itself is in Rust; this gives it Julia's calling conventions and errors.

module Meta

using Base: isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator
using Core: ParseError

export quot, isexpr, isidentifier, isoperator, isunaryoperator, isbinaryoperator, ispostfixoperator, replace_sourceloc!,
    show_sexpr, @dump

"""
    Meta.quot(x)

An expression that quotes `x`, in which `\$` still interpolates.
"""
quot(x) = Expr(:quote, x)

shift_lines!(x, count::Int) = x
shift_lines!(x::LineNumberNode, count::Int) = LineNumberNode(x.line + count, x.file)
shift_lines!(x::Expr, count::Int) = (map!(argument -> shift_lines!(argument, count), x.args, x.args); x)

function parse_at(text::AbstractString, position::Integer, rule::Symbol, filename, lineno::Integer = 1)
    1 <= position <= ncodeunits(text) + 1 || throw(BoundsError(text, position))
    tree, offset = Core._parse(String(text), String(filename), Int(position) - 1, rule)
    (lineno == 1 ? tree : shift_lines!(tree, Int(lineno) - 1)), offset + 1
end

"""
    Meta.parse(text; raise = true)
    Meta.parse(text, start; greedy = true, raise = true)

Parse one expression. With `start`, also return the index after it. A syntax error throws a `ParseError`, or with
`raise = false` gives an `Expr(:error)`; text that stops too early gives an `Expr(:incomplete)`.
"""
function parse(text::AbstractString, start::Integer;
    filename = "none", greedy::Bool = true, raise::Bool = true, depwarn::Bool = true)
    tree, next = parse_at(text, start, greedy ? :statement : :atom, filename)
    raise && isexpr(tree, :error) && throw(tree.args[1])
    tree, next
end

function parse(text::AbstractString; filename = "none", raise::Bool = true, depwarn::Bool = true)
    tree, next = parse(text, 1; filename, raise)
    isexpr(tree, (:error, :incomplete)) && return tree
    if next <= ncodeunits(text) && parse_at(text, next, :statement, filename)[1] !== nothing
        message = "extra token after end of expression"
        return raise ? throw(ParseError(message)) : Expr(:error, message)
    end
    tree
end

"""
    Meta.parseatom(text, start)

Parse the smallest whole expression at `start`, and return it with the index after it.
"""
parseatom(text::AbstractString, start::Integer; filename = "none", lineno::Integer = 1) =
    parse_at(text, start, :atom, filename, lineno)

"""
    Meta.parseall(text; filename = "none")

Parse a whole file into an `Expr(:toplevel)`.
"""
parseall(text::AbstractString; filename = "none", lineno::Integer = 1) = parse_at(text, 1, :all, filename, lineno)[1]

"""
    Meta.lower(mod, x)

Expand and compile the top-level expression `x` without running it. The result is an `Expr(:thunk)` that `eval` accepts,
or an `Expr(:error)` that says what is wrong. Forms that need no compiling, such as `module` and `using`, are returned
as they are.
"""
function lower(mod::Module, x)
    is_final = !isa(x, Expr) ||
        x.head in (:toplevel, :module, :using, :import, :export, :public, :thunk, :error, :incomplete)
    is_final ? x : Core._lower(mod, x)
end

"""
    Meta.@lower [mod] expression

`Meta.lower` of the expression, by default in the current module.
"""
macro lower(mod, x)
    :(lower($(esc(mod)), $(QuoteNode(x))))
end
macro lower(x)
    :(lower($__module__, $(QuoteNode(x))))
end

"""
    Meta.replace_sourceloc!(location, x)

Make `location` the source position of every macro call in `x`.
"""
function replace_sourceloc!(location, x)
    isa(x, Expr) || return x
    x.head === :macrocall && (x.args[2] = location)
    foreach(argument -> replace_sourceloc!(location, argument), x.args)
    x
end

unescape(x) = isexpr(x, (:escape, Symbol("hygienic-scope"))) ? unescape(x.args[1]) : x

function unblock(x)
    isexpr(x, :block) || return x
    statements = filter(!Base.is_linenumber, x.args)
    length(statements) == 1 ? unblock(statements[1]) : x
end

"""
    Meta.show_sexpr([io], x)

Print a syntax tree as nested tuples of heads and arguments.
"""
show_sexpr(x) = show_sexpr(stdout, x)
show_sexpr(io::IO, x, indent::Int = 0) = show(io, x)
function show_sexpr(io::IO, x::QuoteNode, indent::Int = 0)
    print(io, "(:quote, #QuoteNode\n", " "^(indent + 2))
    show_sexpr(io, x.value, indent + 2)
    print(io, '\n', " "^indent, ')')
end
function show_sexpr(io::IO, x::Expr, indent::Int = 0)
    inner = x.head === :block ? indent + 2 : indent
    print(io, '(')
    show(io, x.head)
    for argument in x.args
        print(io, x.head === :block ? ",\n" * " "^inner : ", ")
        show_sexpr(io, argument, indent + 2)
    end
    print(io, isempty(x.args) ? ",)" : x.head === :block ? "\n" * " "^indent * ")" : ")")
end

"""
    Meta.@dump expression

Print every part of the syntax tree of `expression`.
"""
macro dump(x)
    :(dump($(QuoteNode(x)); maxdepth = typemax(Int)))
end

end

"Parse an entry as the REPL does: an `Expr(:toplevel)`, or the error in it, or `nothing` if it is blank."
function parse_input_line(text::AbstractString; filename = "none", depwarn::Bool = true)
    tree = Meta.parseall(text; filename)
    isempty(tree.args) ? nothing : isexpr(tree.args[end], (:error, :incomplete)) ? tree.args[end] : tree
end

"""
What an `Expr(:incomplete)` lacks the end of: `:string`, `:cmd`, `:char`, `:comment`, `:block` or `:other`. Otherwise
`:none`.
"""
function incomplete_tag(x)
    isexpr(x, :incomplete) || return :none
    reason = last(split(x.args[1].msg, " ── "))
    for (words, tag) in ("string literal" => :string, "cmd literal" => :cmd, "character literal" => :char,
        "comment" => :comment, "`end`" => :block)
        occursin(words, reason) && return tag
    end
    :other
end
