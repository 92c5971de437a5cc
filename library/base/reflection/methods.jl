# Looking up methods, and asking inference about them.
# A query is a function and a tuple of argument types, which together make a signature.

"""
    Base.MethodList

The result of `methods`: a vector of methods that remembers which function was asked about.
"""
struct MethodList <: AbstractVector{Method}
    ms::Vector{Method}
    f::Any
end
size(list::MethodList) = size(list.ms)
getindex(list::MethodList, i::Integer) = list.ms[i]

# Packages read a function's name from its method table, as `methods(f).mt.name` or `typeof(f).name.mt.name`.
struct MethodTable
    name::Symbol
    var"module"::Module
end
MethodTable(name::TypeName) = MethodTable(something(name.function_name, name.name), name.module)

@inline getproperty(name::TypeName, field::Symbol) = field === :mt ? MethodTable(name) : getfield(name, field)
getproperty(list::MethodList, field::Symbol) =
    field === :mt ? typeof(getfield(list, :f)).name.mt : getfield(list, field)

function to_tuple_type(types)
    T = isa(types, Union{Tuple,AbstractArray,SimpleVector}) ? Tuple{types...} : types
    (isa(T, Type) && T <: Tuple) || error("expected tuple type")
    T
end

function signature_type(f, types)
    T = to_tuple_type(types)
    rewrap_unionall(Tuple{Typeof(f),unwrap_unionall(T).parameters...}, T)
end

"""
    methods(f, [types], [modules])

The methods of `f`, or those that could apply to arguments of the given types, most specific first.
"""
function methods(f, types, modules::Union{Module,AbstractArray{Module},Nothing} = nothing)
    found = Method[m for m in _call_latest(Core._methods, signature_type(f, types))]
    if types !== Tuple{Vararg{Any}}
        # A method that covers the whole query hides the less specific ones behind it.
        covering = filter(m -> signature_type(f, types) <: m.sig, found)
        filter!(m -> !any(c -> c !== m && morespecific(c.sig, m.sig), covering), found)
    end
    modules === nothing || filter!(m -> isa(modules, Module) ? m.module === modules : m.module in modules, found)
    MethodList(found, f)
end
methods(f, modules::Union{Module,AbstractArray{Module},Nothing} = nothing) = methods(f, Tuple{Vararg{Any}}, modules)

"""
    which(f, types)
    which(mod, name)

The method that a call with arguments of these types would run, or the module that owns a global name.
"""
which(f, types) = which(signature_type(f, types))
function which(signature::Type)
    method = _call_latest(Core._which, signature)
    isa(method, Method) ? method : error("no unique matching method found for the specified argument types")
end
function which(mod::Module, name::Symbol)
    isdefined(mod, name) || error("\"", name, "\" is not defined in module ", mod)
    binding_module(mod, name)
end

"""
    hasmethod(f, types, [keywords])

Whether one method of `f` covers the given argument types, and accepts the named keywords.
"""
hasmethod(f, types; world::UInt = Core._current_world()) = isa(_which_in(world, f, types), Method)
function hasmethod(f, types, keywords::Tuple{Vararg{Symbol}}; world::UInt = Core._world())
    method = _which_in(world, f, types)
    isa(method, Method) || return false
    accepted = kwarg_decl(method)
    any(name -> endswith(string(name), "..."), accepted) || issubset(keywords, accepted)
end

_which_in(world::UInt, f, types) =
    Core._call_in_world(world, Core._which, signature_type(f, types))

kwarg_decl(method::Method) = Symbol[name for name in Core._method_keywords(method)]
method_argnames(method::Method) = Symbol[name for name in Core._method_arguments(method)]

"""
    functionloc(f, [types])

The file and the line of a method's definition.
"""
functionloc(method::Method) = (string(method.file), Int32(method.line))
functionloc(f, types) = functionloc(which(f, types))
function functionloc(f)
    found = methods(f)
    isempty(found) && error(isa(f, Function) ? "function has no definitions" : "object is not callable")
    length(found) == 1 || error("function has multiple methods; please specify a type signature")
    functionloc(found[1])
end

"""
    Base.delete_method(method)

Remove a method from its function. Code that is already running still sees it.
"""
function delete_method(method::Method)
    Core._delete_method(method)
    nothing
end

get_world_counter() = Core._keep_world(Core._world())
invoke_in_world(world::UInt, f, args...; keywords...) =
    isempty(keywords) ? Core._call_in_world(world, f, args...) :
        Core._call_in_world(world, kwcall, values(keywords), f, args...)
morespecific(a, b) = Core._more_specific(a, b)

"""
    Base.isambiguous(m1, m2)

Whether some call matches both methods with no method more specific than the two.
"""
function isambiguous(a::Method, b::Method; ambiguous_bottom::Bool = false)
    a === b && return false
    shared = typeintersect(a.sig, b.sig)
    ambiguous_bottom || !has_bottom_parameter(shared) || return false
    shared !== Union{} && !morespecific(a.sig, b.sig) && !morespecific(b.sig, a.sig) &&
        any(part -> !isa(Core._which(rewrap_unionall(part, shared)), Method), uniontypes(unwrap_unionall(shared)))
end

has_bottom_parameter(T) = T === Union{}
has_bottom_parameter(T::DataType) = any(has_bottom_parameter, T.parameters)
has_bottom_parameter(T::UnionAll) = has_bottom_parameter(T.body)
has_bottom_parameter(T::Union) = has_bottom_parameter(T.a) && has_bottom_parameter(T.b)
has_bottom_parameter(T::TypeVar) = has_bottom_parameter(T.ub)

"""
    Base.return_types(f, [types])

The inferred result type of each method of `f` that could apply to the given argument types.
"""
function return_types(f, types = Tuple{Vararg{Any}})
    signature = signature_type(f, types)
    isa(f, Core.Builtin) && return Any[Core._return_type(signature)]
    Any[_call_latest(Core._return_type, typeintersect(signature, method.sig)) for method in methods(f, types)]
end

infer_return_type(f, types) = Core._return_type(signature_type(f, types))

"Whether `T` is a tuple type that could be the exact types of the arguments of a call."
isdispatchtuple(T) =
    isa(T, DataType) && T <: Tuple && all(p -> isconcretetype(p) || (isType(p) && !has_free_typevars(p)), T.parameters)

# The function and the arguments that indexing, property and call syntax stand for.
function _call_parts(x)
    if isexpr(x, :call)
        return x.args[1], x.args[2:end]
    elseif isexpr(x, :., 2) && isa(x.args[2], QuoteNode)
        return GlobalRef(Base, :getproperty), copy(x.args)
    elseif isexpr(x, :ref)
        return GlobalRef(Base, :getindex), copy(x.args)
    elseif isexpr(x, :(=)) && isexpr(x.args[1], :.)
        return GlobalRef(Base, :setproperty!), Any[x.args[1].args..., x.args[2]]
    elseif isexpr(x, :(=)) && isexpr(x.args[1], :ref)
        return GlobalRef(Base, :setindex!), Any[x.args[1].args[1], x.args[2], x.args[1].args[2:end]...]
    end
    throw(ArgumentError("expected a `:call` expression `f(args...; kwargs...)`"))
end

"""
    @invoke f(x::T, y)

Call the method of `f` for the annotated types, even if a more specific one applies.
"""
macro invoke(call)
    f, arguments = _call_parts(call)
    keywords = filter(a -> isexpr(a, (:kw, :parameters)), arguments)
    positional = filter(a -> !isexpr(a, (:kw, :parameters)), arguments)
    types = Any[isexpr(a, :(::), 2) ? a.args[2] : Expr(:call, GlobalRef(Core, :Typeof), a) for a in positional]
    values = Any[isexpr(a, :(::), 2) ? a.args[1] : a for a in positional]
    esc(Expr(:call, GlobalRef(Core, :invoke), keywords..., f, Expr(:curly, :Tuple, types...), values...))
end

# `invoke` is a builtin, so its keyword form is a method of `kwcall`.
function (::typeof(kwcall))(keywords::NamedTuple, ::typeof(invoke), f, T::Type, args...)
    isempty(keywords) && return invoke(f, T, args...)
    Core._invoke_with_keywords(kwcall, keywords, f, T, args...)
end

"""
    @invokelatest f(args...)

Make the call through `invokelatest`, so that it sees the newest methods.
"""
macro invokelatest(call)
    f, arguments = _call_parts(call)
    parameters = filter(a -> isexpr(a, :parameters), arguments)
    esc(Expr(:call, GlobalRef(Base, :invokelatest), parameters..., f,
        filter(a -> !isexpr(a, :parameters), arguments)...))
end

"""
    precompile(f, types)

Whether a method covers the call. Julienne compiles a method when it becomes hot, so nothing is compiled here.
"""
precompile(f, types::Tuple) = hasmethod(f, types)
precompile(signature::Type) = isa(Core._which(signature), Method)
