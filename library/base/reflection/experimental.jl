# `Base.Experimental`: error hints that packages register, and compiler settings that they state.
# The settings tune Julia's own optimiser and never change results, so they are accepted and have no effect.

module Experimental

const HINTS = Pair{Type,Any}[]

"""
    Base.Experimental.register_error_hint(handler, T)

Call `handler(io, exception, args...)` after the message of each exception of type `T`, to add advice.
"""
function register_error_hint(handler, T::Type)
    push!(HINTS, Pair{Type,Any}(T, handler))
    nothing
end

"""
    Base.Experimental.show_error_hints(io, exception, args...)

Run the handlers that were registered for the type of `exception`.
"""
function show_error_hints(io::IO, exception, args...)
    for (T, handler) in HINTS
        isa(exception, T) && invokelatest(handler, io, exception, args...)
    end
end

macro optlevel(level)
    nothing
end

macro max_methods(count, definition = nothing)
    esc(definition)
end

macro compiler_options(options...)
    nothing
end

macro force_compile()
    nothing
end

"""
    Base.Experimental.@opaque [Tuple{types...}] (args...) -> body

An anonymous function that always runs in the world in which it was made.
Its type, `Core.OpaqueClosure{A, R}`, shows only its argument types and its inferred result type.
"""
macro opaque(definition)
    Base.isexpr(definition, :->) || error("@opaque requires an anonymous function")
    arguments = Base.isexpr(definition.args[1], :tuple) ? definition.args[1].args : definition.args[1:1]
    :(opaque_closure(Tuple{$(map(declared_type, arguments)...)}, $(esc(definition))))
end
macro opaque(types, definition)
    :(opaque_closure($(esc(types)), $(esc(definition))))
end

function declared_type(argument)
    Base.isexpr(argument, :...) && return :(Vararg{$(declared_type(argument.args[1]))})
    Base.isexpr(argument, :(::)) ? esc(argument.args[end]) : Any
end

function opaque_closure(::Type{A}, code) where {A<:Tuple}
    hasmethod(code, A) || error("the arguments of an opaque closure do not fit the types ", A)
    Core.OpaqueClosure{A,Core.Compiler.return_type(code, A)}(code, Core._keep_world(Core._current_world()))
end

function (closure::Core.OpaqueClosure{A,R})(arguments...) where {A,R}
    isa(arguments, A) && return Core._call_in_world(closure.world, closure.code, arguments...)::R
    has_right_count = Base.isvatuple(A) || length(arguments) == fieldcount(A)
    throw(has_right_count ? TypeError(:typeassert, "", A, arguments) : MethodError(closure, arguments))
end

function Base.show(io::IO, ::Core.OpaqueClosure{A,R}) where {A,R}
    print(io, '(', join(("::$T" for T in A.parameters), ", "), ")::", R, "->◌")
end
Base.show(io::IO, ::MIME"text/plain", closure::Core.OpaqueClosure) = show(io, closure)

end
