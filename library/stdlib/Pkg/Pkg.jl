# The part of the package manager that scripts call before their `using` lines.
# It chooses and inspects environments. It downloads nothing, and says so when something is missing.

"Choosing an environment, and checking that its packages are installed."
module Pkg

export PackageSpec

"Thrown when a request needs Julia's package manager."
struct PkgError <: Exception
    msg::String
end
Base.showerror(io::IO, e::PkgError) = print(io, e.msg)

"`PackageSpec(name)` or `PackageSpec(; name)` names a package."
struct PackageSpec
    name::String
end
PackageSpec(; name::AbstractString, ignored...) = PackageSpec(name)

"""
    Pkg.activate([path]; temp = false)

Make the project in the directory `path` the active one, or with no path, the default environment.
"""
function activate(path::Union{AbstractString,Nothing} = nothing; temp::Bool = false, io::IO = stderr)
    Base.set_active_project(temp ? mktempdir() : path === nothing ? "@v#.#" : abspath(path))
end

function project_table()
    file = Base.active_project()
    file !== nothing && isfile(file) ? Base.read_toml(file) : Dict{String,Any}()
end

"The name, identity, version, direct dependencies and file of the active project."
function project()
    table = project_table()
    entry(parse, key) = haskey(table, key) ? parse(table[key]) : nothing
    dependencies = Dict{String,Base.UUID}(name => Base.UUID(id) for (name, id) in get(table, "deps", ()))
    (; name = entry(identity, "name"), uuid = entry(Base.UUID, "uuid"), version = entry(VersionNumber, "version"),
        ispackage = haskey(table, "name"), dependencies, path = Base.active_project())
end

is_installed(name::String) = Base.identify_package(name) !== nothing

function require_installed(names)
    absent = sort!(filter(!is_installed, collect(String, names)))
    isempty(absent) || throw(PkgError("Julienne cannot install packages, and did not find $(join(absent, ", ", " and ")). " *
        "Install with Julia's package manager, or add a directory that has the source to `LOAD_PATH`."))
    nothing
end

"`Pkg.add(names)` does nothing if `using` can find each package, and otherwise throws."
add(packages::AbstractVector; keywords...) = require_installed(package isa PackageSpec ? package.name : package for package in packages)
add(package::Union{AbstractString,PackageSpec}; keywords...) = add([package])
add(; keywords...) = add(PackageSpec(; keywords...))

"Throw unless `using` can find each dependency of the active project."
instantiate(; keywords...) = require_installed(keys(project().dependencies))

"Does nothing more than `instantiate`, since packages are read from source at each start."
precompile(; keywords...) = instantiate()

"List the dependencies of the active project."
function status(; io::IO = stdout)
    active = project()
    println(io, "Status `", something(active.path, "no project"), '`', isempty(active.dependencies) ? " (empty project)" : "")
    for (name, id) in sort!(collect(active.dependencies); by = first)
        println(io, is_installed(name) ? "  [" : "→ [", first(string(id), 8), "] ", name)
    end
end

end
