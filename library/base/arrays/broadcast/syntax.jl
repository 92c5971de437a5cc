# The syntax around broadcasting: the target of `.=`, a dotted operator as a value, and `@.`.
# The dots themselves are handled in lowering.

@propagate_inbounds dotview(collection, I...) = Base.maybeview(collection, I...)

"""
    BroadcastFunction(f)

The function that broadcasts `f` over its arguments. A dotted operator that stands alone, such as `.+`, is one.
"""
struct BroadcastFunction{F} <: Function
    f::F
    BroadcastFunction(f) = new{Core.Typeof(f)}(f)
end

@inline (dotted::BroadcastFunction)(args...; keywords...) = materialize(broadcasted_kwsyntax(dotted.f, args...; keywords...))
show(io::IO, dotted::BroadcastFunction) = (print(io, BroadcastFunction, '('); show(io, dotted.f); print(io, ')'))
show(io::IO, ::MIME"text/plain", dotted::BroadcastFunction) = show(io, dotted)
Base.print(io::IO, dotted::BroadcastFunction) = show(io, dotted)

_is_dotted(name::Symbol) = name !== :.. && startswith(String(name), '.')
_with_dot(name::Symbol) = _is_dotted(name) ? name : Symbol(".", name)

# A loop variable or a `let` binding is assigned as usual.
function _dot_bindings(x)
    isexpr(x, :block) && return Expr(:block, Any[_dot_bindings(part) for part in x.args]...)
    isexpr(x, :(=)) ? Expr(:(=), x.args[1], __dot__(x.args[2])) : x
end

__dot__(x) = x
function __dot__(x::Expr)
    head = x.head
    head === :$ && return x.args[1]
    head === :quote && return x
    (head === :let || head === :for) && return Expr(head, _dot_bindings(x.args[1]), __dot__(x.args[2]))
    if (head === :function || head === :macro || Base.is_short_function_def(x)) && length(x.args) == 2
        return Expr(head, x.args[1], __dot__(x.args[2]))
    end
    args = Any[__dot__(part) for part in x.args]
    if head === :call
        f = x.args[1]
        # A function that another macro has put here, rather than a name, is left alone.
        f isa Union{Symbol,Expr} && !isexpr(f, :$) || return Expr(:call, args...)
        f isa Symbol && Base.isoperator(f) || return Expr(:., args[1], Expr(:tuple, args[2:end]...))
        f === :(:) || f === :.. || (args[1] = _with_dot(f))
    elseif head === :comparison
        for i in 2:2:length(args)
            args[i] isa Symbol && (args[i] = _with_dot(args[i]))
        end
    elseif head === :<: || head === :>:
        return Expr(:call, _with_dot(head), args...)
    elseif head === :&& || head === :|| || endswith(String(head), '=')
        head = _with_dot(head)
    end
    Expr(head, args...)
end

"""
    @. expression

Put a dot on every call, operator and assignment in `expression`. A call written `\$f(x)` stays as it is.
"""
macro __dot__(x)
    esc(__dot__(x))
end
