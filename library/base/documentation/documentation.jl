# Docstrings for the names that have no one definition in the library to stand beside.
# The help system reads these files; booting them defines nothing.

include("types.jl")
include("functions.jl")
include("keywords.jl")
