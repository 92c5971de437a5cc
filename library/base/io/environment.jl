# `ENV` and the working directory.
# Both are copied from the process at first use and then belong to this engine, so engines cannot disturb one another.

struct EnvDict <: AbstractDict{String,String} end

"The environment variables, as a dictionary. Changes reach the commands that this engine runs."
const ENV = EnvDict()

mutable struct Surroundings
    variables::Union{Dict{String,String},Nothing}
    directory::Union{String,Nothing}
end

const SURROUNDINGS = Surroundings(nothing, nothing)

function forget_environment()
    SURROUNDINGS.variables = SURROUNDINGS.directory = nothing
end

"The strings in a kernel's list, where a zero byte ends each."
unpack_list(list::String) = String[item for item in eachsplit(list, '\0'; keepempty = false)]

"The list of strings in the form that a kernel takes."
pack_list(items) = join(string(without_nul(item), '\0') for item in items)

"A dictionary of entries in the form `name=value`."
function variables_from(entries::Vector{String})
    variables = Dict{String,String}()
    for entry in entries
        parts = split(entry, '='; limit = 2)
        length(parts) == 2 && (variables[parts[1]] = parts[2])
    end
    variables
end

function environment_variables()
    known = SURROUNDINGS.variables
    known === nothing ? (SURROUNDINGS.variables = variables_from(unpack_list(Core._system_environment()))) : known
end

getindex(::EnvDict, name::AbstractString) = environment_variables()[name]
get(::EnvDict, name::AbstractString, default) = get(environment_variables(), name, default)
get(default::Callable, ::EnvDict, name::AbstractString) = get(default, environment_variables(), name)
haskey(::EnvDict, name) = haskey(environment_variables(), name)
length(::EnvDict) = length(environment_variables())
iterate(::EnvDict, state...) = iterate(environment_variables(), state...)
copy(::EnvDict) = copy(environment_variables())
pop!(::EnvDict, name::AbstractString, default...) = pop!(environment_variables(), name, default...)
delete!(env::EnvDict, name::AbstractString) = (delete!(environment_variables(), name); env)

function setindex!(env::EnvDict, value, name::AbstractString)
    (isempty(name) || '=' in name) && systemerror("setenv", Libc.EINVAL)
    environment_variables()[without_nul(name)] = without_nul(string(value))
    env
end

function show(io::IO, env::EnvDict)
    for (name, value) in env
        println(io, name, '=', value)
    end
end

set_variable!(variables::AbstractDict, name::AbstractString, value) =
    value === nothing ? delete!(variables, name) : setindex!(variables, string(value), name)

"""
    withenv(f, name => value...)

Call `f()` with the environment variables set, or removed where the value is `nothing`, and then restore them.
"""
function withenv(f, changes::Pair{<:AbstractString}...)
    originals = [name => get(ENV, name, nothing) for (name, _) in changes]
    try
        foreach(change -> set_variable!(ENV, change...), changes)
        f()
    finally
        foreach(original -> set_variable!(ENV, original...), originals)
    end
end

"The truth value of an environment variable: `default` if it is absent or empty, and `nothing` if it is neither."
function get_bool_env(name::AbstractString, default::Bool)
    value = lowercase(get(ENV, name, ""))
    isempty(value) && return default
    value in ("t", "true", "y", "yes", "1") ? true : value in ("f", "false", "n", "no", "0") ? false : nothing
end

"The working directory."
function pwd()
    known = SURROUNDINGS.directory
    known === nothing ? (SURROUNDINGS.directory = checked_io(Core._path_real("."), "pwd")::String) : known
end

"""
    cd(directory = homedir())
    cd(f::Function, directory = homedir())

Change the working directory. Given a function, only while it runs.
"""
function cd(directory::AbstractString = homedir())
    # The final dot makes a path that is not a directory fail.
    SURROUNDINGS.directory = checked_io(Core._path_real(native_path(directory) * "/."), "cd", directory)
    nothing
end

function cd(f::Function, directory::AbstractString = homedir())
    original = pwd()
    cd(directory)
    try
        f()
    finally
        SURROUNDINGS.directory = original
    end
end

"`path` as a kernel needs it: absolute, since the working directory is not the process's."
function native_path(path::AbstractString)
    text = without_nul(path)
    isempty(text) || isabspath(text) ? text : string(pwd(), '/', text)
end
