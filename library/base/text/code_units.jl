# The code units of a string as a vector, and copies between strings and byte vectors.
# `CodeUnits` is read-only, since strings never change.

"A read-only vector of the code units of a string."
struct CodeUnits{T,S<:AbstractString} <: DenseVector{T}
    s::S
end

CodeUnits(s::S) where {S<:AbstractString} = CodeUnits{codeunit(s),S}(s)

"""
    codeunits(s::AbstractString)

The code units of `s` as a vector, without a copy.
"""
codeunits(s::AbstractString) = CodeUnits(s)

length(units::CodeUnits) = ncodeunits(units.s)
size(units::CodeUnits) = (ncodeunits(units.s),)
sizeof(units::CodeUnits{T}) where {T} = ncodeunits(units.s) * sizeof(T)
elsize(::Type{<:CodeUnits{T}}) where {T} = sizeof(T)
IndexStyle(::Type{<:CodeUnits}) = IndexLinear()
getindex(units::CodeUnits, i::Int) = codeunit(units.s, i)
@inline iterate(units::CodeUnits, i::Int = 1) =
    ult_int(i - 1, ncodeunits(units.s)) ? (codeunit(units.s, i), i + 1) : nothing
String(units::CodeUnits{UInt8,<:UTF8Text}) = String(units.s)

function Vector{UInt8}(s::AbstractString)
    text = utf8(s)
    bytes = Vector{UInt8}(undef, ncodeunits(text))
    Core._bytes_copy(bytes, 0, parent_bytes(text), byte_offset(text), ncodeunits(text))
    bytes
end
Array{UInt8}(s::AbstractString) = Vector{UInt8}(s)

# A copy: nothing may write to a string, so a program cannot tell.
unsafe_wrap(::Type{Vector{UInt8}}, s::String) = Vector{UInt8}(s)

"A vector of `n` bytes that is meant to become a `String`."
StringVector(n::Integer) = Vector{UInt8}(undef, n)

"""
    b"text"

The bytes of `text` as a read-only vector, with escapes such as `\\xff` understood.
"""
macro b_str(text)
    codeunits(unescape_string(text))
end

"""
    raw"text"

`text` with no escapes and no interpolation.
"""
macro raw_str(text)
    text
end
