# Tests about methods rather than values: inferred result types, ambiguities and unbound type parameters.
# They ask the same inference and dispatch that the engine uses.

"""
    @inferred [Allowed] f(args...)

Make the call and return its value, but throw unless inference knew the value's exact type, apart from the type
`Allowed`.
"""
macro inferred(arguments...)
    1 <= length(arguments) <= 2 || error("@inferred requires a call expression")
    allowed = length(arguments) == 2 ? esc(arguments[1]) : Union{}
    call = arguments[end]
    isexpr(call, :ref) && (call = Expr(:call, getindex, call.args...))
    isexpr(call, :call) || error("@inferred requires a call expression")
    f, operands = call.args[1], map(escape_argument, call.args[2:end])
    parameters = !isempty(operands) && isexpr(operands[1], :parameters) ? (popfirst!(operands),) : ()
    if isa(f, Symbol) && Base.isoperator(f) && startswith(String(f), '.') && f !== :..
        pushfirst!(operands, esc(Symbol(String(f)[2:end])))
        f = broadcast
    end
    Expr(:call, inferred_call, parameters..., allowed, esc(f), operands...)
end

function inferred_call(allowed, f, arguments...; keywords...)
    isa(allowed, Type) || throw(ArgumentError("@inferred requires a type as second argument"))
    value = f(arguments...; keywords...)
    call = isempty(keywords) ? (f, arguments...) : (Core.kwcall, values(keywords), f, arguments...)
    inferred, actual = Core._return_type(Tuple{map(Core.Typeof, call)...}), Core.Typeof(value)
    actual <: allowed || actual == Base.typesplit(inferred, allowed) ||
        error("return type $actual does not match inferred return type $inferred")
    value
end

function defined_in(mod::Module, roots::Tuple, recursive::Bool)
    mod in roots || (recursive && parentmodule(mod) !== mod && defined_in(parentmodule(mod), roots, true))
end

function methods_of_modules(roots::Tuple, recursive::Bool)
    found = Set{Method}()
    for mod in Base.reachable_modules(), name in names(mod; all = true)
        isdefined(mod, name) && isa(getglobal(mod, name), Union{Function,DataType,UnionAll}) || continue
        union!(found, method for method in methods(getglobal(mod, name)) if defined_in(method.module, roots, recursive))
    end
    sort!(collect(found); by = method -> (method.file, method.line))
end

"""
    detect_ambiguities(modules...; recursive = false)

The pairs of methods that are ambiguous with each other, where at least one is defined in the modules.
"""
function detect_ambiguities(modules::Module...;
    recursive::Bool = false, ambiguous_bottom::Bool = false, allowed_undefineds = nothing)
    pairs = Tuple{Method,Method}[]
    for method in methods_of_modules(modules, recursive), other in Core._methods(method.sig)
        (other, method) in pairs || Base.isambiguous(method, other; ambiguous_bottom) && push!(pairs, (method, other))
    end
    pairs
end

# Whether every type that matches `T` gives `variable` a value.
determines(T, variable::TypeVar) = false
determines(T::TypeVar, variable::TypeVar) = T === variable
determines(T::Union, variable::TypeVar) = determines(T.a, variable) && determines(T.b, variable)
determines(T::UnionAll, variable::TypeVar) =
    determines(T.body, variable) || (determines(T.body, T.var) && determines(T.var.ub, variable))
determines(T::Core.TypeofVararg, variable::TypeVar) = isdefined(T, :N) && T.N === variable
determines(T::DataType, variable::TypeVar) = any(parameter -> determines(parameter, variable), T.parameters)

has_unbound_variable(signature) =
    isa(signature, UnionAll) && (!determines(signature.body, signature.var) || has_unbound_variable(signature.body))

"""
    detect_unbound_args(modules...; recursive = false)

The methods of the modules that can be called in a way which leaves a type parameter without a value.
"""
detect_unbound_args(modules::Module...; recursive::Bool = false, allowed_undefineds = nothing) =
    filter!(method -> has_unbound_variable(method.sig), methods_of_modules(modules, recursive))
