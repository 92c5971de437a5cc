# Colours and styles for terminals.
# Escape sequences are written only to a stream whose `:color` setting is true.

const COLOR_NAMES = (:black, :red, :green, :yellow, :blue, :magenta, :cyan, :white)
const STYLE_NAMES = (:bold, :italic, :underline, :blink, :reverse, :hidden)
const STYLE_STARTS = (1, 3, 4, 5, 7, 8)
const STYLE_ENDS = (22, 23, 24, 25, 27, 28)

"The escape sequences that start and end a colour or style."
function style_sequences(style::Union{Symbol,Integer})
    sequence(code) = "\e[$(code)m"
    style isa Integer && return (sequence(0 <= style <= 255 ? "38;5;$style" : 39), sequence(39))
    style === :nothing && return ("", "")
    style === :normal && return (sequence(0), "")
    k = findfirst(==(style), STYLE_NAMES)
    k === nothing || return (sequence(STYLE_STARTS[k]), sequence(STYLE_ENDS[k]))
    name = String(style)
    k = findfirst(==(Symbol(chopprefix(name, "light_"))), COLOR_NAMES)
    (sequence(k === nothing ? 39 : k + (startswith(name, "light_") ? 89 : 29)), sequence(39))
end

"The escape sequence of each colour and style, by name or number."
struct TextColors end
const text_colors = TextColors()
getindex(::TextColors, style::Union{Symbol,Integer}) = style_sequences(style)[1]

error_color() = :light_red
warn_color() = :yellow
info_color() = :cyan
debug_color() = :blue

"Calls `f(io, args...)` so that what it writes has the colour and styles."
function with_output_color(f, color::Union{Symbol,Integer}, io::IO, args...; bold::Bool = false, italic::Bool = false,
        underline::Bool = false, blink::Bool = false, reverse::Bool = false, hidden::Bool = false)
    if get(io, :color, false) !== true
        f(io, args...)
        return
    end
    start, stop = style_sequences(color)
    for (style, wanted) in zip(STYLE_NAMES, (bold, italic, underline, blink, reverse, hidden))
        wanted && style !== color || continue
        sequences = style_sequences(style)
        start, stop = start * sequences[1], sequences[2] * stop
    end
    # Each line is styled alone, so that a pager can show any of them.
    lines = split(sprint(f, args...; context = io), '\n')
    join(io, [isempty(line) ? "" : string(start, line, stop) for line in lines], '\n')
end

"""
    printstyled([io::IO], xs...; color = :normal, bold, italic, underline, blink, reverse, hidden)

`print` in a colour, given by name or as a number from 0 to 255, and in the styles that are set to true.
"""
printstyled(io::IO, xs...; color::Union{Symbol,Integer} = :normal, styles...) =
    with_output_color(print, color, io, xs...; styles...)
printstyled(xs...; options...) = printstyled(stdout, xs...; options...)
