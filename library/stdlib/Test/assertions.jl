# `@test` and `@test_throws`, with their variants for broken and skipped tests.
# The macros only evaluate and catch. Functions judge the outcome, which keeps the expanded code small.

struct Returned
    value::Any
    # A function that gives the tested expression with its operands' values in place, or `nothing`.
    data::Any
end

struct Threw
    exception::Any
    backtrace::Any
end

caught(exception) = isa(exception, InterruptException) ? rethrow() : Threw(exception, current_exceptions())

# Besides the comparisons, these are the functions whose arguments a failure shows.
const EXPLAINED_FUNCTIONS = (:isequal, :isapprox, :occursin, :startswith, :endswith, :isempty, :contains, :issetequal)

is_comparison(name) = isa(name, Symbol) && Base.operator_precedence(name) == Base.operator_precedence(:(==)) &&
    !startswith(String(name), '.')
as_literal(value) = isa(value, Symbol) ? QuoteNode(value) : isa(value, Expr) ? Expr(:quote, value) : value

function explained_call(name::Symbol, negated::Bool, f, arguments...; keywords...)
    value = f(arguments...; keywords...)
    function data()
        parameters = isempty(keywords) ? () :
            (Expr(:parameters, (Expr(:kw, key, as_literal(x)) for (key, x) in keywords)...),)
        call = Expr(:call, name, parameters..., map(as_literal, arguments)...)
        negated ? Expr(:call, :!, call) : call
    end
    Returned(negated ? !value : value, data)
end

function explained_chain(names::Vector{Any}, terms...)
    value = true
    for i in 2:2:length(terms)
        value = value && terms[i](terms[i-1], terms[i+1])
    end
    Returned(value, () -> Expr(:comparison, (iseven(i) ? names[i] : as_literal(terms[i]) for i in eachindex(terms))...))
end

escape_argument(x) = isexpr(x, :parameters) ?
    Expr(:parameters, map(x -> escape_argument(isa(x, Symbol) ? Expr(:kw, x, x) : x), x.args)...) :
                     isexpr(x, :kw) ? Expr(:kw, x.args[1], esc(x.args[2])) :
                     isexpr(x, :...) ? Expr(:..., esc(x.args[1])) : esc(x)

function evaluation_code(x)
    negated = isexpr(x, :call, 2) && x.args[1] === :!
    call = negated ? x.args[2] : x
    if isexpr(call, :call) && (is_comparison(call.args[1]) || call.args[1] in EXPLAINED_FUNCTIONS)
        arguments = map(escape_argument, call.args[2:end])
        parameters = !isempty(arguments) && isexpr(arguments[1], :parameters) ? (popfirst!(arguments),) : ()
        Expr(:call, explained_call, parameters..., QuoteNode(call.args[1]), negated, esc(call.args[1]), arguments...)
    elseif isexpr(x, :comparison) && all(is_comparison, x.args[2:2:end])
        Expr(:call, explained_chain, x.args, map(esc, x.args)...)
    else
        Expr(:call, Returned, esc(x), nothing)
    end
end

guarded(code, source::LineNumberNode) =
    Expr(:try, Expr(:block, source, code), :exception, Expr(:block, Expr(:call, caught, :exception)))

# Moves the trailing `name = value` arguments of a test macro into the call that it tests.
function with_keywords(x, keywords, macro_name::String)
    isempty(keywords) && return x
    isexpr(x, :call) && all(keyword -> isexpr(keyword, :(=)), keywords) ||
        error("invalid test macro call: $macro_name $x $(join(keywords, " "))")
    Expr(:call, x.args..., (Expr(:kw, keyword.args...) for keyword in keywords)...)
end

test_code(judge, x, source::LineNumberNode) =
    Expr(:call, judge, guarded(evaluation_code(x), source), QuoteNode(x), QuoteNode(source))
skip_code(x) = Expr(:call, skip_test, QuoteNode(x))

function take_option!(keywords::Vector{Any}, name::Symbol)
    found = findall(keyword -> isexpr(keyword, :(=)) && keyword.args[1] === name, keywords)
    length(found) > 1 && error("invalid test macro call: cannot set $name keyword multiple times")
    isempty(found) ? nothing : esc(popat!(keywords, found[1]).args[2])
end

"""
    @test condition [name = value]... [broken = flag] [skip = flag]

Test that `condition` is `true`. Other keywords are passed to the call that it consists of, as in `@test a ≈ b atol =
1e-6`.
"""
macro test(condition, options...)
    keywords = Any[options...]
    broken, skip = take_option!(keywords, :broken), take_option!(keywords, :skip)
    broken === nothing || skip === nothing || error("invalid test macro call: cannot set both skip and broken keywords")
    x = with_keywords(condition, keywords, "@test")
    code = test_code(broken === nothing ? judge_test : Expr(:if, broken, judge_broken, judge_test), x, __source__)
    skip === nothing ? code : Expr(:if, skip, skip_code(x), code)
end

"""
    @test_broken condition

Note a test that should hold and does not yet. It is an error if it starts to hold.
"""
macro test_broken(condition, keywords...)
    test_code(judge_broken, with_keywords(condition, keywords, "@test_broken"), __source__)
end

"""
    @test_skip condition

Count a test as broken without running it.
"""
macro test_skip(condition, keywords...)
    skip_code(with_keywords(condition, keywords, "@test_skip"))
end

# A test file may define its own kind of set after the function that runs it has started.
report(result::Result) = invokelatest(record, get_testset(), result)

skip_test(x) = report(Broken(:skipped, x))

judge_test(outcome::Threw, x, source::LineNumberNode) =
    report(Error(:test_error, x, outcome.exception, outcome.backtrace, source))

function judge_test(outcome::Returned, x, source::LineNumberNode)
    outcome.value === true && return report(Pass(:test, x, nothing, true, source))
    outcome.value === false || return report(Error(:test_nonbool, x, outcome.value, nothing, source))
    report(Fail(:test, x, outcome.data === nothing ? nothing : safely_printed(print, outcome.data()), false, source))
end

function judge_broken(outcome, x, source::LineNumberNode)
    (isa(outcome, Threw) || outcome.value === false) && return report(Broken(:test, x))
    report(Error(outcome.value === true ? :test_unbroken : :test_nonbool, x, outcome.value, nothing, source))
end

"""
    @test_throws expected expression

Test that `expression` throws. `expected` is a type, an exception with the same fields, or something to find in the
message: a string, a regular expression, a function, or a list of those.
"""
macro test_throws(expected, x)
    outcome = guarded(Expr(:call, Returned, esc(x), nothing), __source__)
    Expr(:call, judge_throw, outcome, esc(expected), QuoteNode(x), QuoteNode(__source__))
end

text_matches(text::AbstractString, pattern::Union{AbstractString,Regex}) = occursin(pattern, text)
text_matches(text::AbstractString, test::Function) = test(text)
text_matches(text::AbstractString, patterns::Union{AbstractArray,Tuple}) =
    all(pattern -> text_matches(text, pattern), patterns)

function same_exception(a, b)
    typeof(a) === typeof(b) && all(1:nfields(a)) do i
        isdefined(a, i) == isdefined(b, i) && (!isdefined(a, i) || isequal(getfield(a, i), getfield(b, i)))
    end
end

# Errors from expanding a macro were once wrapped in a `LoadError`, and tests that expect that still pass.
expands_macro(x) =
    isexpr(x, (:call, :macrocall)) && x.args[1] in (:macroexpand, Symbol("@macroexpand"), Symbol("@macroexpand1"))

judge_throw(::Returned, expected, x, source::LineNumberNode) =
    report(Fail(:test_throws_nothing, x, expected, nothing, source))

function judge_throw(outcome::Threw, expected, x, source::LineNumberNode)
    thrown = outcome.exception
    if isa(expected, Union{AbstractString,Regex,Function,AbstractArray,Tuple}) && !isa(thrown, typeof(expected))
        message = invokelatest(sprint, showerror, thrown)
        return report(text_matches(message, expected) ? Pass(:test_throws_message, x, expected, message, source) :
                      Fail(:test_throws_wrong, x, repr(expected), repr(message), source))
    end
    expands_macro(x) && isa(expected, LoadError) && (expected = expected.error)
    held = isa(expected, Type) ? isa(thrown, expected) || (expected === LoadError && expands_macro(x)) :
        same_exception(expected, thrown)
    held && return report(Pass(:test_throws, x, expected, thrown, source))
    description = string(typeof(thrown), "\n      ", safely_printed(showerror, thrown))
    report(Fail(:test_throws_wrong, x, expected, description, source))
end
