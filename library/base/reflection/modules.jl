# Questions about modules, their bindings, and the properties of objects.
# Printing uses them to decide when a name needs its module in front.

"""
    names(mod; all = false, imported = false)

The sorted names that `mod` exports. `all` adds the ones it does not export, and `imported` those it imported
explicitly.
"""
names(mod::Module; all::Bool = false, imported::Bool = false) = sort!(unsorted_names(mod; all, imported))

function unsorted_names(mod::Module; all::Bool = false, imported::Bool = false)
    found = Symbol[name for name in Core._module_names(mod, all || mod === Main, imported)]
    if mod === Main && !all
        filter!(name -> !isgensym(name) && name !== :eval && name !== :include, found)
    end
    nameof(mod) in found || push!(found, nameof(mod))
    found
end

"""
    parentmodule(x)
    parentmodule(f, types)

The module that encloses a module, or that defines a type, a function or a method.
"""
function parentmodule(mod::Module)
    parent = _module_parent(mod)
    # A package is evaluated in a holder of this name, and counts as its own parent.
    _module_name(parent) === :__toplevel__ ? mod : parent
end
parentmodule(T::DataType) = T.name.module
parentmodule(T::UnionAll) = parentmodule(unwrap_unionall(T))
parentmodule(f::Function) = parentmodule(typeof(f))
parentmodule(method::Method) = method.module
function parentmodule(f, types)
    found = methods(f, types)
    isempty(found) && error("no matching methods")
    found[1].module
end

is_root_module(mod::Module) = parentmodule(mod) === mod || mod === Base || mod === Core
moduleroot(mod::Module) = is_root_module(mod) ? mod : moduleroot(parentmodule(mod))

"""
    fullname(mod)

The names of `mod` and of the modules around it, outermost first.
"""
fullname(mod::Module) = is_root_module(mod) ? (nameof(mod),) : (fullname(parentmodule(mod))..., nameof(mod))

"""
    isconst(mod, name)
    isconst(T, field)

Whether a global, or a field of a type, can never be assigned again.
"""
isconst(mod::Module, name::Symbol) = Core._is_const(mod, name)
isconst(global_name::GlobalRef) = isconst(global_name.mod, global_name.name)
function isconst(T::Type, field::Int)
    body = unwrap_unionall(T)
    isa(body, DataType) || return false
    ismutabletype(body) || return true
    !(1 <= field <= length(body.name.names)) || Core._field_is_const(body, field)
end
isconst(T::Type, field::Symbol) = isconst(T, fieldindex(T, field, false))

isexported(mod::Module, name::Symbol) = Core._is_exported(mod, name)

function binding_module(mod::Module, name::Symbol)
    owner = Core._binding_owner(mod, name)
    isa(owner, Module) ? owner : mod
end

# Whether `name` in `from` means the same binding as in `home`.
function isvisible(name::Symbol, home::Module, from::Module)
    owner = Core._binding_owner(from, name)
    isa(owner, Module) && owner === Core._binding_owner(home, name)
end

"""
    propertynames(x, private = false)

The names that `x.name` accepts. A type that defines `getproperty` should define this too.
"""
propertynames(x) = fieldnames(typeof(x))
propertynames(mod::Module) = names(mod)
propertynames(x, private::Bool) = propertynames(x)

@inline getproperty(T::DataType, name::Symbol) = name === :types ? _field_types(T) : getfield(T, name)
getproperty(x, index::Int) = getfield(x, index)
setproperty!(x, index::Int, value) = setfield!(x, index, convert(fieldtype(typeof(x), index), value))

"""
    hasproperty(x, name)

Whether `name` is among `propertynames(x)`.
"""
hasproperty(x, name::Symbol) = name in propertynames(x)

"""
    instances(T)

All the values of an enumerated type.
"""
function instances end

==(a::Type, b::Type) = a === b || (a <: b && b <: a)
!=(a::Type, b::Type) = !(a == b)

eltype(::Type{SimpleVector}) = Any
keys(v::SimpleVector) = OneTo(length(v))
axes(v::SimpleVector) = (OneTo(length(v)),)
firstindex(::SimpleVector) = 1
lastindex(v::SimpleVector) = length(v)
last(v::SimpleVector) = v[length(v)]
isassigned(v::SimpleVector, i::Int) = 1 <= i <= length(v)
getindex(v::SimpleVector, indices::AbstractArray) = svec(Any[v[i] for i in indices]...)
map(f, v::SimpleVector) = Any[f(x) for x in v]
==(a::SimpleVector, b::SimpleVector) = length(a) == length(b) && all(i -> a[i] == b[i], 1:length(a))

"""
    Base.summarysize(x)

The bytes taken by `x` and by everything that can be reached from it.
"""
function summarysize(x; exclude = Union{DataType,TypeName,Method,Module})
    seen = IdDict{Any,Nothing}()
    pending = Any[x]
    total = 0
    while !isempty(pending)
        object = pop!(pending)
        (isa(object, exclude) || isa(object, Symbol) || haskey(seen, object)) && continue
        ismutable(object) && (seen[object] = nothing)
        if isa(object, Array)
            total += 40 + sizeof(object)
            isbitstype(eltype(object)) ||
                append!(pending, object[i] for i in eachindex(object) if isassigned(object, i))
        elseif isa(object, String)
            total += 8 + sizeof(object)
        else
            total += Core.sizeof(object)
            for i in 1:nfields(object)
                isbitstype(fieldtype(typeof(object), i)) || !isdefined(object, i) || push!(pending, getfield(object, i))
            end
        end
    end
    total
end
