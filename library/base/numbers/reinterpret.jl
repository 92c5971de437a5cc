# `reinterpret` between any two bits types. Structs and tuples go through their bytes,
# field by field, so that padding is neither read nor written.

function reinterpret(::Type{T}, x) where {T}
    x isa T && return x
    _is_bits(T) || throw(ArgumentError("Target type for `reinterpret` must be isbits"))
    _is_bits(typeof(x)) || throw(ArgumentError("Source type for `reinterpret` must be isbits"))
    _is_primitive(T) && _is_primitive(typeof(x)) && return bitcast(T, x)
    bytes = _push_packed!(UInt8[], x)
    if length(bytes) != _packed_size(T)
        throw(ArgumentError("Packed sizes of types $T and $(typeof(x)) do not match; got $(_packed_size(T)) and $(length(bytes)), respectively."))
    end
    return _take_packed!(bytes, T)::T
end

_packed_size(T::DataType) = _is_primitive(T) ? Core.sizeof(T) : sum(_packed_size, fieldtypes(T); init=0)

function _push_packed!(bytes::Vector{UInt8}, x)
    if _is_primitive(typeof(x))
        append!(bytes, reinterpret(UInt8, [x]))
    else
        foreach(i -> _push_packed!(bytes, getfield(x, i)), 1:nfields(x))
    end
    return bytes
end

function _take_packed!(bytes::Vector{UInt8}, T::DataType)
    _is_primitive(T) && return reinterpret(T, splice!(bytes, 1:Core.sizeof(T)))[1]
    fields = map(field_type -> _take_packed!(bytes, field_type), fieldtypes(T))
    return T <: Tuple ? fields : _new_from_tuple(T, fields)
end
