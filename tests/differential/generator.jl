# Writes the Julia program of a seed. Programs end, since loops are short and a function calls only earlier ones.
# Each statement has a line of its own, and blocks are indented, which is what the shrinker relies on.

include("grammar.jl")

struct Variable
    name::String
    kind::String
end

mutable struct Writer
    state::UInt64
    variables::Vector{Variable}
    names::Int
    # The functions that may be called, and how many more calls the current one may make.
    callable::Int
    calls_left::Int
    loops::Int
    may_jump::Bool
    may_return::Bool
end

function roll!(w::Writer, sides::Int)
    w.state = w.state * 0x5851f42d4c957f2d + 0x14057b7ef767814f
    Int(w.state >> 33) % sides + 1
end
pick!(w::Writer, choices) = choices[roll!(w, length(choices))]

function declare!(w::Writer, kind::AbstractString)
    push!(w.variables, Variable("$(kind)_$(w.names += 1)", kind))
    last(w.variables).name
end

variables_of(w::Writer, kind::AbstractString) = [variable.name for variable in w.variables if variable.kind == kind]
is_possible(w::Writer, template::String) =
    all(hole -> !isempty(variables_of(w, hole[1])), eachmatch(r"«=(\w+)»", template))

function template!(w::Writer, templates::Vector{String})
    while true
        template = pick!(w, templates)
        is_possible(w, template) && return template
    end
end

function expression!(w::Writer, kind::AbstractString, depth::Int)
    if kind == "call"
        (w.callable == 0 || w.calls_left == 0 || w.loops > 1) && return expression!(w, "int", depth)
        w.calls_left -= 1
        return filled!(w, "weigh(f$(roll!(w, w.callable))(«int», «union», «vector»))", depth)
    end
    depth > 0 && roll!(w, 4) > 1 && return filled!(w, template!(w, EXPRESSIONS[kind]), depth - 1)
    names = variables_of(w, kind)
    isempty(names) || roll!(w, 5) == 1 ? pick!(w, LEAVES[kind]) : pick!(w, names)
end

# A new variable is visible in the blocks of its template, or in an expression that stands before `for` or after `->` or `;`.
function filled!(w::Writer, template::String, depth::Int, indent::String = "")
    count, pieces = length(w.variables), split(template, ('«', '»'))
    made, text = Variable[], IOBuffer()
    for hole in pieces[2:2:end]
        startswith(hole, '+') && (declare!(w, hole[2:end]); push!(made, pop!(w.variables)))
    end
    for (index, piece) in enumerate(pieces)
        isodd(index) && (print(text, replace(piece, "\n" => "\n" * indent)); continue)
        is_inside = piece in ("block", "loop", "sealed") || startswith(pieces[index + 1], " for") || endswith(pieces[index - 1], r"(->|= 2;| if) ")
        is_inside && append!(w.variables, made)
        print(text, startswith(piece, '+') ? made[1].name :
            startswith(piece, '=') ? pick!(w, variables_of(w, piece[2:end])) :
            piece in ("block", "loop", "sealed") ? lstrip_indent(block!(w, piece, depth, indent * "    "), indent) :
            expression!(w, piece, isempty(indent) ? depth : 2))
        resize!(w.variables, count)
    end
    String(take!(text))
end

lstrip_indent(text::String, indent::String) = text[(length(indent) + 1):end]

function block!(w::Writer, form::AbstractString, depth::Int, indent::String, size::Int = roll!(w, 4))
    outer = (w.loops, w.may_jump, w.may_return)
    form == "block" || (w.loops += 1)
    form == "loop" && (w.may_jump = true)
    form == "sealed" && (w.may_jump = w.may_return = false)
    lines = [indent * statement!(w, depth, indent) for _ in 1:size]
    w.loops, w.may_jump, w.may_return = outer
    join(lines, '\n')
end

function statement!(w::Writer, depth::Int, indent::String)
    choice = roll!(w, 20)
    choice <= 5 && depth > 0 && return filled!(w, template!(w, COMPOUND_STATEMENTS), depth - 1, indent)
    choice == 6 && w.may_jump && return filled!(w, pick!(w, JUMPS), 0, indent)
    choice == 7 && w.may_return && return filled!(w, "«bool» && rarely(5) && return «any»", 0, indent)
    choice <= 11 && return definition!(w, pick!(w, VARIABLE_KINDS))
    filled!(w, template!(w, choice <= 14 ? KERNELS : STATEMENTS), 0, indent)
end

function definition!(w::Writer, kind::String)
    value = expression!(w, kind, 2)
    "$(declare!(w, kind)) = $value"
end

function function!(w::Writer, number::Int)
    empty!(w.variables)
    w.callable, w.calls_left = number - 1, 2
    arguments = join([declare!(w, kind) for kind in ("int", "union", "vector")], ", ")
    start = join(["    " * definition!(w, pick!(w, VARIABLE_KINDS)) for _ in 1:3], '\n')
    body = block!(w, "block", 3, "    ", 2 + roll!(w, 5))
    # Values that are never observed are the ones that the optimiser may keep off the heap.
    results = ["note($(variable.name))" for variable in w.variables if variable.kind != "table" && roll!(w, 3) == 1]
    "function f$number($arguments)\n$start\n$body\n$(join("    " .* results .* "\n"))    $(expression!(w, "int", 2))\nend\n"
end

"The text of a module that prints one line for each of its functions, after calling it `passes` times."
function program(seed::Int; passes::Int = parse(Int, get(ENV, "PASSES", "120")))
    w = Writer(UInt64(seed) * 0x9e3779b97f4a7c15 + 1, Variable[], 0, 0, 0, 0, false, true)
    functions = join([function!(w, number) for number in 1:3], '\n')
    """
    module Seed$seed
    include($(repr(joinpath(@__DIR__, "prelude.jl"))))

    $functions
    for f in (f1, f2, f3)
        for pass in 1:$passes
            pass == $(passes * 3 ÷ 4) && f === f$(roll!(w, 4) % 3 + 1) && @eval scale(n) = n - 5
            observe(f, INTEGERS[mod1(pass, end)], MIXTURE[mod1(pass ÷ 9, end)], [pass, 2, -3])
        end
        disturb_kept()
        println("$seed ", nameof(f), ' ', DIGEST[])
    end
    end
    """
end
