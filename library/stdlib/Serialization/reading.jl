# How each kind of value is read. Objects are numbered in the order in which `writing.jl` met them.
# An object's number is reserved before its parts are read, and a mutable one is made first so that its parts can refer to it.

# What `read_value` gives for a field or an element that had no value.
struct Undefined end

function read_count(s::AbstractSerializer)
    count = 0
    for shift in 0:7:56
        byte = read(s.io, UInt8)
        count |= Int(byte & 0x7f) << shift
        byte < 0x80 && return count
    end
    damaged("a count is too large")
end

read_text(s::AbstractSerializer) = String(read_in_pieces(s.io, read_count(s)))
read_values(s::AbstractSerializer) = read_list(deserialize, s)
reserve_number(s::AbstractSerializer) = length(push!(s.objects, Undefined()))

# The list grows as its items arrive, since a damaged count may be huge.
read_list(read_item, s::AbstractSerializer) = foldl((items, _) -> push!(items, read_item(s)), 1:read_count(s); init = Any[])

function numbered(make, s::AbstractSerializer)
    number = reserve_number(s)
    s.objects[number] = make()
end

function deserialize(s::AbstractSerializer)
    value = read_value(s)
    value === Undefined() ? damaged("a value is missing") : value
end

read_value(s::AbstractSerializer) = handle_deserialize(s, read(s.io, UInt8))

# Packages read a tag themselves, compare it with this one, and then ask for the value.
const UNDEFREF_TAG = Int32(UNDEFINED)

function handle_deserialize(s::AbstractSerializer, byte::Integer)
    byte <= UInt8(typemax(Tag)) || damaged("it has the unknown tag $(Int(byte))")
    tag = Tag(byte)
    tag === SEEN && return read_reference(s)
    tag === BITS && return read_bits(s, deserialize(s))
    tag === STRING && return read_text(s)
    tag === OBJECT && return read_object(s)
    tag === SYMBOL && return numbered(() -> Symbol(read_text(s)), s)
    tag === TUPLE && return Tuple(read_values(s))
    tag === ARRAY && return read_array(s)
    tag === DICTIONARY && return read_dictionary(s)
    tag === MODULE && return find_module(deserialize(s))
    tag === DATA_TYPE && return numbered(() -> apply_parameters(deserialize(s), read_values(s)), s)
    tag === NAMED_TYPE && return find_type(deserialize(s), deserialize(s))
    tag === UNION && return Union{deserialize(s),deserialize(s)}
    tag === UNION_ALL && return UnionAll(deserialize(s), deserialize(s))
    tag === TYPE_VARIABLE && return numbered(() -> TypeVar(deserialize(s), deserialize(s), deserialize(s)), s)
    tag === VARARG && return apply_parameters(Vararg, Any[deserialize(s)...])
    tag === BOTTOM && return Union{}
    tag === SIMPLE_VECTOR && return Core.svec(read_values(s)...)
    tag === SYNTAX && return Expr(deserialize(s), deserialize(s)...)
    tag === BIG_INTEGER && return parse(BigInt, deserialize(s); base = 16)
    tag === BIG_FLOAT && return BigFloat(deserialize(s); precision = deserialize(s))
    tag === REGEX && return Regex(deserialize(s), deserialize(s), deserialize(s))
    tag === CUSTOM && return invokelatest(deserialize, s, deserialize(s))
    Undefined()
end

read_bits(s::AbstractSerializer, T::DataType) =
    T === Bool ? read(s.io, UInt8) != 0 : reinterpret(T, read(s.io, unsigned_of_size(sizeof(T))))
apply_parameters(wrapper, parameters::Vector{Any}) =
    isempty(parameters) && wrapper !== Tuple ? wrapper : wrapper{parameters...}
find_module(path::Tuple) = foldl(getglobal, path[2:end]; init = Base.require(Main, path[1]))::Module

function find_type(mod::Module, name::Symbol)
    value = getglobal(mod, name)
    isa(value, Type) ? value : typeof(value)
end

function read_array(s::AbstractSerializer)
    number = reserve_number(s)
    T = deserialize(s)
    dims = Tuple(read_list(read_count, s))
    isa(s.io, IOBuffer) && prod(float, dims; init = 1.0) > bytesavailable(s.io) &&
        damaged("an array is larger than the data")
    array = s.objects[number] = Array{T}(undef, dims)
    is_plain_number(T) && return read!(s.io, array)
    for i in eachindex(array)
        element = read_value(s)
        element === Undefined() || (array[i] = element)
    end
    array
end

function read_dictionary(s::AbstractSerializer)
    dictionary = numbered(() -> (deserialize(s)::Union{Type{<:Dict},Type{<:IdDict}})(), s)
    for _ in 1:read_count(s)
        key = deserialize(s)
        dictionary[key] = deserialize(s)
    end
    dictionary
end

function read_object(s::AbstractSerializer)
    # A mutable object was numbered before its type.
    number = read(s.io, Bool) ? reserve_number(s) : 0
    T = deserialize(s)::DataType
    read_count(s) == fieldcount(T) && ismutabletype(T) == (number > 0) ||
        throw(FormatError("the type $T had other fields when the data was written"))
    early, late = field_order(T)
    fields = Any[i in late ? stand_in(fieldtype(T, i)) : Undefined() for i in 1:fieldcount(T)]
    foreach(i -> fields[i] = read_value(s), early)
    given = max(Core._least_initialised(T),
        something(findlast(i -> i in early && fields[i] !== Undefined(), 1:fieldcount(T)), 0))
    object = Core._new(T, fields[1:min(given, end)]...)
    number > 0 && (s.objects[number] = object)
    for i in late
        field = read_value(s)
        field === Undefined() || setfield!(object, i, field)
    end
    object
end

function read_reference(s::AbstractSerializer)
    object = get(() -> damaged("it refers to an object that it does not hold"), s.objects, read_count(s))
    object === Undefined() ?
        throw(FormatError("an object leads back to itself through a field that it cannot be made without")) : object
end
