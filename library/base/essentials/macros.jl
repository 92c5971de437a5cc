# The macros that give access to syntax which has no surface form: evaluation, generated methods, labels, source positions.
# Like the annotations, they expand with builtins alone.

"""
    @eval [module] expression

Evaluate `expression` at the top level of a module, after interpolating its `\$` parts.
"""
macro eval(x)
    esc(_expr(:call, GlobalRef(Core, :eval), __module__, _expr(:quote, x)))
end
macro eval(mod, x)
    esc(_expr(:call, GlobalRef(Core, :eval), mod, _expr(:quote, x)))
end

"""
    @generated definition

Define a method whose body sees only the types of its arguments, and returns the code to run for those types.
"""
macro generated(definition)
    if isexpr(definition, :macrocall)
        args = getfield(definition, :args)
        inner = _expr(:macrocall, GlobalRef(Base, _symbol("@generated")), __source__, arrayref(args, arraylen(args)))
        arrayset(args, inner, arraylen(args))
        return esc(definition)
    end
    if !(isexpr(definition, :function) || is_short_function_def(definition)) || _argument_count(definition) !== 2
        throw(ErrorException("invalid syntax; @generated must be used with a function definition"))
    end
    fallback = _expr(:block, _expr(:meta, :generated_only), _expr(:return, nothing))
    body = _expr(:block, __source__, _expr(:if, _expr(:generated), _argument(definition, 2), fallback))
    esc(_expr(getfield(definition, :head), _argument(definition, 1), body))
end
macro generated()
    _expr(:generated)
end

"""
    @assert condition [message]

Throw an `AssertionError` unless `condition` is true.
"""
macro assert(condition, messages...)
    message = nfields(messages) === 0 ? _assertion_text(condition) : getfield(messages, 1)
    if isa(message, Expr) || isa(message, Symbol)
        message = _expr(:call, GlobalRef(Base, :string), esc(message))
    end
    _expr(:if, esc(condition), nothing, _expr(:call, GlobalRef(Base, :_throw_assertion), message))
end

# The condition is printed only when it fails, which also lets `@assert` be used before printing exists.
_assertion_text(condition) = QuoteNode(condition)
@noinline _throw_assertion(message) = throw(AssertionError(string(message)))

"""
    @isdefined name

Whether the variable `name` has a value here.
"""
macro isdefined(name::Symbol)
    esc(_expr(:isdefined, name))
end

"""
    @static if condition ... end

Evaluate the condition while the macro expands, and keep only the branch that it selects.
"""
macro static(x)
    if isexpr(x, :if) || isexpr(x, :elseif)
        getglobal(Core, :eval)(__module__, _argument(x, 1)) && return esc(_argument(x, 2))
        _argument_count(x) === 2 && return nothing
        rest = _argument(x, 3)
        return esc(isexpr(rest, :elseif) ? _expr(:macrocall, GlobalRef(Base, _symbol("@static")), __source__, rest) :
            rest)
    elseif isexpr(x, :&&)
        return getglobal(Core, :eval)(__module__, _argument(x, 1)) ? esc(_argument(x, 2)) : false
    elseif isexpr(x, :||)
        return getglobal(Core, :eval)(__module__, _argument(x, 1)) ? true : esc(_argument(x, 2))
    end
    throw(ArgumentError("invalid @static macro"))
end

"""
    @label name

Mark a place in a function that `@goto name` can jump to.
"""
macro label(name::Symbol)
    esc(_expr(:symboliclabel, name))
end

"""
    @goto name

Jump to `@label name` in the same function.
"""
macro goto(name::Symbol)
    esc(_expr(:symbolicgoto, name))
end

"""
    @gensym x y

Assign a fresh symbol to each of the variables.
"""
macro gensym(names...)
    block = _expr(:block)
    for name in names
        push!(block.args, :($(esc(name)) = gensym($(_symbol_string(name)))))
    end
    push!(block.args, nothing)
    block
end

"""
    @__MODULE__

The module in which this call is expanded.
"""
macro __MODULE__()
    __module__
end

"""
    @__LINE__

The line on which this call stands.
"""
macro __LINE__()
    getfield(__source__, :line)
end

"""
    @__FILE__

The path of the file in which this call stands.
"""
macro __FILE__()
    file = getfield(__source__, :file)
    file === nothing ? nothing : _symbol_string(file)
end

"""
    Base.@locals

A `Dict` from the names of the local variables that are defined here to their values.
"""
macro locals()
    _expr(:locals)
end
