# Loading a package or a standard library at its first `using`, and the extensions that become loadable after it.
# Packages are told apart by name: an engine holds one package of each.

const _STANDARD_LIBRARIES = (:Test, :Printf, :Random, :Statistics, :LinearAlgebra, :Dates, :Serialization,
    :InteractiveUtils, :Unicode, :Logging, :Base64, :TOML, :Libdl, :UUIDs, :REPL, :Profile, :BenchmarkTools, :Revise,
    :DelimitedFiles, :CRC32c, :Mmap, :SHA, :Bumper, :Distributed, :Markdown, :PrecompileTools, :Future, :Pkg)

const _ABSENT_STANDARD_LIBRARIES = (:ArgTools, :Artifacts, :Downloads, :FileWatching, :LazyArtifacts, :LibCURL,
    :LibGit2, :NetworkOptions, :SharedArrays, :Sockets, :SparseArrays, :SuiteSparse, :Tar)

_standard_library_path(name::Symbol) = string("stdlib/", name, '/', name, ".jl")

struct Package
    mod::Module
    # The entry file, or `nothing` for a standard library or a module that the host supplied.
    path::Union{String,Nothing}
end

# A module that is loaded once its parent and all its triggers are.
struct Extension
    parent::Module
    name::Symbol
    path::String
    triggers::Vector{Symbol}
end

const PACKAGES = IdDict{Symbol,Package}()
# The source of each package that the host has offered.
const HOST_MODULES = IdDict{Symbol,String}()
const loaded_modules = Dict{PkgId,Module}(PkgId("Core") => Core, PkgId("Base") => Base, PkgId("Main") => Main)
"Functions that are called with the `PkgId` of each package that is loaded from now on."
const package_callbacks = Any[]
const PACKAGES_IN_PROGRESS = Symbol[]
const PENDING_EXTENSIONS = Extension[]
const EXTENSIONS = IdDict{Tuple{Module,Symbol},Module}()

"""
    Base.require(into, name)

The package `name`, loaded if this is its first use. `using` and `import` call it.
"""
function require(into::Module, name::Symbol)
    name === :Base && return Base
    name === :Core && return Core
    name === :Main && return Main
    haskey(PACKAGES, name) && return PACKAGES[name].mod
    root = moduleroot(into)
    root !== Main && nameof(root) === name && return root
    haskey(HOST_MODULES, name) &&
        return load_package(holder -> include_string(holder, HOST_MODULES[name], "$name.jl"), name, nothing)
    Core._library_source(_standard_library_path(name)) === nothing || return require_standard_library(name)
    path = Core._system_is_allowed() ? find_package(string(name)) : nothing
    path === nothing && throw(ArgumentError(missing_package_message(name)))
    load_package(holder -> include(holder, path), name, path)
end

require(id::PkgId) = require(Main, Symbol(id.name))
root_module(id::PkgId) = loaded_modules[id]
root_module_exists(id::PkgId) = haskey(loaded_modules, id)

"The identity of the package that `using name` would load, or `nothing` if there is none."
function identify_package(name::AbstractString)
    is_known = root_module_exists(PkgId(name)) || Symbol(name) in _STANDARD_LIBRARIES || find_package(name) !== nothing
    is_known ? PkgId(name) : nothing
end

function missing_package_message(name::Symbol)
    name in _ABSENT_STANDARD_LIBRARIES &&
        return "Package $name not found: Julienne does not have this standard library."
    hint = isdefined(Main, name) && isa(getglobal(Main, name), Module) ? ", maybe you meant `import/using .$name`" : ""
    searched = Core._system_is_allowed() ? load_path() : LOAD_PATH
    "Package $name not found in current path$hint.\n- Looked in: $(join(searched, ", "))"
end

function require_standard_library(name::Symbol)
    haskey(PACKAGES, name) && return PACKAGES[name].mod
    load_package(holder -> include_library(holder, "/" * _standard_library_path(name)), name, nothing)
end

# Runs `read_source` in a module that exists only to hold the result, and returns the module `name` that it defined.
function evaluate_root_module(read_source, name::Symbol)
    name in PACKAGES_IN_PROGRESS && error("circular dependency: ", join(PACKAGES_IN_PROGRESS, " → "), " → ", name)
    holder = Module(:__toplevel__)
    push!(PACKAGES_IN_PROGRESS, name)
    try
        read_source(holder)
    finally
        filter!(!=(name), PACKAGES_IN_PROGRESS)
    end
    mod = isdefined(holder, name) ? getglobal(holder, name) : nothing
    isa(mod, Module) ? mod :
        error("package `$name` did not define the expected module `$name`, check for typos in package module name")
end

function load_package(read_source, name::Symbol, path::Union{String,Nothing})
    mod = evaluate_root_module(read_source, name)
    # The package's `@generated` functions run in this world.
    Core._declare_const(mod, Symbol("#world_when_loaded"), Int(get_world_counter()))
    path === nothing || register_extensions(mod, path)
    register_package(mod, path)
end

function register_package(mod::Module, path::Union{String,Nothing} = nothing)
    PACKAGES[nameof(mod)] = Package(mod, path)
    id = PkgId(string(nameof(mod)))
    loaded_modules[id] = mod
    foreach(callback -> invokelatest(callback, id), package_callbacks)
    while !isempty(PENDING_EXTENSIONS)
        ready = findfirst(extension -> all(name -> haskey(PACKAGES, name), extension.triggers), PENDING_EXTENSIONS)
        ready === nothing && break
        extension = popat!(PENDING_EXTENSIONS, ready)
        EXTENSIONS[(extension.parent, extension.name)] =
            evaluate_root_module(holder -> include(holder, extension.path), extension.name)
    end
    mod
end

function register_extensions(mod::Module, entry_file::String)
    root = dirname(dirname(entry_file))
    project_file = project_file_in(root)
    (project_file !== nothing && isdir(joinpath(root, "ext"))) || return
    for (name, triggers) in get(read_toml(project_file), "extensions", ())
        path = first_file(root, "ext/$name.jl", "ext/$name/$name.jl")
        path === nothing || push!(PENDING_EXTENSIONS, Extension(mod, Symbol(name), path, Symbol.(vcat(triggers))))
    end
end

"The extension `name` of a package if it has been loaded, or `nothing`."
get_extension(parent::Module, name::Symbol) = get(EXTENSIONS, (parent, name), nothing)

loaded_modules_array() = collect(values(loaded_modules))

"The entry file of the package `mod`, or `nothing` if it was not loaded from one."
function pathof(mod::Module)
    package = get(PACKAGES, nameof(mod), nothing)
    if package === nothing
        # A package may ask while it is still being read.
        return is_root_module(mod) && nameof(mod) in PACKAGES_IN_PROGRESS ? find_package(string(nameof(mod))) : nothing
    end
    package.mod === mod ? package.path : nothing
end

"The root directory of the package that holds `mod`, joined with `parts`, or `nothing`."
function pkgdir(mod::Module, parts::AbstractString...)
    path = pathof(moduleroot(mod))
    path === nothing ? nothing : joinpath(dirname(dirname(path)), parts...)
end

function project_entry(mod::Module, key::String)
    file = project_file_in(@something pkgdir(mod) return nothing)
    file === nothing ? nothing : get(read_toml(file), key, nothing)
end

"The version in the project file of the package that holds `mod`, or `nothing`."
pkgversion(mod::Module) = VersionNumber(@something project_entry(mod, "version") return nothing)

function PkgId(mod::Module)
    uuid = project_entry(mod, "uuid")
    PkgId(uuid === nothing ? nothing : UUID(uuid), string(nameof(moduleroot(mod))))
end

"Declare whether a package may be cached. Julienne reads packages from source each time, so either answer is met."
__precompile__(allowed::Bool = true) = nothing

"Declare a file that a package's cache depends on. Julienne keeps no such cache."
include_dependency(path::AbstractString) = nothing

# The modules `roots` and all the modules inside them.
function reachable_modules(roots::Vector{Module} = loaded_modules_array())
    found = copy(roots)
    for mod in found, name in unsorted_names(mod; all = true)
        inner = isdefined(mod, name) ? getglobal(mod, name) : nothing
        isa(inner, Module) && parentmodule(inner) === mod && !(inner in found) && push!(found, inner)
    end
    found
end
