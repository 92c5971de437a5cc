# Scratch arrays that are released in stack order, for code that must not depend on escape analysis.
# Each records the block that made it, so that a use after that block has ended is an error and never a stale read.

"Arrays that live until the end of a `@no_escape` block, and cost the collector nothing."
module Bumper

export @no_escape, @alloc, default_buffer, with_buffer, SlabBuffer, AllocBuffer

include("buffers.jl")
include("scratch_arrays.jl")

"""
    @no_escape [buffer] body

Run `body`, in which `@alloc` makes arrays, and then release them all. They come from `buffer`, or from the task's own.
"""
macro no_escape(buffer, body)
    block = gensym("block")
    quote
        local $(esc(block)) = open_block!($(esc(buffer)))
        try
            refuse_scratch($(esc(bind_allocations(body, block))), $(esc(block)))
        finally
            close_block!($(esc(block)))
        end
    end
end
macro no_escape(body)
    esc(Expr(:macrocall, GlobalRef(Bumper, Symbol("@no_escape")), __source__, Expr(:call, default_buffer), body))
end

"""
    @alloc(T, dims...)

An array with element type `T` and unspecified contents, which may be used until the enclosing `@no_escape` block ends.
"""
macro alloc(arguments...)
    error("The @alloc macro may only be used inside of a @no_escape block.")
end

macro_name(x) = Base.isexpr(x, :.) ? x.args[2].value : x isa GlobalRef ? x.name : x

bind_allocations(x, ::Symbol) = x
function bind_allocations(x::Expr, block::Symbol)
    name = x.head === :macrocall ? macro_name(x.args[1]) : nothing
    name === Symbol("@no_escape") && return x
    args = Any[bind_allocations(part, block) for part in x.args]
    name === Symbol("@alloc") ? Expr(:call, allocate!, block, args[3:end]...) : Expr(x.head, args...)
end

end
