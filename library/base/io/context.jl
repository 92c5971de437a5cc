# `IOContext`, which carries settings such as `:compact` and `:limit` along with a stream.
# Any stream can be asked for a setting; a plain one has none.

"""
    IOContext(io::IO, key => value...)
    IOContext(io::IO, context::IO)

`io` with settings that `show` methods read by `get(io, key, default)`. The usual keys are `:compact`, `:limit`,
`:color`, `:displaysize`, `:typeinfo` and `:module`.
"""
struct IOContext{S<:IO} <: AbstractPipe
    io::S
    dict::ImmutableDict{Symbol,Any}

    IOContext{S}(io::S, dict::ImmutableDict{Symbol,Any}) where {S<:IO} = new{S}(io, dict)
end

"The stream beneath any context, and its settings."
unwrapcontext(io::IO) = (io, get(io, :color, false) === true ? with_setting(NO_SETTINGS, :color => true) : NO_SETTINGS)
unwrapcontext(io::IOContext) = (io.io, io.dict)

const NO_SETTINGS = ImmutableDict{Symbol,Any}()
with_setting(dict::ImmutableDict{Symbol,Any}, setting::Pair) = ImmutableDict{Symbol,Any}(dict, setting.first, setting.second)

function IOContext(io::IO, dict::ImmutableDict{Symbol,Any})
    stream = io isa IOContext ? io.io : io
    IOContext{typeof(stream)}(stream, dict)
end

function IOContext(io::IO, settings::Pair...)
    dict = unwrapcontext(io)[2]
    for setting in settings
        dict = with_setting(dict, setting)
    end
    IOContext(io, dict)
end

IOContext(io::IO, context::IO) = IOContext(io, unwrapcontext(context)[2])
convert(::Type{IOContext}, io::IO) = IOContext(io)
convert(::Type{IOContext{S}}, io::IO) where {S<:IO} = IOContext(io)::IOContext{S}

pipe_reader(io::IOContext) = io.io
pipe_writer(io::IOContext) = io.io
lock(io::IOContext) = lock(io.io)
unlock(io::IOContext) = unlock(io.io)
show(io::IO, context::IOContext) = print(io, "IOContext(", context.io, ')')

get(::IO, key, default) = default
haskey(::IO, key) = false
getindex(::IO, key) = throw(KeyError(key))
keys(io::IO) = keys(unwrapcontext(io)[2])
in(::Pair, ::IO) = false
get(io::IOContext, key, default) = get(io.dict, key, default)
haskey(io::IOContext, key) = haskey(io.dict, key)
getindex(io::IOContext, key) = io.dict[key]
in(setting::Pair, io::IOContext) = any(entry -> entry.first === setting.first && entry.second === setting.second, io.dict)

"""
    displaysize([io::IO])

The lines and columns that output to `io` should fit in.
"""
displaysize() = (size_from_environment("LINES", 24), size_from_environment("COLUMNS", 80))
displaysize(::IO) = displaysize()
displaysize(io::IOContext) = haskey(io, :displaysize) ? io[:displaysize]::Tuple{Int,Int} : displaysize(io.io)

size_from_environment(name::String, default::Int) =
    Core._system_is_allowed() ? something(tryparse(Int, get(ENV, name, "")), default) : default

"If `x` is already being shown to `io`, prints a note of the cycle and returns true."
show_circular(::IO, x) = false
function show_circular(io::IOContext, x)
    depth = 0
    for (key, shown) in io.dict
        key === :SHOWN_SET || continue
        depth += 1
        if shown === x
            print(io, "#= circular reference @-", depth, " =#")
            return true
        end
    end
    false
end
