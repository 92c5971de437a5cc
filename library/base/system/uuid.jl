# Universally unique identifiers, and the identity of a package.
# Project files and depots name packages by them.

"""
    Base.UUID(text)

A 128-bit identifier, written as 32 hexadecimal digits in five groups.
"""
struct UUID
    value::UInt128
end
UUID(id::UUID) = id
UUID(text::AbstractString) =
    @something tryparse(UUID, text) throw(ArgumentError("Malformed UUID string: $(repr(text))"))
UInt128(id::UUID) = id.value

function tryparse(::Type{UUID}, text::AbstractString)
    groups = split(text, '-')
    map(ncodeunits, groups) == [8, 4, 4, 4, 12] && all(isxdigit, join(groups)) ?
        UUID(parse(UInt128, join(groups); base = 16)) : nothing
end
parse(::Type{UUID}, text::AbstractString) = UUID(text)

function print(io::IO, id::UUID)
    digits = string(id.value; base = 16, pad = 32)
    join(io, (digits[1:8], digits[9:12], digits[13:16], digits[17:20], digits[21:32]), '-')
end
show(io::IO, id::UUID) = print(io, "UUID(\"", id, "\")")
isless(a::UUID, b::UUID) = a.value < b.value
broadcastable(id::UUID) = Ref(id)

"A package's name, with its UUID if it has a project file."
struct PkgId
    uuid::Union{UUID,Nothing}
    name::String
end
PkgId(name::AbstractString) = PkgId(nothing, name)

# An engine holds one package of each name, so the name decides.
==(a::PkgId, b::PkgId) = a.name == b.name
hash(id::PkgId, h::UInt) = hash(id.name, h)

show(io::IO, id::PkgId) = print(io, id.name, " [", something(id.uuid, "top-level"), ']')
