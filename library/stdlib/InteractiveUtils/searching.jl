# Finding the types below a type, and the methods that mention one.
# Both search the names of every loaded module.

# The values of the names that the modules define themselves.
function defined_values(modules::AbstractVector{Module}; all::Bool = true)
    Any[getglobal(mod, name) for mod in modules for name in names(mod; all) if isdefined(mod, name)]
end

"""
    subtypes([mod], T)

The types that are declared directly below `T`, sorted by name.
"""
subtypes(T::Type) = subtypes_among(Base.reachable_modules(), T)
subtypes(mod::Module, T::Type) = subtypes_among(Base.reachable_modules(Module[mod]), T)

function subtypes_among(modules::Vector{Module}, T::Type)
    found = Any[]
    isabstracttype(T) || return found
    parent = unwrap_unionall(T).name
    for candidate in defined_values(modules)
        isa(candidate, Union{DataType,UnionAll}) || continue
        body = unwrap_unionall(candidate)
        isa(body, DataType) && body !== Any && body.name.wrapper === candidate && supertype(body).name === parent ||
            continue
        shared = typeintersect(candidate, T)
        shared === Union{} || shared in found || push!(found, shared)
    end
    sort!(found; by = string)
end

"""
    supertypes(T)

`T` and each type above it, ending with `Any`.
"""
supertypes(T::Type) = T === Any ? (T,) : (T, supertypes(supertype(T))...)

function takes_argument(method::Method, T::Type, supertypes::Bool)
    any(unwrap_unionall(method.sig).parameters[2:end]) do parameter
        declared = Base.rewrap_unionall(Base.unwrapva(parameter), method.sig)
        supertypes ? declared !== Any && T <: declared : declared <: T && declared !== Union{}
    end
end

"""
    methodswith(T, [mod or function]; supertypes = false)

The methods of exported functions that have an argument of type `T`, or with `supertypes` of a type above it other than
`Any`.
"""
methodswith(T::Type, f::Base.Callable; supertypes::Bool = false) =
    Method[m for m in methods(f) if takes_argument(m, T, supertypes)]
methodswith(T::Type, mod::Module; supertypes::Bool = false) = methods_in([mod], T, supertypes)
methodswith(T::Type; supertypes::Bool = false) = methods_in(Base.loaded_modules_array(), T, supertypes)

function methods_in(modules::Vector{Module}, T::Type, supertypes::Bool)
    unique!(Method[m for f in defined_values(modules; all = false) if isa(f, Base.Callable) for m in methodswith(T, f;
        supertypes)])
end
