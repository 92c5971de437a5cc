using UUIDs, Pkg
@assert uuid5(UUIDs.namespace_dns, "python.org") == UUID("886313e1-3b8a-5372-9b90-0c9aee199e5d")
@assert uuid_version(uuid1()) == 1 && uuid_version(uuid4()) == 4

directory = mktempdir()
id = uuid4()
write(joinpath(directory, "Project.toml"), "[deps]\nNowhereToBeFound = \"$id\"\n")
write(joinpath(directory, "LocalPreferences.toml"), "[NowhereToBeFound]\nlevel = 3\n")
Pkg.activate(directory)
@assert Pkg.project().dependencies == Dict("NowhereToBeFound" => id)
@assert Pkg.add("Statistics") === nothing
@assert occursin("NowhereToBeFound", try Pkg.instantiate() catch e; e.msg end)
push!(LOAD_PATH, "@")
@assert Base.get_preferences(id) == Dict("level" => 3)
