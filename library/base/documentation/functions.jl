# Docstrings for the builtins, the standard modules, and the generic functions whose methods are spread over many areas.
# The file only names things, so booting it does nothing.

"The module of the builtin types and functions."
Core

"The module of the library that every program can use without importing it."
Base

"The module in which a program or the REPL runs."
Main

"Controls over the garbage collector: `GC.gc`, `GC.enable` and `GC.@preserve`."
GC

"Parsing source text, and tools for syntax trees."
Meta

"The frames of a stack trace."
StackTraces

"""
    x === y

Whether no program could tell `x` and `y` apart: the same mutable object, or immutable values with identical contents.
"""
(===), (≡)

"Another name for `!==`."
(≢)

"Another name for `in`."
(∈)

"Another name for `intersect`."
(∩)

"Another name for `union`."
(∪)

"Another name for `issubset`."
(⊆)

"""
    A <: B

Whether every value of the type `A` is also a `B`.
"""
(<:)

"""
    start:stop
    start:step:stop

A range. As an index, `:` alone selects a whole dimension.
"""
(:)

"""
    x isa T

Whether `x` is a value of the type `T`.
"""
isa

"""
    typeof(x)

The concrete type of `x`.
"""
typeof

"""
    typeassert(x, T)

Return `x` if it is a `T`, and throw a `TypeError` otherwise. `x::T` calls it.
"""
typeassert

"""
    tuple(xs...)

The tuple of the arguments.
"""
tuple

"""
    throw(exception)

Leave the running code, for the nearest `catch`.
"""
throw

"""
    getfield(x, name or position)

Read a field, bypassing `getproperty`.
"""
getfield

"""
    setfield!(x, name or position, value)

Write a field of a mutable object, bypassing `setproperty!`. The value is not converted.
"""
setfield!

"""
    nfields(x)

The number of fields of the value `x`.
"""
nfields

"""
    fieldtype(T, name or position)

The declared type of a field.
"""
fieldtype

"""
    isdefined(mod, name)
    isdefined(x, name or position)

Whether a global, or a field, has a value.
"""
isdefined

"""
    getglobal(mod, name)

Read a global variable of a module.
"""
getglobal

"""
    setglobal!(mod, name, value)

Assign a global variable of a module.
"""
setglobal!

"""
    applicable(f, args...)

Whether `f` has a method for these arguments.
"""
applicable

"""
    invoke(f, types, args...)

Call the method of `f` that arguments of the tuple type `types` would select.
"""
invoke

"""
    eval(expression)

Evaluate a syntax tree at the top level of the module that this `eval` belongs to.
"""
eval

"""
    iterate(collection, [state])

The next element with the state after it, or `nothing` at the end. A `for` loop calls it.
"""
iterate

"""
    length(collection)

The number of elements.
"""
length

"""
    firstindex(collection, [d])

The first index, overall or along dimension `d`. `begin` in an index stands for it.
"""
firstindex

"""
    lastindex(collection, [d])

The last index, overall or along dimension `d`. `end` in an index stands for it.
"""
lastindex

"""
    pointer(array or string, [index])

The address of an element. It is valid only while the object is kept alive with `GC.@preserve`.
"""
pointer

"""
    show([io], x)
    show(io, mime, x)

Write `x` as it could be typed, or in a media type. The REPL shows values as `"text/plain"`.
"""
show

"The negation of `ismutable`."
isimmutable

"""
`MIME"text/html"` is the type of `MIME("text/html")`.
"""
var"@MIME_str"

"A hint for a loop optimiser that Julienne does not have. The definition is left as it is."
var"@polly"
