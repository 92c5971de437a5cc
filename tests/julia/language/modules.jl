const STARTED = Symbol[]

module Outer
export visible
visible() = :visible
hidden() = :hidden
module Inner
using ..Outer: hidden
import ...Outer.visible as renamed
__init__() = push!(parentmodule(parentmodule(Inner)).STARTED, isdefined(parentmodule(Inner), :last) ? :inner : :early)
end
__init__() = push!(parentmodule(Outer).STARTED, :outer)
const last = 1
end

using .Outer
@assert visible() === :visible && !@isdefined(hidden)
@assert Outer.Inner.hidden() === :hidden && Outer.Inner.renamed() === :visible
@assert STARTED == [:inner, :outer]
@assert Outer.eval(:(@__MODULE__)) === Outer

baremodule Bare end
@assert !isdefined(Bare, :+) && !isdefined(Bare, :eval)

failure(text) = try include_string(@__MODULE__, text, "file") catch exception exception end
@assert failure("1\nerror(\"second\")") == LoadError("file", 2, ErrorException("second"))
@assert failure("module Broken; __init__() = error(\"no\"); end").error == InitError(:Broken, ErrorException("no"))
@assert failure("using .Outer.hidden").error.msg == "invalid using path: \"hidden\" does not name a module"
