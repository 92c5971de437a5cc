# Commands as values: `Cmd`, its literal, and the pipelines and redirections that combine commands.
# Nothing here starts a process.

abstract type AbstractCmd end

"""
    Cmd(words::Vector{String})
    Cmd(command::Cmd; ignorestatus, detach, env, dir)

A program with its arguments, usually written between backticks. It can be indexed and iterated as its words.
"""
struct Cmd <: AbstractCmd
    exec::Vector{String}
    ignorestatus::Bool
    detach::Bool
    env::Union{Vector{String},Nothing}
    dir::String
end

environment_entries(::Nothing) = nothing
environment_entries(entries) = String[entry isa Pair ? string(entry.first, '=', entry.second) : entry for entry in entries]

Cmd(words::AbstractVector{<:AbstractString}; options...) = Cmd(Cmd(words, false, false, nothing, ""); options...)
Cmd(command::Cmd; ignorestatus::Bool = command.ignorestatus, detach::Bool = command.detach, env = command.env,
    dir::AbstractString = command.dir, windows_verbatim::Bool = false, windows_hide::Bool = false) =
    Cmd(command.exec, ignorestatus, detach, environment_entries(env), dir)

"`a` with its output piped into `b`."
struct OrCmds <: AbstractCmd
    a::AbstractCmd
    b::AbstractCmd
end

"`a` with its error output piped into `b`."
struct ErrOrCmds <: AbstractCmd
    a::AbstractCmd
    b::AbstractCmd
end

"`a` and `b` side by side."
struct AndCmds <: AbstractCmd
    a::AbstractCmd
    b::AbstractCmd
end

struct FileRedirect
    filename::String
    append::Bool
end

"`cmd` with its standard stream number `stream_no` (from 0) connected to a stream or file."
struct CmdRedirect <: AbstractCmd
    cmd::AbstractCmd
    handle::Union{IO,FileRedirect}
    stream_no::Int
end

command_fields(command::AbstractCmd) = ntuple(k -> getfield(command, k), nfields(command))
==(a::C, b::C) where {C<:AbstractCmd} = command_fields(a) == command_fields(b)
hash(command::AbstractCmd, h::UInt) = hash(command_fields(command), h)

(&)(a::AbstractCmd, b::AbstractCmd) = AndCmds(a, b)

for f in (:length, :firstindex, :lastindex, :keys, :first, :last, :eachindex)
    @eval $f(command::Cmd) = $f(command.exec)
end
iterate(command::Cmd, i::Int = 1) = iterate(command.exec, i)
getindex(command::Cmd, i) = command.exec[i]
eltype(::Type{Cmd}) = String

shell_escape(command::Cmd; special::AbstractString = "") = shell_escape(command.exec...; special)
shell_escape_posixly(command::Cmd) = shell_escape_posixly(command.exec...)

function show(io::IO, command::Cmd)
    has_settings = command.env !== nothing || !isempty(command.dir)
    print(io, has_settings ? "setenv(`" : "`", replace(shell_escape(command; special = shell_special), '`' => "\\`"), '`')
    command.env === nothing || print(io, ',', repr(command.env))
    isempty(command.dir) || print(io, "; dir=", repr(command.dir))
    has_settings && print(io, ')')
    nothing
end

show(io::IO, both::AndCmds) = print(io, both.a, " & ", both.b)
show(io::IO, piped::OrCmds) = print(io, "pipeline(", piped.a, ", stdout=", piped.b, ')')
show(io::IO, piped::ErrOrCmds) = print(io, "pipeline(", piped.a, ", stderr=", piped.b, ')')
show(io::IO, redirect::CmdRedirect) =
    print(io, "pipeline(", redirect.cmd, ", ", ("stdin<", "stdout>", "stderr>")[redirect.stream_no+1], redirect.handle, ')')

"The command, made so that a failing exit status does not throw."
ignorestatus(command::Cmd) = Cmd(command; ignorestatus = true)
ignorestatus(pair::C) where {C<:Union{OrCmds,ErrOrCmds,AndCmds}} = C(ignorestatus(pair.a), ignorestatus(pair.b))
ignorestatus(redirect::CmdRedirect) = CmdRedirect(ignorestatus(redirect.cmd), redirect.handle, redirect.stream_no)

"The command, made to run in a process group of its own, so that it can outlive the program."
detach(command::Cmd) = Cmd(command; detach = true)

"""
    setenv(command::Cmd, env; dir)
    setenv(command::Cmd, name => value...; dir)

The command with exactly these environment variables, and with `dir` as its working directory.
"""
setenv(command::Cmd, env; dir::AbstractString = command.dir) = Cmd(command; env, dir)
setenv(command::Cmd, env::Pair...; dir::AbstractString = command.dir) = Cmd(command; env = isempty(env) ? command.env : env, dir)

"""
    addenv(command::Cmd, env; inherit = true)
    addenv(command::Cmd, name => value...; inherit = true)

The command with these variables added to its own, or to `ENV` if it has none and `inherit` is true.
A value of `nothing` removes a variable.
"""
function addenv(command::Cmd, env; inherit::Bool = true)
    variables = command.env === nothing && inherit ? copy(ENV) : variables_from(something(command.env, String[]))
    for entry in env
        name, value = entry isa Pair ? entry : split(entry, '='; limit = 2)
        set_variable!(variables, string(name), value)
    end
    setenv(command, variables)
end
addenv(command::Cmd, env::Pair...; inherit::Bool = true) = addenv(command, env; inherit)

redirected(command::AbstractCmd, ::Nothing, stream_no::Int, append::Bool) = command
redirected(command::AbstractCmd, io::IO, stream_no::Int, append::Bool) = CmdRedirect(command, io, stream_no)
redirected(command::AbstractCmd, path::AbstractString, stream_no::Int, append::Bool) =
    CmdRedirect(command, FileRedirect(path, append), stream_no)
redirected(command::AbstractCmd, other::AbstractCmd, stream_no::Int, append::Bool) =
    stream_no == 0 ? OrCmds(other, command) : stream_no == 1 ? OrCmds(command, other) : ErrOrCmds(command, other)

"""
    pipeline(command; stdin, stdout, stderr, append = false)
    pipeline(from, to, ...)

A command whose standard streams are connected to other commands, streams or the files at the given paths.
"""
function pipeline(command::AbstractCmd; stdin = nothing, stdout = nothing, stderr = nothing, append::Bool = false)
    append && stdout === nothing && stderr === nothing &&
        throw(ArgumentError("append set to true, but no output redirections specified"))
    redirected(redirected(redirected(command, stdin, 0, false), stdout, 1, append), stderr, 2, append)
end
pipeline(command::AbstractCmd, target) = pipeline(command; stdout = target)
pipeline(source::Union{IO,AbstractString}, command::AbstractCmd) = pipeline(command; stdin = source)
pipeline(a, b, c, rest...) = pipeline(pipeline(a, b), c, rest...)

"The words that an interpolated value stands for: one for each element of a collection."
alternatives(s::AbstractString) = String[without_nul(s)]
alternatives(::Nothing) = throw(ArgumentError("`nothing` can not be interpolated into commands (`Cmd`)"))
alternatives(x) = applicable(iterate, x) ? String[without_nul(string(item)) for item in x] : String[string(x)]

function alternatives(command::Cmd)
    command == Cmd(command.exec) || throw(ArgumentError("Non-default environment behavior is only permitted for the first interpolant."))
    command.exec
end

"The command whose words are given as tuples of pieces. A word stands for every way to choose from its pieces."
function cmd_gen(words::Tuple)
    exec = String[]
    model = Cmd(exec)
    for (k, pieces) in enumerate(words)
        if k == 1 && pieces isa Tuple{Cmd}
            model = pieces[1]
            append!(exec, model.exec)
        else
            append!(exec, foldl((heads, tails) -> [head * tail for head in heads for tail in tails], map(alternatives, pieces)))
        end
    end
    Cmd(exec, model.ignorestatus, model.detach, model.env, model.dir)
end

"""
    `program arguments`

A `Cmd`. Words are split and quoted as in a shell, and `\$` interpolates a value or a collection of values.
"""
macro cmd(text)
    words = shell_words(text, true, shell_special, String(something(__source__.file, :none)))
    Expr(:call, cmd_gen, Expr(:tuple, (Expr(:tuple, word...) for word in words)...))
end
