# Questions about the kind and the fields of a type.
# Promotion, containers and printing all ask them, so they come before those areas.

using Core: _field_offset

unwrap_unionall(x) = x
unwrap_unionall(T::UnionAll) = unwrap_unionall(getfield(T, :body))

# Binds the type variables of `wrapper` around `body` again.
rewrap_unionall(body, wrapper) = body
rewrap_unionall(body, wrapper::UnionAll) =
    UnionAll(getfield(wrapper, :var), rewrap_unionall(body, getfield(wrapper, :body)))
function rewrap_unionall(body::TypeofVararg, wrapper::UnionAll)
    isdefined(body, :T) || return body
    T = rewrap_unionall(body.T, wrapper)
    isdefined(body, :N) && !isa(body.N, TypeVar) ? Vararg{T,body.N} : Vararg{T}
end

isvarargtype(x) = isa(x, TypeofVararg)
unwrapva(x) = isa(x, TypeofVararg) ? (isdefined(x, :T) ? getfield(x, :T) : Any) : x
isType(T) = isa(T, DataType) && getfield(T, :name) === getfield(unwrap_unionall(Type), :name)
has_free_typevars(x) = _has_free_typevars(x)

function isvatuple(T)
    T = unwrap_unionall(T)
    isa(T, DataType) || return false
    n = _svec_length(T.parameters)
    n > 0 && isvarargtype(_svec_get(T.parameters, n))
end

uniontypes(T) = _collect_union!(Vector{Any}(), T)
_collect_union!(parts::Vector{Any}, T) = T === Union{} ? parts : push!(parts, T)
_collect_union!(parts::Vector{Any}, T::Union) = _collect_union!(_collect_union!(parts, T.a), T.b)
unionlen(T) = isa(T, Union) ? unionlen(T.a) + unionlen(T.b) : 1

typename(T::DataType) = getfield(T, :name)
typename(T::UnionAll) = typename(unwrap_unionall(T))
typename(x) = error("typename does not apply to this type")
function typename(T::Union)
    name = typename(T.a)
    name === typename(T.b) || error("typename does not apply to unions whose components have different typenames")
    name
end

"""
    nameof(x)

The name of a type, a function or a module, as a symbol and without its module.
"""
nameof(T::DataType) = getfield(getfield(T, :name), :name)
nameof(T::UnionAll) = nameof(unwrap_unionall(T))
nameof(mod::Module) = _module_name(mod)
function nameof(f::Function)
    name = getfield(typeof(f), :name)
    own = getfield(name, :function_name)
    own === nothing ? getfield(name, :name) : own
end

"""
    supertype(T)

The type that `T` was declared to be a subtype of.
"""
supertype(T::DataType) = getfield(T, :super)
supertype(T::UnionAll) = UnionAll(getfield(T, :var), supertype(getfield(T, :body)))

"""
    typeintersect(A, B)

A type that contains every value which is both an `A` and a `B`.
"""
typeintersect(a, b) = Core._intersect(a::Type, b::Type)

"""
    isconcretetype(T)

Whether a value can have exactly the type `T`.
"""
isconcretetype(T) = isa(T, DataType) && _is_concrete(T)

"""
    isabstracttype(T)

Whether `T` was declared with `abstract type`.
"""
function isabstracttype(T)
    body = unwrap_unionall(T)
    isa(body, DataType) && _is_abstract(body)
end

"""
    isprimitivetype(T)

Whether `T` was declared with `primitive type`.
"""
function isprimitivetype(T)
    body = unwrap_unionall(T)
    isa(body, DataType) && _is_primitive(body)
end

"""
    isstructtype(T)

Whether `T` was declared with `struct` or `mutable struct`.
"""
function isstructtype(T)
    body = unwrap_unionall(T)
    isa(body, DataType) && !_is_primitive(body) && !_is_abstract(body)
end

"""
    ismutabletype(T)

Whether `T` was declared with `mutable struct`.
"""
function ismutabletype(T)
    body = unwrap_unionall(T)
    isa(body, DataType) && _is_mutable(body)
end

"""
    isbitstype(T)

Whether `T` is immutable and holds no references, only primitive values.
"""
isbitstype(T) = isa(T, DataType) && _is_bits(T)

"""
    isbits(x)

Whether the type of `x` satisfies `isbitstype`.
"""
isbits(x) = _is_bits(typeof(x))

"""
    ismutable(x)

Whether the type of `x` is mutable.
"""
ismutable(x) = _is_mutable(typeof(x))
isimmutable(x) = !ismutable(x)

issingletontype(T) = isa(T, DataType) && isdefined(T, :instance)
@assume_effects :foldable isbitsunion(T) =
    isa(T, Union) && (isbitstype(T.a) || isbitsunion(T.a)) && (isbitstype(T.b) || isbitsunion(T.b))

@noinline _throw_indefinite_fields() = throw(ArgumentError("type does not have a definite number of fields"))

"""
    fieldcount(T)

The number of fields that an instance of `T` has.
"""
@assume_effects :foldable function fieldcount(T)
    T === Union{} &&
        throw(ArgumentError("The empty type does not have a well-defined number of fields since it does not have instances."))
    isa(T, Type) || throw(TypeError(:fieldcount, DataType, T))
    body = unwrap_unionall(T)
    (isa(body, DataType) && !_is_abstract(body)) || _throw_indefinite_fields()
    if T <: NamedTuple
        names = _svec_get(body.parameters, 1)
        isa(names, Tuple) && return nfields(names)
        types = _svec_get(body.parameters, 2)
        return isa(types, DataType) ? fieldcount(types) : _throw_indefinite_fields()
    elseif T <: Tuple
        return isvatuple(body) ? _throw_indefinite_fields() : _svec_length(body.parameters)
    end
    nfields((body.name.names...,))
end

"""
    fieldnames(T)

A tuple of the names of the fields of `T`.
"""
@assume_effects :foldable function fieldnames(T::DataType)
    count = fieldcount(T)
    T <: Tuple && return ntuple(identity, count)
    T.name === typename(NamedTuple) || return (T.name.names...,)
    names = _svec_get(T.parameters, 1)
    isa(names, Tuple) ? names : throw(ArgumentError("type does not have definite field names"))
end
fieldnames(T::UnionAll) = fieldnames(unwrap_unionall(T))
fieldnames(::TypeofBottom) =
    throw(ArgumentError("The empty type does not have field names since it does not have instances."))

"""
    fieldname(T, i)

The name of field number `i` of `T`.
"""
function fieldname(T::Union{DataType,UnionAll}, i::Integer)
    isabstracttype(T) && throw(ArgumentError("type does not have definite field names"))
    names = fieldnames(T)
    n = nfields(names)
    T <: Tuple && !(1 <= i <= n) && throw(BoundsError(T, i))
    i > n && throw(ArgumentError(string("Cannot access field ", i, " since type ", T, " only has ", n, n == 1 ?
        " field." : " fields.")))
    i < 1 && throw(ArgumentError(string("Field numbers must be positive integers. ", i, " is invalid.")))
    names[i]
end

"""
    fieldtypes(T)

A tuple of the declared types of the fields of `T`.
"""
@assume_effects :foldable fieldtypes(T::Type) = ntuple(i -> fieldtype(T, i), fieldcount(T))

"""
    fieldoffset(T, i)

The distance in bytes from the start of a `T` to its field number `i`.
"""
fieldoffset(T::DataType, i::Integer) = UInt(_field_offset(T, Int(i)))

@assume_effects :foldable function fieldindex(T::Type, name::Symbol, must_exist::Bool = true)
    body = unwrap_unionall(T)
    if isa(body, DataType) && !_is_abstract(body) && !(T <: Tuple)
        names = T <: NamedTuple ? _svec_get(body.parameters, 1) : fieldnames(body)
        if isa(names, Tuple)
            for i in 1:nfields(names)
                getfield(names, i) === name && return i
            end
        end
    end
    must_exist ? error("type ", nameof(T), " has no field ", name) : 0
end

"""
    hasfield(T, name)

Whether `T` has a field called `name`.
"""
hasfield(T::Type, name::Symbol) = fieldindex(T, name, false) > 0

tuple_type_head(T::Type) = fieldtype(T, 1)
tuple_type_tail(T::UnionAll) = UnionAll(T.var, tuple_type_tail(T.body))
tuple_type_tail(T::Union) = Union{tuple_type_tail(T.a),tuple_type_tail(T.b)}
function tuple_type_tail(T::DataType)
    parameters = (T.parameters...,)
    nfields(parameters) == 1 && isvarargtype(parameters[1]) ? T :
        Tuple{_tuple_slice(parameters, 2, nfields(parameters))...}
end
tuple_type_cons(::Type{S}, ::Type{T}) where {S,T<:Tuple} = T === Union{} ? Union{} : Tuple{S,T.parameters...}

length(v::SimpleVector) = _svec_length(v)
isempty(v::SimpleVector) = _svec_length(v) === 0
getindex(v::SimpleVector, i::Int) = _svec_get(v, i)
iterate(v::SimpleVector, i::Int = 1) = sle_int(i, _svec_length(v)) ? (_svec_get(v, i), add_int(i, 1)) : nothing
