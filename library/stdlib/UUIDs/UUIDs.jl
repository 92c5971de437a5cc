# The standard library that makes universally unique identifiers.
# It has the random kind; the type itself is `Base.UUID`.

"Universally unique identifiers."
module UUIDs

using Base: UUID

export UUID, uuid4, uuid_version

"The version of the standard that an identifier follows, from 1 to 5."
uuid_version(id::UUID) = Int((id.value >> 76) & 0xf)

"A random identifier, optionally drawn from a given generator."
function uuid4(generator...)
    bits = rand(generator..., UInt128) & ~(UInt128(0xf) << 76 | UInt128(0x3) << 62)
    UUID(bits | UInt128(4) << 76 | UInt128(2) << 62)
end

end
