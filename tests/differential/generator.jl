# Makes the Julia program of a seed, as a tree that the shrinker can cut.
# Programs end, since every loop is short and a function calls itself only with a falling depth.

include("grammar.jl")

"Text, with the parts that may be replaced marked by their kind."
mutable struct Node
    kind::Symbol
    pieces::Vector{Union{String,Node}}
end

struct Variable
    name::String
    kind::Symbol
end

Base.@kwdef mutable struct Writer
    state::UInt64
    theme::Theme
    variables::Vector{Variable} = Variable[]
    choices::Dict{Symbol,Node} = Dict{Symbol,Node}()
    names::Int = 0
    branches_left::Int = 0
    has_helper::Bool = false
    may_jump::Bool = false
    may_return::Bool = false
end

function roll!(w::Writer, sides::Int)
    w.state = w.state * 0x5851f42d4c957f2d + 0x14057b7ef767814f
    Int(w.state >> 33) % sides + 1
end
pick!(w::Writer, choices::Vector) = choices[roll!(w, length(choices))]

new_variable!(w::Writer, kind::Symbol) = Variable(string(kind, '_', w.names += 1), kind)
variables_of(w::Writer, kind::Symbol) = filter(variable -> variable.kind == kind, w.variables)
has_variable(w::Writer, kind::Symbol) = any(variable -> variable.kind == kind, w.variables)

is_possible(w::Writer, template::Template) =
    all(((sign, kind),) -> sign != '=' || has_variable(w, kind), template.holes) &&
    (w.has_helper || !startswith(template.texts[1], "g§"))

function template!(w::Writer, forms::Forms, kind::Symbol)
    haskey(forms, kind) || return nothing
    for _ in 1:40
        template = pick!(w, forms[kind])
        is_possible(w, template) && return template
    end
end

function expression!(w::Writer, kind::Symbol, depth::Int)
    if !haskey(w.theme.leaves, kind) || depth > 0 && w.branches_left > 0 && roll!(w, 3) > 1
        template = template!(w, w.theme.branches, kind)
        template === nothing || (w.branches_left -= 1; return filled!(w, kind, template, depth - 1))
    end
    has_variable(w, kind) && roll!(w, 4) > 1 && return Node(kind, [pick!(w, variables_of(w, kind)).name])
    filled!(w, kind, template!(w, w.theme.leaves, kind), 0)
end

function filled!(w::Writer, kind::Symbol, template::Template, depth::Int)
    made = [new_variable!(w, kind) for (sign, kind) in template.holes if sign == '+']
    node, count, declared = Node(kind, [template.texts[1]]), length(w.variables), 0
    for ((sign, kind), text) in zip(template.holes, @view template.texts[2:end])
        is_block = kind in (:block, :loop, :sealed)
        (is_block || sign == '*') && append!(w.variables, made)
        piece = sign == '+' ? made[declared += 1].name :
            sign == '@' ? made[1].name :
            sign == '=' ? pick!(w, variables_of(w, kind)).name :
            sign == '!' ? text_of(get!(() -> expression!(w, kind, 0), w.choices, kind)) :
            is_block ? block!(w, kind, depth) : expression!(w, kind, node.kind == :statement ? 2 : depth)
        push!(node.pieces, piece, text)
        resize!(w.variables, count)
    end
    node
end

function block!(w::Writer, form::Symbol, depth::Int, size::Int = roll!(w, 3))
    outer = (w.may_jump, w.may_return)
    form == :loop && (w.may_jump = true)
    form == :sealed && (w.may_jump = w.may_return = false)
    node = Node(:block, [statement!(w, depth)])
    while length(node.pieces) < size && w.branches_left > 0
        push!(node.pieces, statement!(w, depth))
    end
    w.may_jump, w.may_return = outer
    node
end

function statement!(w::Writer, depth::Int)
    choice = roll!(w, 24)
    w.branches_left -= 1
    choice <= 6 && depth > 0 && return filled!(w, :statement, template!(w, w.theme.branches, :compound), depth - 1)
    choice == 7 && w.may_jump && return filled!(w, :statement, template!(w, w.theme.branches, :jump), 0)
    choice == 8 && w.may_return && return filled!(w, :statement, EARLY_RETURN, 0)
    choice in 9:12 && !haskey(w.theme.branches, :body) && return definition!(w, pick!(w, w.theme.kinds))
    filled!(w, :statement, template!(w, w.theme.branches, :statement), 0)
end

const EARLY_RETURN = Template("«seldom» && return «int»")

function definition!(w::Writer, kind::Symbol)
    value = expression!(w, kind, 1)
    kind == :arrays && return value
    push!(w.variables, new_variable!(w, kind))
    Node(:statement, [last(w.variables).name, " = ", value])
end

# A theme with a `body` has one loop as its subject. Any other has statements until its size is used up.
function body!(w::Writer)
    theme = w.theme
    node = Node(:block, [definition!(w, kind) for kind in [theme.opening; pick!(w, theme.kinds)]])
    w.branches_left = theme.size
    haskey(theme.branches, :body) && push!(node.pieces, filled!(w, :statement, template!(w, theme.branches, :body), roll!(w, 3) ÷ 3))
    while w.branches_left > 0 && !haskey(theme.branches, :body)
        push!(node.pieces, statement!(w, 2))
    end
    # A value that is never observed whole is one that the optimiser may take apart.
    for variable in w.variables[2:end]
        is_observed = !(variable.kind in (:table, :gadget, :series)) && (variable.kind in (:int, :total) || roll!(w, 3) > 1)
        is_observed && push!(node.pieces, Node(:statement, ["note($(variable.name))"]))
    end
    node
end

"The program of a seed. Most are a function that the driver calls in each pass, and some are a loop at top level."
function program(seed::Int)
    w = Writer(state = (UInt64(seed) * 0x9e3779b97f4a7c15) ⊻ 0x2545f491, theme = THEMES[mod1(seed, end)], branches_left = 4)
    helper = filled!(w, :helper, template!(w, w.theme.leaves, :helper), 1)
    w.has_helper = occursin("g§", text_of(helper))
    change = expression!(w, :change, 0)
    push!(w.variables, Variable("small", :small), Variable("large", :int))
    w.may_return = roll!(w, 8) > 1
    body = body!(w)
    result = expression!(w, haskey(w.theme.branches, :result) ? :result : :int, 0)
    pieces = if w.may_return
        ["\nfunction f§(pass, small, large)\n", body, "\n", result, "\nend\nstart()\ndrive(Subject(f§, Expr(:block, ",
            isempty(text_of(change)) ? "" : ":($(text_of(change)))", ")))"]
    else
        ["\nstart()\nfor pass in 1:PASSES\nsmall, large = SMALL[pass % 11 + 1], LARGE[pass % 13 + 1]\ntry\n", body,
            "\ncatch exception; caught(exception)\nend\nend_pass(pass)\nend"]
    end
    Node(:program, [helper; pieces; "\nfinish(§)\n"])
end

function Base.print(io::IO, node::Node)
    for (index, piece) in enumerate(node.pieces)
        node.kind == :block && index > 1 && print(io, '\n')
        piece isa String ? write(io, piece) : print(io, piece)
    end
end

text_of(node::Node) = sprint(print, node)
source_of(node::Node, seed::Int) = replace(text_of(node), "§" => string(seed))
