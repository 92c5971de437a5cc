# Tests of what code logs or writes to `stderr`.
# Each returns the value of the code that it ran.

"One message that a `TestLogger` received."
struct LogRecord
    level::Any
    message::Any
    _module::Any
    group::Any
    id::Any
    file::Any
    line::Any
    kwargs::Any
end

"""
    TestLogger(; min_level = Info, catch_exceptions = false, respect_maxlog = true)

A logger that keeps its messages in the field `logs`.
"""
mutable struct TestLogger <: CoreLogging.AbstractLogger
    logs::Vector{LogRecord}
    min_level::CoreLogging.LogLevel
    catch_exceptions::Bool
    respect_maxlog::Bool
    message_limits::Dict{Any,Int}
end
TestLogger(; min_level = CoreLogging.Info, catch_exceptions::Bool = false, respect_maxlog::Bool = true) =
    TestLogger(LogRecord[], min_level, catch_exceptions, respect_maxlog, Dict{Any,Int}())

CoreLogging.min_enabled_level(logger::TestLogger) = logger.min_level
CoreLogging.catch_exceptions(logger::TestLogger) = logger.catch_exceptions
CoreLogging.shouldlog(logger::TestLogger, level, mod, group, id) = get(logger.message_limits, id, 1) > 0

function CoreLogging.handle_message(logger::TestLogger, level, message, mod, group, id, file, line; values...)
    logger.respect_maxlog && !CoreLogging.within_limit!(logger.message_limits, id, get(values, :maxlog, nothing)) &&
        return
    push!(logger.logs, LogRecord(level, message, mod, group, id, file, line, values))
    nothing
end

"Call `f()`, and return the messages that it logged together with its value."
function collect_test_logs(f; options...)
    logger = TestLogger(; options...)
    value = CoreLogging.with_logger(f, logger)
    logger.logs, value
end

"In a pattern of `@test_logs`, matches anything."
struct Ignored end

field_matches(value, pattern) = value == pattern
field_matches(value, ::Ignored) = true
field_matches(value, pattern::Regex) = occursin(pattern, string(value))
field_matches(level::CoreLogging.LogLevel, name::Symbol) = lowercase(string(level)) == String(name)

Base.occursin(pattern::Tuple, log::LogRecord) =
    all(i -> field_matches(getfield(log, i), pattern[i]), eachindex(pattern))

function check_logs(f, x, source::LineNumberNode, patterns...; match_mode::Symbol = :all, options...)
    match_mode in (:all, :any) || throw(ArgumentError("match_mode must be :all or :any"))
    logs, value = try
        collect_test_logs(f; options...)
    catch exception
        judge_test(caught(exception), x, source)
        return nothing
    end
    held = match_mode === :any ? all(pattern -> any(log -> occursin(pattern, log), logs), patterns) :
           length(logs) == length(patterns) && all(occursin(pattern, log) for (pattern, log) in zip(patterns, logs))
    report(held ? Pass(:test, x, nothing, value, source) :
        Fail(:test_logs, x, patterns, [(log.level, log.message) for log in logs], source))
    value
end

"""
    @test_logs [patterns...] [min_level = level] [match_mode = :any] expression

Test that `expression` logs exactly the given messages. A pattern is a tuple such as `(:warn, r"too large")`.
"""
macro test_logs(arguments...)
    isempty(arguments) && throw(ArgumentError("@test_logs needs at least one argument"))
    x = arguments[end]
    patterns = map(part -> escape_argument(isexpr(part, :(=)) ? Expr(:kw, part.args...) : part), arguments[1:end-1])
    :(check_logs(() -> $(esc(x)), $(QuoteNode(x)), $(QuoteNode(__source__)), $(patterns...)))
end

"""
    @test_deprecated [pattern] expression

Evaluate an expression that uses something deprecated. Deprecation warnings are off, so as in Julia only the value is
returned.
"""
macro test_deprecated(arguments...)
    1 <= length(arguments) <= 2 || throw(ArgumentError("`@test_deprecated` expects one or two arguments."))
    esc(arguments[end])
end

function check_stderr(f, pattern, x, source::LineNumberNode)
    captured = IOBuffer()
    value = redirect_stderr(f, captured)
    text = String(take!(captured))
    report(text_matches(text, pattern) ? Pass(:test, x, nothing, value, source) :
        Fail(:test_output, x, repr(pattern), repr(text), source))
    value
end

"""
    @test_warn pattern expression

Test that what `expression` writes to `stderr` matches a string, a regular expression, a function, or all of a list of
those.
"""
macro test_warn(pattern, x)
    :(check_stderr(() -> $(esc(x)), $(esc(pattern)), $(QuoteNode(x)), $(QuoteNode(__source__))))
end

"""
    @test_nowarn expression

Test that `expression` writes nothing to `stderr`.
"""
macro test_nowarn(x)
    :(check_stderr(() -> $(esc(x)), isempty, $(QuoteNode(x)), $(QuoteNode(__source__))))
end
