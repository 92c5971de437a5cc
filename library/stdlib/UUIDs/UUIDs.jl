# The standard library that makes universally unique identifiers, as RFC 4122 describes them.
# The type itself is `Base.UUID`.

"Universally unique identifiers."
module UUIDs

using Base: UUID

export UUID, uuid1, uuid4, uuid5, uuid_version

const namespace_dns = UUID(0x6ba7b8109dad11d180b400c04fd430c8)
const namespace_url = UUID(0x6ba7b8119dad11d180b400c04fd430c8)
const namespace_oid = UUID(0x6ba7b8129dad11d180b400c04fd430c8)
const namespace_x500 = UUID(0x6ba7b8149dad11d180b400c04fd430c8)

"The version of the standard that an identifier follows, from 1 to 5."
uuid_version(id::UUID) = Int((id.value >> 76) & 0xf)

stamped(bits::UInt128, version::Int) =
    UUID(bits & ~(UInt128(0xf) << 76 | UInt128(0x3) << 62) | UInt128(version) << 76 | UInt128(2) << 62)

"An identifier made from the time and a random node, which is optionally drawn from a given generator."
function uuid1(generator...)
    # Tenths of microseconds since the Gregorian calendar began.
    ticks = UInt128(round(UInt64, time() * 1e7) + 0x01b21dd213814000)
    clock = (ticks & 0xffffffff) << 96 | (ticks >> 32 & 0xffff) << 80 | (ticks >> 48) << 64
    stamped(clock | rand(generator..., UInt64) | UInt128(1) << 40, 1)
end

"A random identifier, optionally drawn from a given generator."
uuid4(generator...) = stamped(rand(generator..., UInt128), 4)

"The identifier that SHA-1 derives from a namespace and a name."
function uuid5(namespace::UUID, name::AbstractString)
    bytes = [[(namespace.value >> 8i) % UInt8 for i in 15:-1:0]; codeunits(name)]
    digest = invokelatest(Base.require(@__MODULE__, :SHA).sha1, bytes)
    stamped(foldl((bits, byte) -> bits << 8 | byte, digest[1:16]; init = UInt128(0)), 5)
end

end
