# Where packages are looked for: the load path, project and manifest files, and depots.
# An environment is a project file, a directory of packages, or the standard libraries.

"""
    LOAD_PATH

The environments that `using` searches, in order. `JULIA_LOAD_PATH` sets it. An entry is a path, `"@"` for the active
project, `"@name"` for an environment in a depot, or `"@stdlib"`.
"""
const LOAD_PATH = String["@", "@v#.#", "@stdlib"]

"The directories in which Julia's package manager keeps packages and environments. `JULIA_DEPOT_PATH` sets it."
const DEPOT_PATH = String[]

# Replaces the defaults in `paths` by a colon-separated list, in which an empty entry stands for those defaults.
function override_paths!(paths::Vector{String}, setting::String)
    defaults = copy(paths)
    empty!(paths)
    for entry in split(setting, ':')
        isempty(entry) ? append!(paths, defaults) : push!(paths, entry)
    end
end

# Every start runs this, so with neither variable set it calls little but builtins.
function _start_load_path()
    Core._system_is_allowed() || return _delete_begin(LOAD_PATH, 2)
    push!(DEPOT_PATH, _string_concat(Core._system_variable("HOME"), "/.julia"))
    environments, depots = Core._system_variable("JULIA_LOAD_PATH"), Core._system_variable("JULIA_DEPOT_PATH")
    environments === "" || override_paths!(LOAD_PATH, environments)
    depots === "" || override_paths!(DEPOT_PATH, depots)
end

function first_file(directory::AbstractString, names::String...)
    for name in names
        path = joinpath(directory, name)
        isfile(path) && return path
    end
    nothing
end

project_file_in(directory::AbstractString) = first_file(directory, "JuliaProject.toml", "Project.toml")

function read_toml(path::String)
    invokelatest(getglobal(require_standard_library(:TOML), :parsefile), path)::Dict{String,Any}
end

"The project file in `directory` or the nearest directory above it, or `nothing`."
function current_project(directory::AbstractString = pwd())
    found = project_file_in(directory)
    found !== nothing || dirname(directory) == directory ? found : current_project(dirname(directory))
end

"The project file that `--project` or `JULIA_PROJECT` chose, or `nothing`."
function active_project()
    setting = @something OPTIONS.project get(ENV, "JULIA_PROJECT", nothing) return nothing
    setting == "@" ? nothing : expand_environment(isempty(setting) ? "@." : setting)
end

set_active_project(path::Union{AbstractString,Nothing}) = (OPTIONS.project = path; nothing)

# The project file or the directory that an entry of the load path stands for, or `nothing`.
function expand_environment(entry::String)
    entry == "@stdlib" && return entry
    entry == "@" && return active_project()
    entry == "@." && return current_project()
    if startswith(entry, '@')
        name = replace(entry[2:end], "#.#" => "$(VERSION.major).$(VERSION.minor)")
        files = filter(!isnothing, [project_file_in(joinpath(depot, "environments", name)) for depot in DEPOT_PATH])
        return isempty(files) ? nothing : first(files)
    end
    path = abspath(expanduser(entry))
    isdir(path) ? something(project_file_in(path), path) : isfile(path) ? path : nothing
end

"The environments of `LOAD_PATH` that exist."
load_path() =
    unique(String[environment for environment in map(expand_environment, LOAD_PATH) if environment !== nothing])

# The entry file of the package `name` in one environment, or `nothing`.
function find_in_environment(environment::String, name::String)
    if isdir(environment)
        return first_file(environment, "$name.jl", "$name/src/$name.jl", "$name.jl/src/$name.jl")
    end
    project, directory = read_toml(environment), dirname(environment)
    get(project, "name", nothing) == name && return first_file(directory, get(project, "path", "src/$name.jl"))
    manifest_file = first_file(directory, "JuliaManifest.toml", "Manifest.toml")
    manifest_file === nothing && return nothing
    manifest = read_toml(manifest_file)
    wanted = get(get(project, "deps", Dict{String,Any}()), name, nothing)
    for entry in get(haskey(manifest, "manifest_format") ? get(manifest, "deps", manifest) : manifest, name, ())
        (wanted === nothing || wanted == get(entry, "uuid", nothing)) &&
            return find_manifest_entry(entry, name, directory)
    end
    nothing
end

function find_manifest_entry(entry::Dict{String,Any}, name::String, directory::String)
    haskey(entry, "path") && return first_file(normpath(directory, entry["path"]), "src/$name.jl")
    haskey(entry, "git-tree-sha1") || return nothing
    slug = version_slug(UUID(entry["uuid"]), hex2bytes(entry["git-tree-sha1"]))
    for depot in DEPOT_PATH
        found = first_file(depot, "packages/$name/$slug/src/$name.jl")
        found === nothing || return found
    end
    nothing
end

# The name of the directory that holds one version of a package in a depot: a CRC-32C of its identity, in base 62.
function version_slug(uuid::UUID, tree_hash::Vector{UInt8})
    checksum = typemax(UInt32)
    for byte in vcat([(uuid.value >> 8i) % UInt8 for i in 0:15], tree_hash)
        checksum ⊻= byte
        for _ in 1:8
            checksum = (checksum >> 1) ⊻ (isodd(checksum) ? 0x82f63b78 : 0x00000000)
        end
    end
    alphabet = ['A':'Z'; 'a':'z'; '0':'9']
    join(alphabet[digit+1] for digit in digits(Int(~checksum); base = 62, pad = 6)[1:5])
end

"The entry file of the package that `using name` would load from the load path, or `nothing`."
function find_package(name::AbstractString)
    for environment in load_path()
        found = environment == "@stdlib" ? nothing : find_in_environment(environment, String(name))
        found === nothing || return found
    end
    nothing
end
