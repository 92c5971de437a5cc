# `@testset`, in its forms for a block, a call, a loop and a `let`.
# The body stays in the caller's function, so `return`, `break` and `continue` keep their meaning.

"""
    @testset [Type] [option = value]... [description] begin ... end
    @testset [Type] [option = value]... [description] for ... end
    @testset [Type] [option = value]... [description] f(args...)
    @testset let name = value ... end

Group tests, so that one failure does not stop the rest. A loop makes one set for each pass. A nested set has the type
of its parent. Each set starts the default random generator from its last seed, and restores it afterwards.
"""
macro testset(arguments...)
    isempty(arguments) && error("No arguments to @testset")
    body = arguments[end]
    if isexpr(body, :let)
        length(arguments) == 1 || error("@testset with a `let` argument cannot be customized")
        return context_code(body)
    end
    isexpr(body, (:block, :call, :for)) ||
        error("Expected function call, begin/end block or for loop as argument to @testset")
    description, type, options = nothing, nothing, Any[]
    for argument in arguments[1:end-1]
        if isa(argument, Symbol) || isexpr(argument, :.)
            type = esc(argument)
        elseif isa(argument, AbstractString) || isexpr(argument, :string)
            description = esc(argument)
        elseif isexpr(argument, :(=))
            push!(options, Expr(:kw, argument.args[1], esc(argument.args[2])))
        else
            error("Unexpected argument $argument to @testset")
        end
    end
    opening = :(open_set($type, $(something(description, default_description(body))); $(options...)))
    isexpr(body, :for) ||
        return set_code(opening, esc(body), :(result = close_set()), __source__, :(local result), :result)
    pass = set_code(opening, esc(body.args[2]), :(push!(results, close_set())), __source__, nothing, nothing)
    :(let results = Any[]
        $(Expr(:for, Expr(:block, map(esc, bindings_of(body))...), pass))
        results
    end)
end

bindings_of(x::Expr) = isexpr(x.args[1], :block) ? filter(!Base.is_linenumber, x.args[1].args) : Any[x.args[1]]

function default_description(body::Expr)
    body.head === :block && return "test set"
    body.head === :call && return string(body.args[1])
    parts = Any[]
    for binding in bindings_of(body)
        push!(parts, string(isempty(parts) ? "" : ", ", binding.args[1], " = "), esc(binding.args[1]))
    end
    Expr(:string, parts...)
end

function set_code(opening, body, closing, source::LineNumberNode, declaration, value)
    :(let
        $declaration
        local set = $opening
        local stream = restart_random_stream()
        try
            let
                $body
            end
        catch exception
            record_escape(set, exception, $(QuoteNode(source)))
        finally
            resume_random_stream(stream)
            $closing
        end
        $value
    end)
end

function open_set(type, description; options...)
    parent = get_testset()
    while isa(parent, ContextTestSet)
        parent = parent.parent_ts
    end
    chosen = type !== nothing ? type : isa(parent, FallbackTestSet) ? DefaultTestSet : typeof(parent)
    isa(chosen, Type) && chosen <: AbstractTestSet ||
        error("Expected `$chosen` to be an AbstractTestSet, it is a ", typeof(chosen), ".")
    set = chosen(description; options...)
    push_testset(set)
    set
end

close_set() = finish(pop_testset())

# Every set draws the same numbers, and leaves the default generator as it found it, even if it seeds it.
function restart_random_stream()
    origin = Base._default_origin
    origin == Base.Xoshiro(0, 0, 0, 0) && Base.seed!(origin)
    outer = (copy(Base.default_rng()), copy(origin))
    copy!(Base.default_rng(), origin)
    outer
end

resume_random_stream((state, origin)::NTuple{2,Base.Xoshiro}) = (copy!(Base.default_rng(), state); copy!(Base._default_origin, origin))

# Deals with an exception that left the body of a set without a `@test` around it.
function record_escape(set::AbstractTestSet, exception, source::LineNumberNode)
    isa(exception, InterruptException) && rethrow()
    isa(exception, FailFastError) && return get_testset_depth() > 1 ? rethrow() : nothing
    record(set, Error(:nontest_error, Expr(:tuple), exception, current_exceptions(), source))
end

function context_code(x::Expr)
    body = esc(x.args[2])
    bindings = bindings_of(x)
    for binding in reverse(bindings)
        name = isexpr(binding, :(=)) ? binding.args[1] : binding
        body = quote
            push_testset(ContextTestSet(get_testset(), $(QuoteNode(name)), $(esc(name))))
            try
                $body
            finally
                pop_testset()
            end
        end
    end
    Expr(:let, Expr(:block, map(esc, bindings)...), body)
end
