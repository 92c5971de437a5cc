# Test sets: the objects that receive results, and the stack of those that are open in a task.
# A new kind of set defines `record` and `finish`.

"""
The supertype of test sets. A subtype is constructed from a description and options, and defines `record` and `finish`.
"""
abstract type AbstractTestSet end

"`record(set, x)` gives a set one result, or a nested set that has finished."
function record end

"`finish(set)` is called when the block of a set ends. Its value is that of the `@testset`."
function finish end

open_sets() = get(task_local_storage(), :__BASETESTNEXT__, ())

"The innermost test set that is open in this task."
get_testset() = (sets = open_sets(); isempty(sets) ? FallbackTestSet() : last(sets))

"How many test sets are open in this task."
get_testset_depth() = length(open_sets())

push_testset(set::AbstractTestSet) = push!(get!(Vector{AbstractTestSet}, task_local_storage(), :__BASETESTNEXT__), set)
pop_testset() = isempty(open_sets()) ? FallbackTestSet() : pop!(open_sets())

"The set of tests that stand in no `@testset`. It throws at the first failure."
struct FallbackTestSet <: AbstractTestSet end

struct FallbackTestSetException <: Exception
    msg::String
end
Base.showerror(io::IO, e::FallbackTestSetException) = printstyled(io, e.msg; color = :light_red)
Base.showerror(io::IO, e::FallbackTestSetException, trace; backtrace::Bool = true) = showerror(io, e)

record(::FallbackTestSet, result::Union{Pass,Broken}) = result
record(::FallbackTestSet, set::AbstractTestSet) = set
function record(::FallbackTestSet, result::Union{Fail,Error})
    println(result)
    throw(FallbackTestSetException("There was an error during testing"))
end
finish(set::FallbackTestSet) = set

"The set of `@testset let`, which adds a variable's value to each failure and passes results on."
struct ContextTestSet <: AbstractTestSet
    parent_ts::AbstractTestSet
    context_name::Any
    context::Any
end

record(set::ContextTestSet, result) = record(set.parent_ts, result)
function record(set::ContextTestSet, failure::Fail)
    note = string(set.context_name, " = ", set.context)
    context = failure.context === nothing ? note : string(note, "\n              ", failure.context)
    record(set.parent_ts,
        Fail(failure.test_type, failure.orig_expr, failure.data, failure.value, context, failure.source))
end

"Thrown at the end of an outermost test set in which some test failed."
struct TestSetException <: Exception
    pass::Int
    fail::Int
    error::Int
    broken::Int
    errors_and_fails::Vector{Union{Fail,Error}}
end
Base.show(io::IO, e::TestSetException) =
    print(io, "Some tests did not pass: ", e.pass, " passed, ", e.fail, " failed, ", e.error, " errored, ", e.broken,
        " broken.")
Base.showerror(io::IO, e::TestSetException, trace; backtrace::Bool = true) =
    printstyled(io, string(e); color = :light_red)

struct FailFastError <: Exception end

"The usual test set. It prints failures as they happen, and the outermost one prints a table at its end."
mutable struct DefaultTestSet <: AbstractTestSet
    const description::String
    const results::Vector{Any}
    n_passed::Int
    anynonpass::Bool
    const verbose::Bool
    const showtiming::Bool
    const time_start::Float64
    time_end::Union{Float64,Nothing}
    const failfast::Bool
end

function DefaultTestSet(description::AbstractString;
    verbose::Bool = false, showtiming::Bool = true, failfast::Union{Bool,Nothing} = nothing)
    parent = get_testset()
    inherited = isa(parent, DefaultTestSet) && parent.failfast
    DefaultTestSet(description, Any[], 0, false, verbose, showtiming, Base.clock_seconds(), nothing,
        something(failfast, inherited))
end

"Whether `DefaultTestSet` prints failures and its table."
const TESTSET_PRINT_ENABLE = Ref(true)

record(set::DefaultTestSet, result::Pass) = (set.n_passed += 1; result)
record(set::DefaultTestSet, result::Union{Broken,AbstractTestSet}) = (push!(set.results, result); result)

function record(set::DefaultTestSet, result::Union{Fail,Error}; print_result::Bool = TESTSET_PRINT_ENABLE[])
    print_result && println(set.description, ": ", result)
    push!(set.results, result)
    set.anynonpass = true
    set.failfast ? throw(FailFastError()) : result
end

function finish(set::DefaultTestSet; print_results::Bool = TESTSET_PRINT_ENABLE[])
    set.time_end = Base.clock_seconds()
    counts = result_counts(set)
    set.anynonpass = counts[2] + counts[3] > 0
    get_testset_depth() > 0 && return (record(get_testset(), set); set)
    print_results && print_test_results(set)
    set.anynonpass ? throw(TestSetException(counts..., filter_errors(set))) : set
end

# The numbers of passes, failures, errors and broken tests, those of nested sets included.
function result_counts(set::DefaultTestSet)
    counts = [set.n_passed, 0, 0, 0]
    for result in set.results
        if isa(result, DefaultTestSet)
            map!(+, counts, counts, result_counts(result))
        elseif isa(result, Result)
            counts[isa(result, Fail) ? 2 : isa(result, Error) ? 3 : 4] += 1
        end
    end
    counts
end

function filter_errors(set::DefaultTestSet, found::Vector{Union{Fail,Error}} = Union{Fail,Error}[])
    for result in set.results
        isa(result, DefaultTestSet) ? filter_errors(result, found) :
            isa(result, Union{Fail,Error}) && push!(found, result)
    end
    found
end
