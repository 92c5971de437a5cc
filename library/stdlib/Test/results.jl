# The four results that a test can have, and how each is printed.
# `test_type` says which kind of test it was, or which way it went wrong.

"The outcome of one test."
abstract type Result end

"The test held."
struct Pass <: Result
    test_type::Symbol
    orig_expr::Any
    data::Any
    value::Any
    source::Union{LineNumberNode,Nothing}
end
Pass(test_type::Symbol, orig_expr, data, value) = Pass(test_type, orig_expr, data, value, nothing)

"The test ran and did not hold."
struct Fail <: Result
    test_type::Symbol
    orig_expr::String
    data::Union{String,Nothing}
    value::String
    context::Union{String,Nothing}
    source::LineNumberNode
end

function Fail(test_type::Symbol, orig_expr, data, value, source::LineNumberNode)
    Fail(test_type, string(orig_expr), data === nothing ? nothing : string(data), string(value), nothing, source)
end

"The test could not be judged: it threw, or its value was not a `Bool`."
struct Error <: Result
    test_type::Symbol
    orig_expr::String
    value::String
    backtrace::String
    source::LineNumberNode

    function Error(test_type::Symbol, orig_expr, value, exceptions, source::LineNumberNode)
        trace = exceptions === nothing ? "" : safely_printed(Base.show_exception_stack, exceptions)
        new(test_type, string(orig_expr), safely_printed(show, value), trace, source)
    end
end

"The test is known not to hold, or was skipped."
struct Broken <: Result
    test_type::Symbol
    orig_expr::Any
end

# A fault in the printing of a value must not hide the test that it belongs to.
function safely_printed(printer, value)
    try
        invokelatest(sprint, printer, value; context = :limit => true)
    catch exception
        "#=a $(typeof(exception)) was thrown while showing a $(typeof(value))=#"
    end
end

print_place(io::IO, source::LineNumberNode) = println(io, " at ", something(source.file, :none), ':', source.line)
print_indented(io::IO, text::String) = join(io, ("  " * row for row in eachsplit(text, '\n')), '\n')

function Base.show(io::IO, result::Pass)
    printstyled(io, "Test Passed"; bold = true, color = :green)
    result.test_type === :test_throws && print(io, "\n      Thrown: ", typeof(result.value))
    result.test_type === :test_throws_message && print(io, "\n     Message: ", repr(result.value))
    nothing
end

function Base.show(io::IO, result::Fail)
    printstyled(io, "Test Failed"; bold = true, color = :light_red)
    print_place(io, result.source)
    print(io, "  Expression: ", result.orig_expr)
    if result.test_type === :test
        result.data === nothing || result.data == result.orig_expr || print(io, "\n   Evaluated: ", result.data)
    else
        print(io, "\n    Expected: ", result.data)
        result.test_type === :test_throws_nothing ? print(io, "\n  No exception thrown") :
        print(io, result.test_type === :test_throws_wrong ? "\n      Thrown: " : "\n    Captured: ", result.value)
    end
    result.context === nothing || print(io, "\n     Context: ", result.context)
    println(io)
end

function Base.show(io::IO, result::Error)
    printstyled(io, "Error During Test"; bold = true, color = :light_red)
    print_place(io, result.source)
    if result.test_type === :test_nonbool
        print(io, "  Expression evaluated to non-Boolean\n  Expression: ", result.orig_expr, "\n       Value: ",
            result.value)
    elseif result.test_type === :test_unbroken
        println(io, " Unexpected Pass\n Expression: ", result.orig_expr,
            "\n Got correct result, please change to @test if no longer broken.")
    else
        result.test_type === :nontest_error ? println(io, "  Got exception outside of a @test") :
        println(io, "  Test threw exception\n  Expression: ", result.orig_expr)
        print_indented(io, result.backtrace)
    end
end

function Base.show(io::IO, result::Broken)
    printstyled(io, "Test Broken\n"; bold = true, color = :yellow)
    print(io, result.test_type === :skipped ? "  Skipped: " : "  Expression: ", result.orig_expr)
end
