# The loggers that come with the engine: one that drops messages, and two that print them.
# Part of the module `CoreLogging`.

"A logger that wants nothing."
struct NullLogger <: AbstractLogger end
min_enabled_level(::NullLogger) = AboveMaxLevel
shouldlog(::NullLogger, details...) = false
handle_message(::NullLogger, details...; values...) = error("Null logger handle_message() should not be called")

"""
    SimpleLogger([stream], min_level = Info)

A logger that prints every message in one plain form, to `stderr` by default.
"""
struct SimpleLogger <: AbstractLogger
    stream::Union{IO,Nothing}
    min_level::LogLevel
    message_limits::Dict{Any,Int}
end
SimpleLogger(stream::IO, min_level = Info) = SimpleLogger(stream, min_level, Dict{Any,Int}())
SimpleLogger(min_level = Info) = SimpleLogger(nothing, min_level, Dict{Any,Int}())

"""
    ConsoleLogger([stream], min_level = Info; meta_formatter = default_metafmt, show_limited = true, right_justify = 0)

The default logger, which formats messages for a terminal. `meta_formatter` gives the colour, the prefix and the suffix
of each.
"""
struct ConsoleLogger <: AbstractLogger
    stream::Union{IO,Nothing}
    min_level::LogLevel
    meta_formatter::Any
    show_limited::Bool
    right_justify::Int
    message_limits::Dict{Any,Int}
end
function ConsoleLogger(stream::Union{IO,Nothing}, min_level = Info;
    meta_formatter = default_metafmt, show_limited::Bool = true,
    right_justify::Integer = 0)
    ConsoleLogger(stream, min_level, meta_formatter, show_limited, right_justify, Dict{Any,Int}())
end
ConsoleLogger(min_level = Info; options...) = ConsoleLogger(nothing, min_level; options...)

const PrintingLogger = Union{SimpleLogger,ConsoleLogger}

min_enabled_level(logger::PrintingLogger) = logger.min_level
shouldlog(logger::PrintingLogger, level, mod, group, id) = get(logger.message_limits, id, 1) > 0
catch_exceptions(::SimpleLogger) = false

destination(logger::PrintingLogger) = logger.stream !== nothing && isopen(logger.stream) ? logger.stream : stderr
level_label(level) = level == Warn ? "Warning" : string(level)

# Counts this message against its `maxlog`, and says whether it may still be printed.
function within_limit!(limits::Dict{Any,Int}, id, maxlog)
    isa(maxlog, Integer) || return true
    (limits[id] = get(limits, id, maxlog) - 1) >= 0
end

function handle_message(logger::SimpleLogger, level, message, mod, group, id, file, line; maxlog = nothing, values...)
    within_limit!(logger.message_limits, id, maxlog) || return
    text = IOBuffer()
    println(text, "┌ ", level_label(level), ": ", replace(chomp(string(message)), "\n" => "\n│ "))
    for (name, value) in values
        println(text, "│   ", name, " = ", value)
    end
    println(text, "└ @ ", mod, ' ', file, ':', line)
    write(destination(logger), take!(text))
    nothing
end

"The colour, the prefix and the suffix that `ConsoleLogger` gives a message by default."
function default_metafmt(level, mod, group, id, file, line)
    severity = convert(LogLevel, level)
    color = severity < Info ? :blue : severity < Warn ? :cyan : severity < Error ? :yellow : :light_red
    prefix = level_label(level) * ":"
    Info <= severity < Warn && return color, prefix, ""
    place = file === nothing ? nothing : line === nothing ? file : string(file, ':', line)
    parts = filter(!isnothing, Any[mod, place])
    color, prefix, isempty(parts) ? "" : "@ " * join(parts, ' ')
end

show_value(io::IO, value) = show(io, MIME"text/plain"(), value)
show_value(io::IO, exception::Exception) = showerror(io, exception)
show_value(io::IO, failure::Tuple{Exception,Any}) =
    showerror(io, failure[1], failure[2]; backtrace = failure[2] !== nothing)

function message_lines(logger::ConsoleLogger, stream::IO, message, values)
    lines = String[split(chomp(string(message)), '\n');]
    isempty(values) && return lines
    height, width = displaysize(stream)
    context = IOContext(stream, :displaysize => (max(1, height ÷ (length(values) + 1)), width - 5),
        :limit => logger.show_limited)
    for (name, value) in values
        shown = split(chomp(sprint(show_value, value; context)), '\n')
        length(shown) == 1 ? push!(lines, "  $name = $(shown[1])") :
            append!(push!(lines, "  $name ="), "   " * row for row in shown)
    end
    lines
end

function handle_message(logger::ConsoleLogger, level, message, mod, group, id, file, line; maxlog = nothing, values...)
    within_limit!(logger.message_limits, id, maxlog) || return
    stream = destination(logger)
    lines = message_lines(logger, stream, message, values)
    color, prefix, suffix = logger.meta_formatter(level, mod, group, id, file, line)
    used = 2 + textwidth(lines[end]) + (length(lines) == 1 && !isempty(prefix) ? textwidth(prefix) + 1 : 0)
    gap = logger.right_justify > 0 ? min(logger.right_justify, displaysize(stream)[2]) - used - textwidth(suffix) : 0
    if !isempty(suffix) && gap < 2
        push!(lines, "")
        gap = max(0, min(logger.right_justify, displaysize(stream)[2]) - 2 - textwidth(suffix))
    end
    text = IOContext(IOBuffer(), stream)
    for (i, row) in enumerate(lines)
        printstyled(text, length(lines) == 1 ? "[ " : i == 1 ? "┌ " : i < length(lines) ? "│ " :
            "└ "; bold = true, color)
        i == 1 && !isempty(prefix) && printstyled(text, prefix, ' '; bold = true, color)
        print(text, row)
        i == length(lines) && !isempty(suffix) && printstyled(text, " "^gap, suffix; color = :light_black)
        println(text)
    end
    write(stream, take!(text.io))
    nothing
end
