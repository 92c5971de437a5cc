# How each kind of value is written. `reading.jl` has the other half of each case.
# A mutable object gets a number when it is first written, and only that number afterwards.

write_tag(s::AbstractSerializer, tag::Tag) = write(s.io, UInt8(tag))

# Seven bits to a byte, lowest first.
function write_count(s::AbstractSerializer, count::Integer)
    while count >= 0x80
        write(s.io, (count % UInt8) | 0x80)
        count >>= 7
    end
    write(s.io, count % UInt8)
end

write_text(s::AbstractSerializer, text::String) = (write_count(s, sizeof(text)); write(s.io, text))

function write_values(s::AbstractSerializer, values)
    write_count(s, length(values))
    foreach(value -> serialize(s, value), values)
end

function write_tagged(s::AbstractSerializer, tag::Tag, parts...)
    write_tag(s, tag)
    foreach(part -> serialize(s, part), parts)
end

# Writes a reference and returns `true` if `object` was met before. Otherwise gives it the next number.
function wrote_reference(s::AbstractSerializer, object)
    number = get(s.numbers, object, 0)
    number == 0 ? (s.numbers[object] = length(s.numbers) + 1) : (write_tag(s, SEEN); write_count(s, number))
    number != 0
end

serialize(s::AbstractSerializer, text::String) = (write_tag(s, STRING); write_text(s, text); nothing)
serialize(s::AbstractSerializer, name::Symbol) =
    wrote_reference(s, name) || (write_tag(s, SYMBOL); write_text(s, String(name)))
serialize(s::AbstractSerializer, values::Tuple) = (write_tag(s, TUPLE); write_values(s, values))
serialize(s::AbstractSerializer, values::Core.SimpleVector) = (write_tag(s, SIMPLE_VECTOR); write_values(s, values))
serialize(s::AbstractSerializer, x::Expr) = write_tagged(s, SYNTAX, x.head, x.args)
serialize(s::AbstractSerializer, x::BigInt) = write_tagged(s, BIG_INTEGER, string(x; base = 16))
serialize(s::AbstractSerializer, x::BigFloat) = write_tagged(s, BIG_FLOAT, string(x), precision(x))
serialize(s::AbstractSerializer, x::Regex) = write_tagged(s, REGEX, x.pattern, x.compile_options, x.match_options)
serialize(s::AbstractSerializer, ::Ptr{T}) where {T} = write_bits(s, Ptr{T}())
serialize(s::AbstractSerializer, x::Union{Task,Method,Base.NativeStream}) =
    throw(ArgumentError("cannot serialize a $(typeof(x))"))

function serialize(s::AbstractSerializer, array::Array{T}) where {T}
    wrote_reference(s, array) && return
    write_tagged(s, ARRAY, T)
    write_count(s, ndims(array))
    foreach(extent -> write_count(s, extent), size(array))
    is_plain_number(T) && return (write(s.io, array); nothing)
    foreach(i -> isassigned(array, i) ? serialize(s, array[i]) : write_tag(s, UNDEFINED), eachindex(array))
end

# The types for which every pattern of bits is a value.
is_plain_number(T::Type) = isprimitivetype(T) && T <: Union{Base.BitInteger,Base.IEEEFloat}

# Dictionaries are rebuilt entry by entry, because hashes differ from one run to the next.
function serialize(s::AbstractSerializer, dictionary::Union{Dict,IdDict})
    wrote_reference(s, dictionary) && return
    write_tagged(s, DICTIONARY, typeof(dictionary))
    write_count(s, length(dictionary))
    foreach(entry -> (serialize(s, entry.first); serialize(s, entry.second)), dictionary)
end

serialize(s::AbstractSerializer, mod::Module) = write_tagged(s, MODULE, fullname(mod))
serialize(s::AbstractSerializer, ::Type{Union{}}) = write_tag(s, BOTTOM)
serialize(s::AbstractSerializer, T::Union) = write_tagged(s, UNION, T.a, T.b)
serialize(s::AbstractSerializer, T::Core.TypeofVararg) =
    write_tagged(s, VARARG, Tuple(getfield(T, i) for i in 1:2 if isdefined(T, i)))

function serialize(s::AbstractSerializer, variable::TypeVar)
    wrote_reference(s, variable) || write_tagged(s, TYPE_VARIABLE, variable.name, variable.lb, variable.ub)
end

function serialize(s::AbstractSerializer, T::UnionAll)
    body = Base.unwrap_unionall(T)
    isa(body, DataType) && body.name.wrapper === T ? write_type_name(s, body.name) :
        write_tagged(s, UNION_ALL, T.var, T.body)
end

function serialize(s::AbstractSerializer, T::DataType)
    wrote_reference(s, T) && return
    write_tag(s, DATA_TYPE)
    write_type_name(s, T.name)
    write_values(s, T === Tuple ? (Vararg{Any},) : T.parameters)
end

function write_type_name(s::AbstractSerializer, name::Core.TypeName)
    binding = something(name.function_name, name.name)
    value = isdefined(name.module, binding) ? getglobal(name.module, binding) : nothing
    value === name.wrapper || typeof(value) === name.wrapper ||
        throw(ArgumentError("cannot serialize $(name.wrapper): only types and functions with a global name can be stored"))
    write_tagged(s, NAMED_TYPE, name.module, binding)
end

function write_bits(s::AbstractSerializer, x)
    write_tagged(s, BITS, typeof(x))
    write(s.io, reinterpret(unsigned_of_size(sizeof(x)), x))
    nothing
end

unsigned_of_size(bytes::Int) =
    ispow2(bytes) && bytes <= 16 ? (UInt8, UInt16, UInt32, UInt64, UInt128)[trailing_zeros(bytes)+1] :
                               throw(ArgumentError("cannot serialize a primitive type of $bytes bytes"))

function serialize(s::AbstractSerializer, x)
    isprimitivetype(typeof(x)) && return write_bits(s, x)
    ismutable(x) && wrote_reference(s, x) && return
    write_tag(s, OBJECT)
    write(s.io, ismutable(x))
    serialize(s, typeof(x))
    write_count(s, nfields(x))
    write_field(i) = isdefined(x, i) ? serialize(s, getfield(x, i)) : write_tag(s, UNDEFINED)
    early, late = field_order(typeof(x))
    foreach(write_field, early)
    foreach(write_field, late)
end

# The fields that an object cannot be made without, and those that can be set afterwards and so may lead back to it.
function field_order(T::DataType)
    fields = 1:fieldcount(T)
    required = max(Core._least_initialised(T), something(findlast(i -> isconst(T, i), fields), 0))
    is_late(i) = !isconst(T, i) && (i > required || stand_in(fieldtype(T, i)) !== Undefined())
    filter(!is_late, fields), filter(is_late, fields)
end

# A value that a field of this type can hold until its own has been read.
function stand_in(T::Type)
    Nothing <: T && return nothing
    isconcretetype(T) || return Undefined()
    T <: Array ? T(undef, ntuple(_ -> 0, ndims(T))) : T <: Union{Dict,IdDict,Set} ? T() : Undefined()
end

"Start a value whose content a method of `serialize` writes itself. `deserialize(s, T)` is called to read it."
serialize_type(s::AbstractSerializer, T::DataType, is_mutable::Bool = false) = write_tagged(s, CUSTOM, T)

# Packages also spell `serialize_type` as `writetag(s.io, OBJECT_TAG)` followed by the type.
const OBJECT_TAG = CUSTOM
writetag(io::IO, tag::Tag) = write(io, UInt8(tag))
