# The allocation profiler: a sample of the objects that reach the collected heap, each with the calls that made it.
# What the compiler allocates for itself is left out, and so is what compiled code keeps in its arena.

"Finds which lines allocate: run code under `Profile.Allocs.@profile`, then use `Profile.Allocs.print` or `fetch`."
module Allocs

using Base.StackTraces: StackFrame
using ..Profile: label

"One object: its `type`, its `size` in bytes, and the `stacktrace` of the calls that made it, innermost first."
struct Alloc
    type::Any
    stacktrace::Vector{StackFrame}
    size::Int
end

"The sampled objects, as the vector `allocs`."
struct AllocResults
    allocs::Vector{Alloc}
end

Base.show(io::IO, results::AllocResults) = Base.print(io, "AllocResults(", length(results.allocs), " allocations)")

const ALLOCS = Alloc[]

"""
    Profile.Allocs.start(; sample_rate)

Begin to record that share of the allocations, from 0 to 1.
"""
function start(; sample_rate::Real)
    0 <= sample_rate <= 1 || throw(ArgumentError("sample_rate must be between 0 and 1, not $sample_rate"))
    Core._sample_allocations(Float64(sample_rate))
end

"Stop recording allocations."
stop() = Core._sample_allocations(0.0)

"Forget the allocations recorded so far."
clear() = (Core._take_sampled_allocations(); empty!(ALLOCS); nothing)

"The allocations recorded since the last `clear`."
function fetch()
    for (T, bytes, trace) in Core._take_sampled_allocations()
        push!(ALLOCS, Alloc(T, Base._relevant_frames(trace), bytes))
    end
    AllocResults(copy(ALLOCS))
end

"""
    Profile.Allocs.@profile [sample_rate = 0.1] expression

Evaluate `expression` while recording a share of its allocations, and return its value. A rate of 1 records all.
"""
macro profile(option, x)
    Base.isexpr(option, :(=), 2) && option.args[1] === :sample_rate ||
        throw(ArgumentError("the only option of `Profile.Allocs.@profile` is `sample_rate`"))
    profiled(esc(option.args[2]), x)
end
macro profile(x)
    profiled(0.1, x)
end

function profiled(rate, x)
    quote
        start(; sample_rate = $rate)
        try
            $(esc(x))
        finally
            stop()
        end
    end
end

"""
    Profile.Allocs.print([io], [results])

Print the bytes and the objects that were recorded for each of the program's lines, the most bytes first.
"""
function print(io::IO, results::AllocResults = fetch())
    lines = Dict{StackFrame,Vector{Alloc}}()
    for alloc in results.allocs
        own = findfirst(!Base._is_library_frame, alloc.stacktrace)
        own === nothing || push!(get!(Vector{Alloc}, lines, alloc.stacktrace[own]), alloc)
    end
    bytes(allocs::Vector{Alloc}) = sum(alloc -> alloc.size, allocs; init = 0)
    println(io, "     Bytes   Objects  File:Line; Function\n     =====   =======  ===================")
    for (frame, allocs) in sort!(collect(lines); by = line -> (-bytes(line.second), line.first.file, line.first.line))
        println(io, lpad(bytes(allocs), 10), lpad(length(allocs), 10), "  ", label(frame))
    end
    println(io, "Total sampled: ", bytes(results.allocs), " bytes in ", length(results.allocs), " objects")
end
print(results::AllocResults = fetch()) = print(stdout, results)

end
