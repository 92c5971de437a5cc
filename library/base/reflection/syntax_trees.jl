# Comparing, copying and expanding syntax trees.
# These are the operations that macro authors use on an `Expr` as a whole.

==(a::Expr, b::Expr) = a.head === b.head && isequal(a.args, b.args)
==(a::QuoteNode, b::QuoteNode) = isequal(a.value, b.value)
hash(x::Expr, h::UInt) = hash(x.args, hash(x.head, h + 0x51c3a7e90d2b6f48))
hash(x::QuoteNode, h::UInt) = hash(x.value, h + 0x2f96d0b47ac81e35)

function copy(x::Expr)
    result = Expr(x.head)
    result.args = Any[isa(argument, Expr) ? copy(argument) : argument for argument in x.args]
    result
end

"""
    macroexpand(mod, x; recursive = true)

The expression `x` with its macro calls expanded as they would be in `mod`.
"""
macroexpand(mod::Module, x; recursive::Bool = true) = Core._macroexpand(mod, x, recursive)

"""
    @macroexpand [mod] expression

The expression with all its macro calls expanded.
"""
macro macroexpand(x)
    :(macroexpand($__module__, $(QuoteNode(x))))
end
macro macroexpand(mod, x)
    :(macroexpand($(esc(mod)), $(QuoteNode(x))))
end

"""
    @macroexpand1 expression

The expression with its macro calls expanded once, leaving those that the expansions contain.
"""
macro macroexpand1(x)
    :(macroexpand($__module__, $(QuoteNode(x)); recursive = false))
end

is_linenumber(x) = isa(x, LineNumberNode) || isexpr(x, :line)

"""
    Base.remove_linenums!(x)

Delete the line numbers from the blocks in `x`, and return `x`.
"""
remove_linenums!(x) = x
function remove_linenums!(x::Expr)
    (x.head === :block || x.head === :quote) && filter!(!is_linenumber, x.args)
    foreach(remove_linenums!, x.args)
    x
end

"""
    @show expressions...

Print each expression with its value, and return the last value.
"""
macro show(expressions...)
    block = Expr(:block)
    for x in expressions
        push!(block.args, :(local value = _show_result($(sprint(show_unquoted, x)), $(esc(x)))))
    end
    push!(block.args, isempty(expressions) ? nothing : :value)
    block
end

function _show_result(label::String, value)
    println(label, " = ", repr(value))
    value
end
