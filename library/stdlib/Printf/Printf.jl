# Formatted printing in the style of C's `printf`.
# A format is parsed once, when its macro is expanded.

"`@printf` and `@sprintf`, which format values as C does."
module Printf

export @printf, @sprintf

include("formats.jl")
include("conversions.jl")

"`format([io,] format, values...)` writes the values as the `Format` says, or returns the text if there is no `io`."
format(io::IO, f::Format, values...) = emit(io, format(f, values...))
function format(f::Format, values...)
    check_count(f, length(values))
    pieces, used = [f.literals[1]], 0
    for (spec, literal) in zip(f.specs, Iterators.drop(f.literals, 1))
        while has_stars(spec)
            spec = with_star_filled(spec, Int(values[used+=1]))
        end
        push!(pieces, field(spec, values[used+=1]), literal)
    end
    return join(pieces)
end

check_count(f::Format, count::Int) = count == f.argument_count ||
    throw(ArgumentError("Number of format specifiers and number of provided args differ: $(f.argument_count) != $count"))

emit(io::IO, text::String) = (write(io, text); nothing)

# Where each value's specification is known, it becomes a constant of the code, and the text is joined in one step.
function text_of(text::String, values::Tuple)
    f, is_spread = Format(text), any(value -> Meta.isexpr(value, :...), values)
    is_spread || check_count(f, length(values))
    (is_spread || any(has_stars, f.specs)) && return Expr(:call, format, f, map(esc, values)...)
    names, pieces = [gensym(:value) for _ in values], Any[f.literals[1]]
    for k in eachindex(names)
        push!(pieces, Expr(:call, field, f.specs[k], names[k]), f.literals[k+1])
    end
    bindings = [:($(names[k]) = $(esc(values[k]))) for k in eachindex(names)]
    return Expr(:block, map(binding -> Expr(:local, binding), bindings)..., Expr(:call, Core._string_concat, filter(!=(""), pieces)...))
end

"""
    @printf([io,] "format", values...)

Prints the values as C's `printf` would. Widths count columns, and `*` takes a width or precision from the values.
"""
macro printf(first, others...)
    first isa String && return Expr(:call, emit, :(Base.stdout), text_of(first, others))
    isempty(others) && throw(ArgumentError("No format string provided to `@printf` - use like `@printf [io] <format string> [<args...>]."))
    others[1] isa String || throw(ArgumentError("First argument to `@printf` after `io` must be a format string"))
    return Expr(:call, emit, esc(first), text_of(others[1], Base.tail(others)))
end

"""
    @sprintf("format", values...)

The text that `@printf` would print.
"""
macro sprintf(text, values...)
    text isa String || throw(ArgumentError("First argument to `@sprintf` must be a format string."))
    return text_of(text, values)
end

"`format\"...\"` is a `Format` that is parsed when the code is read."
macro format_str(text)
    return Format(unescape_string(text))
end

end
