# Macros that annotate code for the compiler without changing what it computes.
# They are written with builtins alone because the first methods of `Base` use them.

_argument(x::Expr, i::Int) = arrayref(getfield(x, :args), i)
_argument_count(x::Expr) = arraylen(getfield(x, :args))

function _is_signature(x)
    isexpr(x, :call) && return true
    (isexpr(x, :where) || isexpr(x, :(::))) && _is_signature(_argument(x, 1))
end

is_short_function_def(x) = isexpr(x, :(=)) && _is_signature(_argument(x, 1))
is_function_def(x) = isexpr(x, :function) || isexpr(x, :->) || is_short_function_def(x)

# Marks the body of the definition in `x`, looking through other macros. Anything else, such as a call, is left alone.
function pushmeta!(x, tag::Symbol)
    if is_function_def(x) && _argument_count(x) === 2
        body = _argument(x, 2)
        if isexpr(body, :block)
            statements = getfield(body, :args)
            _grow_begin(statements, 1)
            arrayset(statements, _expr(:meta, tag), 1)
        else
            arrayset(getfield(x, :args), _expr(:block, _expr(:meta, tag), body), 2)
        end
    elseif isexpr(x, :macrocall) || isexpr(x, :escape) || isexpr(x, :global) || isexpr(x, :local)
        pushmeta!(_argument(x, _argument_count(x)), tag)
    end
    x
end

"""
    @inline definition

Ask the compiler to copy a method into its callers. With no argument, it applies to the enclosing method.
"""
macro inline(x)
    esc(pushmeta!(x, :inline))
end
macro inline()
    _expr(:meta, :inline)
end

"""
    @noinline definition

Ask the compiler to keep a method out of its callers. With no argument, it applies to the enclosing method.
"""
macro noinline(x)
    esc(pushmeta!(x, :noinline))
end
macro noinline()
    _expr(:meta, :noinline)
end

"""
    Base.@propagate_inbounds definition

Inline a method, and let `@inbounds` at its caller reach the calls that it makes.
"""
macro propagate_inbounds(x)
    esc(pushmeta!(pushmeta!(x, :inline), :propagate_inbounds))
end

macro _inline_meta()
    _expr(:meta, :inline)
end
macro _noinline_meta()
    _expr(:meta, :noinline)
end
macro _propagate_inbounds_meta()
    _expr(:block, _expr(:meta, :inline), _expr(:meta, :propagate_inbounds))
end

"""
    @inbounds expression

Promise that every index in `expression` is in range, so that compiled code may omit the checks.
"""
macro inbounds(x)
    _expr(:block, _expr(:inbounds, true), _expr(:local, _expr(:(=), :val, esc(x))), _expr(:inbounds, :pop), :val)
end

"""
    @boundscheck block

Mark `block` as a range check, which `@inbounds` at the caller may remove.
"""
macro boundscheck(x)
    _expr(:if, _expr(:boundscheck), esc(x))
end

"""
    @simd for ... end

Allow the passes of a loop to be reordered, which may change the rounding of a floating-point reduction.
"""
macro simd(loop)
    esc(_simd_loop(loop))
end
macro simd(option, loop)
    option === :ivdep || throw(SimdError("Only ivdep is valid as the first argument to @simd"))
    esc(_simd_loop(loop))
end

struct SimdError <: Exception
    msg::String
end

function _simd_loop(loop)
    isexpr(loop, :for) || throw(SimdError("for loop expected"))
    isexpr(_argument(loop, 1), :(=)) || throw(SimdError("simd range must use = or in"))
    body = _expr(:block, _argument(loop, 2), _expr(:call, GlobalRef(Core, :_simd_loop)))
    _expr(:for, _argument(loop, 1), body)
end

"""
    @nospecialize argument

A hint that a method need not be compiled for each type of `argument`. Julienne makes that choice itself.
"""
macro nospecialize(x)
    esc(isexpr(x, :(=)) ? _expr(:kw, _argument(x, 1), _argument(x, 2)) : x)
end
macro nospecialize(names...)
    nothing
end

"""
    @specialize

Undo `@nospecialize`.
"""
macro specialize(x)
    esc(isexpr(x, :(=)) ? _expr(:kw, _argument(x, 1), _argument(x, 2)) : x)
end
macro specialize(names...)
    nothing
end

# These hints steer Julia's own optimiser. They never change results, so the definition passes through.
macro polly(x)
    esc(x)
end
macro nospecializeinfer(x)
    esc(x)
end
macro constprop(setting, x)
    esc(x)
end
macro constprop(setting)
    nothing
end

"""
    Base.@assume_effects settings... definition

With `:foldable` or `:total` among the settings, promise that a method has no effects, always ends, and gives the same
result for the same arguments. The compiler may then run it on constants. Other settings are accepted and unused.
"""
macro assume_effects(settings...)
    last = getfield(settings, nfields(settings))
    isa(last, QuoteNode) && return nothing
    esc(_allows_folding(settings...) ? pushmeta!(last, :foldable) : last)
end

_allows_folding() = false
_allows_folding(setting, rest...) =
    setting === QuoteNode(:foldable) || setting === QuoteNode(:total) || _allows_folding(rest...)

macro pure(x)
    esc(pushmeta!(x, :foldable))
end
