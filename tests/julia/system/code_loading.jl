mktempdir() do root
    mkpath(joinpath(root, "Shapes", "src", "parts"))
    write(joinpath(root, "Shapes", "src", "Shapes.jl"),
        "module Shapes\nexport sides\nconst ready = Ref(false)\n__init__() = ready[] = true\ninclude(\"parts/outer.jl\")\nend")
    write(joinpath(root, "Shapes", "src", "parts", "outer.jl"), "include(\"inner.jl\")")
    write(joinpath(root, "Shapes", "src", "parts", "inner.jl"), "sides() = 4")
    pushfirst!(LOAD_PATH, root)
    @eval using Shapes
    @assert pkgdir(Shapes) == joinpath(root, "Shapes")
end
@assert sides() == 4 && Shapes.ready[] && parentmodule(Shapes) === Shapes && string(Shapes) == "Shapes"

message(name) = try Base.require(Main, name) catch e; e.msg end
@assert startswith(message(:Nowhere), "Package Nowhere not found in current path.")
@assert occursin("standard library", message(:Sockets))

failure = try include_string(Main, "1\nerror(\"second\")", "text.jl") catch e; e end
@assert failure isa LoadError && (failure.file, failure.line) == ("text.jl", 2)
@assert include_string(x -> :(2 * $x), Main, "20 + 1") == 42
