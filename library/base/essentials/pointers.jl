# Raw pointers and the names of C's types.
# Nothing here checks an address, which is why the functions that follow one are called unsafe.

using Core: _address_of, _object_at

const Cchar = Int8
const Cuchar = UInt8
const Cshort = Int16
const Cushort = UInt16
const Cint = Int32
const Cuint = UInt32
const Clong = Int64
const Culong = UInt64
const Clonglong = Int64
const Culonglong = UInt64
const Cintmax_t = Int64
const Cuintmax_t = UInt64
const Csize_t = UInt64
const Cssize_t = Int64
const Cptrdiff_t = Int64
const Cwchar_t = Int32
const Cfloat = Float32
const Cdouble = Float64

"""
    C_NULL

The null pointer.
"""
const C_NULL = bitcast(Ptr{Cvoid}, 0)

Ptr{T}() where {T} = bitcast(Ptr{T}, 0)
Ptr{T}(address::Union{Int,UInt,Ptr}) where {T} = bitcast(Ptr{T}, address)
UInt64(p::Ptr) = bitcast(UInt64, p)
Int64(p::Ptr) = bitcast(Int64, p)

convert(::Type{T}, p::Ptr) where {T<:Integer} = T(UInt(p))
convert(::Type{Ptr{T}}, address::Union{Int,UInt,Ptr}) where {T} = bitcast(Ptr{T}, address)

unsafe_convert(::Type{Ptr{T}}, p::Ptr) where {T} = bitcast(Ptr{T}, p)
unsafe_convert(::Type{Ptr{T}}, p::Ptr{T}) where {T} = p
unsafe_convert(::Type{Ptr{T}}, a::Array) where {T} = bitcast(Ptr{T}, _array_pointer(a))
unsafe_convert(::Type{Ptr{UInt8}}, s::String) = bitcast(Ptr{UInt8}, _string_pointer(s))
unsafe_convert(::Type{Ptr{Int8}}, s::String) = bitcast(Ptr{Int8}, _string_pointer(s))

eltype(::Type{Ptr{T}}) where {T} = T

==(p::Ptr, q::Ptr) = UInt(p) === UInt(q)
<(p::Ptr, q::Ptr) = ult_int(UInt(p), UInt(q))
isequal(p::Ptr, q::Ptr) = p === q
isless(p::Ptr{T}, q::Ptr{T}) where {T} = p < q
-(p::Ptr, q::Ptr) = sub_int(UInt(p), UInt(q))
+(p::Ptr, bytes::Integer) = bitcast(typeof(p), add_int(UInt(p), bytes % UInt))
-(p::Ptr, bytes::Integer) = bitcast(typeof(p), sub_int(UInt(p), bytes % UInt))
+(bytes::Integer, p::Ptr) = p + bytes

"""
    unsafe_load(p, i = 1)

Read element `i` of the memory at `p`. A wrong address can crash the process.
"""
unsafe_load(p::Ptr, i::Integer = 1) = pointerref(p, Int(i), 1)

"""
    unsafe_store!(p, x, i = 1)

Write `x` as element `i` of the memory at `p`. A wrong address can crash the process.
"""
function unsafe_store!(p::Ptr{T}, x, i::Integer = 1) where {T}
    pointerset(p, convert(T, x), Int(i), 1)
    p
end

"""
    pointer_from_objref(x)

The address of the mutable object `x`. It does not keep `x` alive.
"""
function pointer_from_objref(x)
    ismutable(x) || error("pointer_from_objref cannot be used on immutable objects")
    bitcast(Ptr{Cvoid}, _address_of(x))
end

"""
    unsafe_pointer_to_objref(p)

The object at an address that `pointer_from_objref` gave.
"""
unsafe_pointer_to_objref(p::Ptr) = _object_at(p)
