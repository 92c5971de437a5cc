# Showing what the compiler makes of a call.
# Machine code is not available here; `--dump` on the command line prints it as it is compiled.

only_listing(listings::Vector) = length(listings) == 1 ? listings[1] : listings

"""
    code_warntype([io], f, [types])

Print the inferred code of `f` for these argument types, with the calls that are dispatched at run time in red.
"""
function code_warntype(io::IO, f, types = Tuple; options...)
    for (listing, _) in code_typed(f, types; options...), line in split(listing.text, '\n')
        printstyled(io, line, '\n'; color = endswith(line, "[dynamic]") ? :red : :normal)
    end
    calls = Core._dynamic_calls(Base.signature_type(f, types))
    isempty(calls) || println(io, "\nDispatched at run time, here or in its callees:")
    for call in calls
        printstyled(io, "    ", call, '\n'; color = :red)
    end
end
code_warntype(f, types = Tuple; options...) = code_warntype(stdout, f, types; options...)

"`@code_lowered f(args...)` gives the bytecode of the method that the call would run."
macro code_lowered(x)
    :(only_listing($(gen_call_with_extracted_types(__module__, code_lowered, x))))
end

"`@code_typed f(args...)` gives the inferred code of the method that the call would run, and the type of its result."
macro code_typed(x)
    :(only_listing($(gen_call_with_extracted_types(__module__, code_typed, x))))
end

"`@code_warntype f(args...)` prints the inferred code of the method that the call would run."
macro code_warntype(x)
    gen_call_with_extracted_types(__module__, code_warntype, x)
end
