# The smallest generic functions, each a thin name for a builtin.
# Macros use them while the rest of `Base` is still being read.

"""
    !x

Logical negation.
"""
!(x::Bool) = not_int(x)

"""
    x !== y

Whether a program could tell `x` and `y` apart; the negation of `===`.
"""
!==(x, y) = not_int(x === y)
const ≢ = !==
const ≡ = ===

"""
    A >: B

Whether `B` is a subtype of `A`.
"""
(>:)(a, b) = b <: a

"""
    identity(x)

Return `x`.
"""
identity(x) = x

"""
    isnothing(x)

Whether `x === nothing`.
"""
isnothing(x) = x === nothing

"""
    ifelse(condition, x, y)

`x` if `condition` holds and `y` otherwise. Unlike `?:`, both are evaluated.
"""
ifelse(condition::Bool, x, y) = Core.ifelse(condition, x, y)

"""
    sizeof(x)

The number of bytes that a value or a type occupies.
"""
sizeof(x) = Core.sizeof(x)

"""
    objectid(x)

A hash of the identity of `x`: values that are `===` have the same one.
"""
objectid(x) = _objectid(x)

"""
    invokelatest(f, args...; keywords...)

Call `f` with every method defined so far, even those newer than the running function.
"""
function invokelatest end
invokelatest(f, args...) = _call_latest(f, args...)
using Core: kwcall
(::typeof(kwcall))(keywords::NamedTuple, ::typeof(invokelatest), f, args...) =
    _call_latest(kwcall, keywords, f, args...)

"""
    esc(expression)

Exempt `expression` from macro hygiene, so that its names mean what they do where the macro is called.
"""
esc(expression) = _expr(:escape, expression)

"""
    gensym([tag])

A symbol that differs from every other name.
"""
gensym() = _gensym("")
gensym(tag::String) = _gensym(tag)
gensym(tag::Symbol) = _gensym(_symbol_string(tag))

_name_text(part::String) = part
_name_text(part::Symbol) = _symbol_string(part)
_name_text(first, rest...) = _string_concat(_name_text(first), _name_text(rest...))
Symbol(first::Union{Symbol,String}, rest::Union{Symbol,String}...) = _symbol(_name_text(first, rest...))
Symbol(parts...) = _symbol(String(string(parts...)))

isexpr(x, head::Symbol) = isa(x, Expr) && getfield(x, :head) === head
isexpr(x, heads) = isa(x, Expr) && in(getfield(x, :head), heads)
isexpr(x, heads, count::Int) = isexpr(x, heads) && arraylen(getfield(x, :args)) === count

inferencebarrier(x) = x

"Make the compiler compute the values even though nothing uses them."
donotdelete() = nothing
function donotdelete(value, others...)
    Core._keep_alive(value)
    donotdelete(others...)
end
