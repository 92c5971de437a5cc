# Functions that make functions: composition, partial application and constants.
# Each is a callable struct, so that its type tells the compiler what it calls.

"""
    identity(x)

Return `x`.
"""
identity(x) = x

"""
    x |> f

Call `f(x)`, so that a chain of calls reads from left to right.
"""
|>(x, f) = f(x)

"""
    Returns(value)

A function that ignores its arguments and gives `value`.
"""
struct Returns{V} <: Function
    value::V
    Returns{V}(value) where {V} = new{V}(value)
    Returns(value) = new{Core.Typeof(value)}(value)
end
(constant::Returns)(args...; keywords...) = constant.value

"""
    ComposedFunction(outer, inner)

The result of `outer ∘ inner`.
"""
struct ComposedFunction{O,I} <: Function
    outer::O
    inner::I
    ComposedFunction{O,I}(outer, inner) where {O,I} = new{O,I}(outer, inner)
    ComposedFunction(outer, inner) = new{Core.Typeof(outer),Core.Typeof(inner)}(outer, inner)
end
(c::ComposedFunction)(x) = c.outer(c.inner(x))
(c::ComposedFunction)(args...; keywords...) = c.outer(c.inner(args...; keywords...))

"""
    f ∘ g

The function that applies `g` to its arguments and `f` to the result.
"""
∘(f, g) = ComposedFunction(f, g)
∘(f) = f
∘(f, g, others...) = ∘(f ∘ g, others...)

!(f::Function) = ComposedFunction(!, f)
!(f::ComposedFunction{typeof(!)}) = f.inner

"""
    Base.Fix1(f, x)

The function `y -> f(x, y)`.
"""
struct Fix1{F,T} <: Function
    f::F
    x::T
    Fix1(f, x) = new{Core.Typeof(f),Core.Typeof(x)}(f, x)
end
(partial::Fix1)(y) = partial.f(partial.x, y)

"""
    Base.Fix2(f, x)

The function `y -> f(y, x)`.
"""
struct Fix2{F,T} <: Function
    f::F
    x::T
    Fix2(f, x) = new{Core.Typeof(f),Core.Typeof(x)}(f, x)
end
(partial::Fix2)(y) = partial.f(y, partial.x)

==(x) = Fix2(==, x)
!=(x) = Fix2(!=, x)
<(x) = Fix2(<, x)
<=(x) = Fix2(<=, x)
>(x) = Fix2(>, x)
>=(x) = Fix2(>=, x)
isequal(x) = Fix2(isequal, x)
filter(f) = Fix1(filter, f)

struct Splat{F} <: Function
    f::F
    Splat(f) = new{Core.Typeof(f)}(f)
end
(spread::Splat)(args) = spread.f(args...)

"""
    splat(f)

The function that takes one collection and passes its elements to `f` as separate arguments.
"""
splat(f) = Splat(f)
