# The standard library for exploring a running program: its types, its methods and its variables.
# This file lists its names and its parts.

"Tools for finding types and methods, and for reading their source."
module InteractiveUtils

using Base: isexpr, unwrap_unionall

using Base.Docs: apropos

export apropos, subtypes, supertypes, methodswith, varinfo, versioninfo, less, edit, @which, @less, @edit, @functionloc,
    code_warntype, @code_lowered, @code_typed, @code_warntype,
    explain, @explain, code_llvm, @code_llvm, code_native, @code_native

include("searching.jl")
include("call_macros.jl")
include("code.jl")
include("compiled.jl")
include("session.jl")

end
