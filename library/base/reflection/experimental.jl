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
    Base.Experimental.@opaque (args...) -> body

An anonymous function that always runs in the world in which it was made.
"""
macro opaque(definition)
    :(Core.OpaqueClosure($(esc(definition)), Core._current_world()))
end

end
