# The standard library for unit tests. A test gives a result, which the innermost test set records.
# This file lists its names and its parts.

"Unit tests: `@test` and its relatives, grouped by `@testset`."
module Test

using Base: isexpr, CoreLogging

export @test, @test_throws, @test_broken, @test_skip, @test_warn, @test_nowarn, @test_logs, @test_deprecated, @testset,
    @inferred, detect_ambiguities, detect_unbound_args, GenericString, GenericSet, GenericDict, GenericArray,
    GenericOrder, TestSetException, TestLogger, LogRecord

include("results.jl")
include("test_sets.jl")
include("summary.jl")
include("test_set_macro.jl")
include("assertions.jl")
include("output.jl")
include("methods.jl")
include("generic_types.jl")

end
