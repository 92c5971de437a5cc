root = mktempdir()
function put(path, text)
    mkpath(dirname(joinpath(root, path)))
    write(joinpath(root, path), text)
end

stored_id, stored_tree = Base.UUID("7876af07-990d-54b4-ab0e-23690620f79a"), "46e44e869b4d90b96bd8ed1fdcf32244fddfb6cc"
put("app/Project.toml", "[deps]\nHost = \"11111111-1111-4111-8111-111111111111\"\nExample = \"$stored_id\"\n")
put("app/Manifest.toml", """
    manifest_format = "2.0"
    [[deps.Host]]
    path = "../Host"
    uuid = "11111111-1111-4111-8111-111111111111"
    [[deps.Example]]
    git-tree-sha1 = "$stored_tree"
    uuid = "$stored_id"
    """)
put("Host/Project.toml", "name = \"Host\"\nversion = \"1.2.3\"\n[extensions]\nHostExample = \"Example\"\n")
put("Host/src/Host.jl", "module Host\ndescribe(x) = :plain\nend")
put("Host/ext/HostExample.jl", "module HostExample\nusing Host, Example\nHost.describe(::Example.Thing) = :extended\nend")
# This is the directory in which Julia's package manager keeps version 0.5.3 of Example.
put("depot/packages/Example/aqsx3/src/Example.jl", "module Example\nstruct Thing end\nend")

pushfirst!(DEPOT_PATH, joinpath(root, "depot"))
pushfirst!(LOAD_PATH, joinpath(root, "app"))
using Host
@assert pkgversion(Host) == v"1.2.3" && Base.get_extension(Host, :HostExample) === nothing
using Example
@assert Host.describe(Example.Thing()) === :extended && Base.get_extension(Host, :HostExample) isa Module
