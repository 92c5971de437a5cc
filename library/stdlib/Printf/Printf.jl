# Formatted printing in the style of C's `printf`.
# A format is parsed once, when its macro is expanded.

"`@printf` and `@sprintf`, which format values as C does."
module Printf

export @printf, @sprintf

include("formats.jl")
include("conversions.jl")

"`format([io,] format, values...)` writes the values as the `Format` says, or returns the text if there is no `io`."
format(f::Format, values...) = sprint(format, f, values...)
function format(io::IO, f::Format, values...)
    length(values) == f.argument_count ||
        throw(ArgumentError("Number of format specifiers and number of provided args differ: $(f.argument_count) != $(length(values))"))
    isempty(f.literals[1]) || write(io, f.literals[1])
    write_fields(io, f, 1, values...)
    return nothing
end

write_fields(io::IO, f::Format, index::Int) = nothing
function write_fields(io::IO, f::Format, index::Int, value, others...)
    spec = f.specs[index]
    has_stars(spec) && return write_starred(io, f, index, spec, value, others...)
    write_field(io, spec, value)
    write(io, f.literals[index+1])
    return write_fields(io, f, index + 1, others...)
end

@noinline function write_starred(io::IO, f::Format, index::Int, spec::Spec, value, others...)
    has_stars(spec) && return write_starred(io, f, index, with_star_filled(spec, Int(value)), others...)
    write_field(io, spec, value)
    write(io, f.literals[index+1])
    return write_fields(io, f, index + 1, others...)
end

function format_call(destination::Tuple, text::String, values::Tuple)
    f = Format(text)
    if length(values) != f.argument_count && !any(value -> Meta.isexpr(value, :...), values)
        throw(ArgumentError("Number of format specifiers and number of provided args differ: $(f.argument_count) != $(length(values))"))
    end
    return Expr(:call, format, destination..., f, map(esc, values)...)
end

"""
    @printf([io,] "format", values...)

Prints the values as C's `printf` would. Widths count columns, and `*` takes a width or precision from the values.
"""
macro printf(first, others...)
    first isa String && return format_call((:(Base.stdout),), first, others)
    isempty(others) && throw(ArgumentError("No format string provided to `@printf` - use like `@printf [io] <format string> [<args...>]."))
    others[1] isa String || throw(ArgumentError("First argument to `@printf` after `io` must be a format string"))
    return format_call((esc(first),), others[1], Base.tail(others))
end

"""
    @sprintf("format", values...)

The text that `@printf` would print.
"""
macro sprintf(text, values...)
    text isa String || throw(ArgumentError("First argument to `@sprintf` must be a format string."))
    return format_call((), text, values)
end

"`format\"...\"` is a `Format` that is parsed when the code is read."
macro format_str(text)
    return Format(unescape_string(text))
end

end
