# Strings as C sees them: pointers to their bytes, `Cstring`, and copies from foreign memory.
# Everything here is unsafe, and a sandbox denies the builtins beneath it.

"A pointer to UTF-8 text that ends with a zero byte, for `ccall`."
primitive type Cstring 64 end

"A pointer to wide characters that end with a zero, for `ccall`."
primitive type Cwstring 64 end

for (S, Unit) in ((Cstring, Cchar), (Cwstring, Int32))
    @eval begin
        (::Type{$S})(p::Ptr) = bitcast($S, p)
        convert(::Type{$S}, p::Ptr) = bitcast($S, p)
        convert(::Type{P}, s::$S) where {P<:Ptr} = bitcast(P, s)
        (::Type{Ptr{T}})(s::$S) where {T} = bitcast(Ptr{T}, s)
        pointer(s::$S) = bitcast(Ptr{$Unit}, s)
        eltype(::Type{$S}) = $Unit
        ==(s::$S, p::Ptr) = pointer(s) == p
        ==(p::Ptr, s::$S) = pointer(s) == p
    end
end

pointer(s::UTF8Text) = bitcast(Ptr{UInt8}, Core._string_pointer(parent_bytes(s))) + byte_offset(s)
pointer(s::UTF8Text, i::Integer) = pointer(s) + (Int(i) - 1)

cconvert(::Type{<:Union{Ptr{UInt8},Ptr{Int8}}}, s::AbstractString) = utf8(s)
unsafe_convert(::Type{P}, s::SubString{String}) where {P<:Union{Ptr{UInt8},Ptr{Int8}}} = bitcast(P, pointer(s))
unsafe_convert(::Type{P}, units::CodeUnits{UInt8,<:UTF8Text}) where {P<:Ptr} = bitcast(P, pointer(units.s))
# The bytes of a symbol follow its hash and its length.
unsafe_convert(::Type{P}, s::Symbol) where {P<:Union{Ptr{UInt8},Ptr{Int8}}} = bitcast(P, Core._address_of(s)) + 16
pointer(units::CodeUnits{UInt8,<:UTF8Text}, i::Integer = 1) = pointer(units.s, i)

containsnul(s::AbstractString) = '\0' in s

function without_nul(s::AbstractString)
    containsnul(s) && throw(ArgumentError("embedded NULs are not allowed in C strings: $(repr(s))"))
    String(s)
end

cconvert(::Type{Cstring}, s::AbstractString) = String(s)
unsafe_convert(::Type{Cstring}, s::String) = Cstring(pointer(without_nul(s)))
unsafe_convert(::Type{Cstring}, s::Symbol) = Cstring(unsafe_convert(Ptr{UInt8}, s))
cconvert(::Type{Cwstring}, s::AbstractString) = push!(transcode(Int32, without_nul(s)), 0)
unsafe_convert(::Type{Cwstring}, units::Vector{Int32}) = Cwstring(pointer(units))

"""
    unsafe_string(p::Ptr{UInt8}, [count::Integer])

A copy of the `count` bytes at `p` as a `String`, or of the bytes before the first zero.
"""
function unsafe_string(p::Union{Ptr{UInt8},Ptr{Int8}}, count::Integer)
    p == C_NULL && throw(ArgumentError("cannot convert NULL to string"))
    Core._bytes_string(Core._array_wrap(Vector{UInt8}, bitcast(Ptr{UInt8}, p), Int(count)), 0, Int(count))
end

function unsafe_string(p::Union{Ptr{UInt8},Ptr{Int8}})
    count = 0
    while p != C_NULL && !iszero(unsafe_load(p, count + 1))
        count += 1
    end
    unsafe_string(p, count)
end
unsafe_string(s::Cstring) = unsafe_string(pointer(s))
