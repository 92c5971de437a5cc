# The boot order of `Base`. Each area's index file holds its exports and lists its own files.
# Method bodies may name anything; only signatures, supertypes and top-level code depend on this order.

# While booting, `include` reads the library. `system/source_files.jl` replaces the second method with the one that reads files.
include(path::String) = include(Base, path)
include(mod::Module, path::String) = Core._include_library(mod, path)
eval(x) = Core.eval(Base, x)
eval(mod::Module, x) = Core.eval(mod, x)

using Core.Intrinsics

include("base/essentials/essentials.jl")
include("base/fast_paths.jl")
include("base/numbers/numbers.jl")
include("base/ranges/ranges.jl")
include("base/collections/collections.jl")
include("base/arrays/arrays.jl")
include("base/text/text.jl")
include("base/io/io.jl")
include("base/missing/missing.jl")
include("base/big/big.jl")
include("base/random/random.jl")
include("base/reflection/reflection.jl")
include("base/documentation/documentation.jl")
include("base/system/system.jl")
include("base/undocumented/undocumented.jl")
include("base/system/source_files.jl")
