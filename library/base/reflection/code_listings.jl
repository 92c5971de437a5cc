# The bytecode of methods as text: as lowering wrote it, and with the types that inference finds.
# Julia gives `CodeInfo` objects here; these listings can only be shown.

struct CodeListing
    text::String
end

show(io::IO, listing::CodeListing) = print(io, listing.text)

"""
    code_lowered(f, [types])

The bytecode of each method of `f` that could apply to the given argument types.
"""
code_lowered(f, types = Tuple) = CodeListing[CodeListing(Core._disassemble(method)) for method in methods(f, types)]

"""
    code_typed(f, [types])

For each method of `f` that could apply to the given argument types, its bytecode with the inferred type of each value
and the target of each call, paired with the type of its result.
"""
function code_typed(f, types = Tuple; optimize::Bool = true, debuginfo::Symbol = :default)
    listings = Any[]
    for method in methods(f, types)
        signature = typeintersect(signature_type(f, types), method.sig)
        text = Core._inferred_listing(signature)
        text === nothing && error("cannot infer ", method, " for these argument types")
        push!(listings, CodeListing(text) => Core._return_type(signature))
    end
    listings
end
