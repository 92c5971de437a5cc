# Names that Julia does not document, and that packages nevertheless call, extend or test for.
# Most are thin forms of something that the library has under another name, and the library does not depend on them.

include("collections.jl")
include("arrays.jl")
include("numbers.jl")
include("text.jl")
include("reflection.jl")
include("preferences.jl")
include("Ryu.jl")
include("runtime_entries.jl")
include("GMP.jl")
include("MPFR.jl")
