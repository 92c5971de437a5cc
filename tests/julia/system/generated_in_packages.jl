# A package's generator may use methods that the package defines after it.
mktempdir() do folder
    write(joinpath(folder, "LateGenerator.jl"), """
        module LateGenerator
        @generated width(x) = bytes(x)
        bytes(T) = sizeof(T)
        end
        """)
    push!(LOAD_PATH, folder)
    @eval using LateGenerator
end
@assert LateGenerator.width(1.0f0) == 4
