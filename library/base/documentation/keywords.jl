# Docstrings for the words and signs of the syntax, which the REPL's help mode finds by name.
# The file only names things, so booting it does nothing.

"""
    function name(arguments; keywords) ... end

Define a method. Its result is the value of the last expression, or of a `return`.
"""
var"function"

"""
    return [value]

Leave the enclosing function, with `nothing` if no value is given.
"""
var"return"

"""
    if condition ... elseif condition ... else ... end

Evaluate the first branch whose condition is `true`, and give its value.
"""
var"if", var"elseif", var"else"

"""
    condition ? a : b

The short form of `if condition a else b end`.
"""
var"?"

"""
    a && b

`false` if `a` is false. Otherwise evaluate `b` and give its value.
"""
var"&&"

"""
    a || b

`true` if `a` is true. Otherwise evaluate `b` and give its value.
"""
var"||"

"""
    for x in collection ... end

Evaluate the body once for each element, with a new `x` each time.
"""
var"for"

"""
    while condition ... end

Evaluate the body again and again, as long as the condition is `true`.
"""
var"while"

"Leave the innermost loop."
var"break"

"Go on to the next pass of the innermost loop."
var"continue"

"""
    for outer x in collection ... end

Use an existing local variable as the loop's variable, so that it keeps its last value.
"""
var"outer"

"""
    begin ... end

Group expressions, without a new scope. In an index, `begin` is the first index.
"""
var"begin"

"Close a block. In an index, `end` is the last index."
var"end"

"""
    let x = value, ... ... end

Evaluate the body in a new scope, with new variables.
"""
var"let"

"""
    f(args...) do x ... end

Pass the block to `f` as a function, in front of the other arguments.
"""
var"do"

"""
    (x, y) -> body

An anonymous function.
"""
var"->"

"In a call, spread a collection over several arguments. In a definition, gather the remaining arguments into a tuple."
var"..."

"""
    x::T

In an expression, assert that `x` is a `T`. On an argument, a field or a variable, declare its type.
"""
var"::"

"""
    try ... catch exception ... else ... finally ... end

Handle the exceptions of a block. `else` runs if there was none, and `finally` runs however the block is left.
"""
var"try", var"catch", var"finally"

"""
    [mutable] struct Name{T} <: Supertype ... end

Declare a type with fields. They can be assigned after construction only if it is `mutable`.
"""
var"struct", var"mutable"

"In a constructor inside a `struct` block, make an instance from the values of its first fields."
var"new"

"""
    abstract type Name <: Supertype end

Declare a type that has no values of its own, only subtypes.
"""
var"abstract"

"""
    primitive type Name <: Supertype bits end

Declare a type whose values are a fixed number of plain bits.
"""
var"primitive"

"""
    Vector{T} where T <: Real

Make a type or a method apply for every value of a type variable within its bounds.
"""
var"where"

"""
    const name = value

Declare a global that keeps its value. In a `mutable struct`, declare a field that cannot be assigned.
"""
var"const"

"""
    global name

Make `name` mean the module's variable in this scope, also for assignment.
"""
var"global"

"""
    local name

Declare a new variable in this scope.
"""
var"local"

"""
    module Name ... end

Declare a namespace. A `baremodule` does not start with the names of `Base`.
"""
var"module", var"baremodule"

"""
    using Package
    using Package: name, ...

Load a module, and make its exported names, or the listed ones, visible here.
"""
var"using"

"""
    import Package [as Name]
    import Package: name [as other], ...

Load a module. The functions imported by name can be given methods here.
"""
var"import", var"as"

"""
    export name, ...

List the names that `using` this module makes visible.
"""
var"export"

"""
    public name, ...

Mark names as part of a module's interface without exporting them.
"""
var"public"

"""
    macro name(arguments) ... end

Define `@name`, which takes syntax trees and returns the tree to use in their place.
"""
var"macro"

"""
    quote ... end

The syntax tree of a block. `\$x` inside puts the value of `x` into the tree.
"""
var"quote"
