# `Base.Cartesian`: macros that write out code for a number of dimensions known when they expand.
# A template `d -> body` is expanded for each `d`, and within it a name `x_d` becomes `x_1`, `x_2` and so on.

"Macros that generate nested loops and indexed names for any number of dimensions."
module Cartesian

using Base: isexpr

export @nloops, @nref, @ncall, @nexprs, @nextract, @nall, @nany, @ntuple, @nif

inlineanonymous(name::Symbol, d::Int) = Symbol(name, "_", string(d))
function inlineanonymous(template::Expr, d::Int)
    isexpr(template, :->) || throw(ArgumentError("not an anonymous function"))
    template.args[1] isa Symbol || throw(ArgumentError("not a single-argument anonymous function"))
    body = template.args[2]
    statements = isexpr(body, :block) ? filter(x -> !(x isa LineNumberNode), body.args) : Any[body]
    _substitute(length(statements) == 1 ? statements[1] : body, template.args[1], d)
end

_substitute(x, variable::Symbol, d::Int) = x
function _substitute(name::Symbol, variable::Symbol, d::Int)
    name === variable && return d
    text, suffix = String(name), string('_', variable)
    endswith(text, suffix) && length(text) > length(suffix) ? Symbol(_substitute(Symbol(chopsuffix(text, suffix)), variable, d), '_', d) : name
end
function _substitute(x::Expr, variable::Symbol, d::Int)
    args = Any[_substitute(part, variable, d) for part in x.args]
    if x.head === :curly && length(args) == 2 && args[1] isa Symbol && endswith(String(args[1]), '_') && args[2] isa Int
        return Symbol(args[1], args[2])
    elseif x.head === :call && length(args) == 3 && args[2] isa Int && args[3] isa Int && args[1] in (:+, :-, :*, :<, :<=, :>, :>=, :(==))
        return getglobal(Base, args[1])(args[2], args[3])
    elseif x.head === :if && args[1] isa Bool
        return args[1] ? args[2] : get(args, 3, nothing)
    end
    Expr(x.head, args...)
end

_each(template, n::Int) = Any[inlineanonymous(template, d) for d in 1:n]

"""
    @nloops N name ranges [before [after]] body

`N` nested loops over the variables `name_1` (innermost) to `name_N`. `ranges` is an array, for its axes, or a template.
"""
macro nloops(n::Int, name::Symbol, ranges, parts...)
    1 <= length(parts) <= 3 || throw(ArgumentError("number of arguments must be 1 ≤ length(args) ≤ 3, got $(length(parts))"))
    loop = parts[end]
    for d in 1:n
        range = ranges isa Symbol ? :($axes($ranges, $d)) : inlineanonymous(ranges, d)
        before, after = (length(parts) > k ? inlineanonymous(parts[k], d) : nothing for k in 1:2)
        loop = Expr(:for, Expr(:(=), inlineanonymous(name, d), range), Expr(:block, before, loop, after))
    end
    esc(loop)
end

"`@nref 2 A i` is `A[i_1, i_2]`."
macro nref(n::Int, array, index)
    esc(Expr(:ref, array, _each(index, n)...))
end

"`@ncall 2 f a b` is `f(a, b_1, b_2)`."
macro ncall(n::Int, f, arguments...)
    esc(Expr(:call, f, arguments[1:end-1]..., _each(arguments[end], n)...))
end

"`@nexprs 2 d -> x_d = d` is `x_1 = 1; x_2 = 2`."
macro nexprs(n::Int, template::Expr)
    esc(Expr(:block, _each(template, n)...))
end

"`@nextract 2 x y` is `x_1 = y[1]; x_2 = y[2]`. The source may also be a template."
macro nextract(n::Int, name::Symbol, source)
    value(d) = source isa Symbol ? Expr(:ref, source, d) : inlineanonymous(source, d)
    esc(Expr(:block, Any[Expr(:(=), inlineanonymous(name, d), value(d)) for d in 1:n]...))
end

"`@nall 2 d -> i_d > 1` is `i_1 > 1 && i_2 > 1`."
macro nall(n::Int, template::Expr)
    esc(n == 0 ? true : foldr((a, b) -> Expr(:&&, a, b), _each(template, n)))
end

"`@nany 2 d -> i_d > 1` is `i_1 > 1 || i_2 > 1`."
macro nany(n::Int, template::Expr)
    esc(n == 0 ? false : foldr((a, b) -> Expr(:||, a, b), _each(template, n)))
end

"`@ntuple 2 i` is `(i_1, i_2)`."
macro ntuple(n::Int, template)
    esc(Expr(:tuple, _each(template, n)...))
end

"`@nif N condition action [otherwise]` is a chain of `N - 1` tests and a final `else`, each made from a template."
macro nif(n::Int, condition, action, otherwise = action)
    chain = inlineanonymous(otherwise, n)
    for d in n-1:-1:1
        chain = Expr(:if, inlineanonymous(condition, d), inlineanonymous(action, d), chain)
    end
    esc(chain)
end

end

using .Cartesian
