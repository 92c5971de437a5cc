# What the JIT made of a method: the fate of its allocations, its optimised code and its machine code.
# The texts come from the compiler.

"""
    @explain f(args...)

List the allocations and dynamic calls of the compiled method, and of the user's methods that it calls, by source line.
Each allocation is removed, in the arena, or on the heap for a reason that is named.
"""
macro explain(x)
    gen_call_with_extracted_types(__module__, explain, x)
end

"""
    explain([io], f, types)

What [`@explain`](@ref) prints, for a tuple of argument types.
"""
explain(io::IO, f, types = Tuple{}) = print(io, compiled_listing(f, types, :allocations))
explain(f, types = Tuple{}) = explain(stdout, f, types)

"`code_llvm([io], f, types)` prints the optimised code of a method. It is Julienne's own IR, since there is no LLVM."
code_llvm(io::IO, f, types = Tuple{}; options...) = print(io, compiled_listing(f, types, :optimised))
code_llvm(f, types = Tuple{}; options...) = code_llvm(stdout, f, types)

"`code_native([io], f, types)` prints the machine code of a method."
code_native(io::IO, f, types = Tuple{}; options...) = print(io, compiled_listing(f, types, :native))
code_native(f, types = Tuple{}; options...) = code_native(stdout, f, types)

"`@code_llvm f(args...)` prints the optimised code of the method that the call would run."
macro code_llvm(options_and_call...)
    gen_call_with_extracted_types(__module__, code_llvm, last(options_and_call))
end

"`@code_native f(args...)` prints the machine code of the method that the call would run."
macro code_native(options_and_call...)
    gen_call_with_extracted_types(__module__, code_native, last(options_and_call))
end

function compiled_listing(f, types, kind::Symbol)
    text = Core._compiled_listing(Tuple{Core.Typeof(f),Base.to_tuple_type(types).parameters...}, kind)
    text === nothing ? error("there is no compiled code to show: the JIT is off, or cannot compile this method") : text
end
