# Log messages: the macros that emit them and the interface of the loggers that receive them.
# Each task has a logger, inherited from the task that made it. The standard library `Logging` exports these names.

module CoreLogging

using Base: isexpr

export AbstractLogger, LogLevel, NullLogger, SimpleLogger, @debug, @info, @warn, @error, @logmsg,
    with_logger, current_logger, global_logger, disable_logging

"The supertype of loggers. Each defines `handle_message`, `shouldlog` and `min_enabled_level`."
abstract type AbstractLogger end

"`handle_message(logger, level, message, mod, group, id, file, line; values...)` records one message."
function handle_message end

"`shouldlog(logger, level, mod, group, id)` says whether a message is wanted, before it is computed."
function shouldlog end

"The lowest level that a logger may want."
function min_enabled_level end

"Whether an error in computing a message is logged, rather than thrown."
catch_exceptions(logger) = true

"""
    LogLevel(level)

How severe a message is. `Debug`, `Info`, `Warn` and `Error` are -1000, 0, 1000 and 2000.
"""
struct LogLevel
    level::Int32
end
LogLevel(level::LogLevel) = level

const BelowMinLevel = LogLevel(-1000001)
const Debug = LogLevel(-1000)
const Info = LogLevel(0)
const Warn = LogLevel(1000)
const Error = LogLevel(2000)
const AboveMaxLevel = LogLevel(1000001)

Base.isless(a::LogLevel, b::LogLevel) = a.level < b.level
Base.:+(level::LogLevel, step::Integer) = LogLevel(level.level + step)
Base.:-(level::LogLevel, step::Integer) = LogLevel(level.level - step)
Base.convert(::Type{LogLevel}, level::Integer) = LogLevel(level)

function Base.show(io::IO, level::LogLevel)
    for name in (:BelowMinLevel, :Debug, :Info, :Warn, :Error, :AboveMaxLevel)
        level === getglobal(CoreLogging, name) && return print(io, name)
    end
    print(io, "LogLevel(", level.level, ')')
end

include("loggers.jl")

# A logger, with the lowest level that it wanted when it was installed.
struct LogState
    min_enabled_level::LogLevel
    logger::AbstractLogger
end
LogState(logger::AbstractLogger) = LogState(convert(LogLevel, invokelatest(min_enabled_level, logger)), logger)

global _global_logstate::LogState = LogState(ConsoleLogger())
const _min_enabled_level = Ref(Debug)

current_logstate() = something(current_task().logstate, _global_logstate)::LogState

"""
    global_logger([logger])

The logger of the tasks that have none of their own. Given a new one, install it and return the old.
"""
global_logger() = _global_logstate.logger

function global_logger(logger::AbstractLogger)
    previous = global_logger()
    global _global_logstate = LogState(logger)
    previous
end

"The logger that receives the messages of the current task."
current_logger() = current_logstate().logger

"Call `f()` with its messages going to `logger`."
with_logger(f::Function, logger::AbstractLogger) = with_logstate(f, LogState(logger))

function with_logstate(f::Function, state::Union{LogState,Nothing})
    task = current_task()
    previous = task.logstate
    task.logstate = state
    try
        f()
    finally
        task.logstate = previous
    end
end

"Drop every message of this level or a lower one, whatever the logger."
disable_logging(level::LogLevel) = _min_enabled_level[] = level + 1

# Whether `JULIA_DEBUG` asks for the debugging messages of this group or module.
function env_override_minlevel(group, mod)
    Core._system_is_allowed() || return false
    setting = get(ENV, "JULIA_DEBUG", "")
    setting === "" && return false
    requests = split(setting, ','; keepempty = false)
    subjects = isa(mod, Module) ? string.((group, nameof(mod), nameof(Base.moduleroot(mod)))) : (string(group),)
    any(subject -> "!" * subject in requests, subjects) && return false
    any(request -> request in subjects || request == "all" || startswith(request, '!'), requests)
end

function current_logger_for_env(level::LogLevel, group, mod)
    level < _min_enabled_level[] && return nothing
    state = current_logstate()
    level >= state.min_enabled_level || env_override_minlevel(group, mod) ? state.logger : nothing
end

# The logger that wants this message, or `nothing`.
function interested_logger(level, mod, group, id)
    severity = convert(LogLevel, level)
    logger = current_logger_for_env(severity, group, mod)
    logger === nothing && return nothing
    invokelatest(shouldlog, logger, level, mod, group, id) ? logger : nothing
end

function report_failed_message(logger, exception, mod, group, id, file, line)
    invokelatest(catch_exceptions, logger) || rethrow()
    message = "Exception while generating log record in module $mod at $file:$line"
    invokelatest(handle_message, logger, Error, message, mod, :logevent_error, id, file, line;
        exception = (exception, catch_backtrace()))
end

function log_plain(level::LogLevel, message, id::Symbol)
    logger = interested_logger(level, nothing, :depwarn, id)
    logger === nothing ||
        invokelatest(handle_message, logger, level, message, nothing, :depwarn, id, nothing, nothing; maxlog = 1)
    nothing
end

function logging_code(mod::Module, source::LineNumberNode, level, message, arguments...)
    path = source.file === nothing ? "?" : String(source.file)
    id = Symbol(join(fullname(mod), '_'), '_', string(hash(gensym()) % UInt32; base = 16, pad = 8))
    place = Dict{Symbol,Any}(:_module => mod, :_group => QuoteNode(Symbol(splitext(basename(path))[1])),
        :_id => QuoteNode(id),
        :_file => path, :_line => source.line)
    values = Any[]
    for argument in arguments
        if isexpr(argument, (:(=), :kw))
            name, value = argument.args
            name = Symbol(Meta.unescape(name))
            haskey(place, name) ? (place[name] = esc(value)) : push!(values, Expr(:kw, name, esc(value)))
        else
            push!(values, isexpr(argument, :...) ? esc(argument) : Expr(:kw, Symbol(argument), esc(argument)))
        end
    end
    quote
        let level = $level, mod = $(place[:_module]), group = $(place[:_group]), id = $(place[:_id])
            local logger = interested_logger(level, mod, group, id)
            if logger !== nothing
                local file, line = $(place[:_file]), $(place[:_line])
                try
                    invokelatest(handle_message, logger, level, $(esc(message)), mod, group, id, file, line;
                        $(values...))
                catch exception
                    report_failed_message(logger, exception, mod, group, id, file, line)
                end
            end
            nothing
        end
    end
end

"""
    @logmsg level message [name = value | value]...

Send a message and named values to the current logger. They are computed only if the logger wants this level.
"""
macro logmsg(level, message, arguments...)
    logging_code(__module__, __source__, esc(level), message, arguments...)
end

"`@debug message values...` logs a detail that is hidden unless asked for. See `Logging.@logmsg`."
macro debug(message, arguments...)
    logging_code(__module__, __source__, Debug, message, arguments...)
end

"`@info message values...` logs ordinary progress. See `Logging.@logmsg`."
macro info(message, arguments...)
    logging_code(__module__, __source__, Info, message, arguments...)
end

"`@warn message values...` logs something that may be wrong. See `Logging.@logmsg`."
macro warn(message, arguments...)
    logging_code(__module__, __source__, Warn, message, arguments...)
end

"`@error message values...` logs a failure, without throwing. See `Logging.@logmsg`."
macro error(message, arguments...)
    logging_code(__module__, __source__, Error, message, arguments...)
end

end

using .CoreLogging
