# The settings that environments hold for packages, which Preferences.jl reads and writes through these names.
# An environment earlier in the load path overrides a later one, and its own preferences file overrides its project.

const preferences_names = ("JuliaLocalPreferences.toml", "LocalPreferences.toml")

parsed_toml(path::AbstractString) = read_toml(String(path))

# Julia keeps parsed files in one of these. Here each is read when it is wanted.
struct TOMLCache end

# The project file of an environment, or whether it is a directory of packages.
env_project_file(environment::String) =
    isdir(environment) ? something(project_file_in(environment), true) : isfile(environment) && environment

# The name by which a project knows a package, or `nothing`.
get_uuid_name(project_file::String, id::UUID) = get_uuid_name(read_toml(project_file), id)
function get_uuid_name(project::Dict{String,Any}, id::UUID)
    get(project, "uuid", nothing) == string(id) && return get(project, "name", nothing)
    for section in ("deps", "extras", "weakdeps"), (name, other) in get(project, section, ())
        UUID(other) == id && return name
    end
    nothing
end

function _merge_preferences!(merged::Dict{String,Any}, overrides::AbstractDict)
    foreach(key -> delete!(merged, key), get(overrides, "__clear__", ()))
    for (key, value) in overrides
        known = get(merged, key, nothing)
        merged[key] = value isa AbstractDict && known isa Dict{String,Any} ? _merge_preferences!(known, value) : value
    end
    merged
end

function get_preferences(id::UUID)
    merged = Dict{String,Any}()
    for project_file in reverse(map(env_project_file, load_path()))
        project_file isa String || continue
        project, own_file = read_toml(project_file), first_file(dirname(project_file), preferences_names...)
        name = get_uuid_name(project, id)
        for table in (get(project, "preferences", nothing), own_file === nothing ? nothing : read_toml(own_file))
            table !== nothing && haskey(table, name) && _merge_preferences!(merged, table[name])
        end
    end
    merged
end

# No cache depends on a preference, so there is nothing to record.
record_compiletime_preference(id::UUID, key::String) = nothing

_typeddict(d::AbstractDict, others::AbstractDict...) =
    Dict{promote_type(map(keytype, (d, others...))...),promote_type(map(valtype, (d, others...))...)}(d)

"The description of a machine by its processor, its operating system and further tags."
module BinaryPlatforms
export AbstractPlatform, Platform, HostPlatform, arch, os, tags, wordsize

abstract type AbstractPlatform end

struct Platform <: AbstractPlatform
    tags::Dict{String,String}
end
Platform(arch::String, os::String; others...) = Platform(Dict("arch" => lowercase(arch), "os" => lowercase(os),
    (string(name) => string(value) for (name, value) in others)...))
HostPlatform() = Platform(string(Sys.ARCH), Sys.isapple() ? "macos" : string(Sys.KERNEL))

tags(platform::Platform) = platform.tags
arch(platform::AbstractPlatform) = tags(platform)["arch"]
os(platform::AbstractPlatform) = tags(platform)["os"]
wordsize(platform::AbstractPlatform) = arch(platform) in ("i686", "armv6l", "armv7l") ? 32 : 64
end
