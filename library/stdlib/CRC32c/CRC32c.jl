# The CRC-32C checksum, computed a byte at a time from a table.
# Its polynomial is Castagnoli's, with the bits reversed.

"The CRC-32C checksum."
module CRC32c

export crc32c

const TABLE = map(0x00000000:0x000000ff) do byte
    foldl((crc, _) -> crc >> 1 ⊻ (isodd(crc) ? 0x82f63b78 : 0x00000000), 1:8; init = byte)
end

"""
    crc32c(data, crc = 0x00000000)
    crc32c(io::IO, [count], crc = 0x00000000)

The checksum of a string, of bytes or of what a stream holds. Pass the checksum of the data before it as `crc`.
"""
function crc32c(bytes::AbstractArray{UInt8}, crc::UInt32 = 0x00000000)
    crc = ~crc
    for b in bytes
        crc = TABLE[(crc%UInt8⊻b)+1] ⊻ crc >> 8
    end
    ~crc
end
crc32c(text::AbstractString, crc::UInt32 = 0x00000000) = crc32c(codeunits(text), crc)
crc32c(io::IO, crc::UInt32 = 0x00000000) = crc32c(io, typemax(Int), crc)

function crc32c(io::IO, count::Integer, crc::UInt32 = 0x00000000)
    count < 0 && throw(ArgumentError("number of bytes to checksum must be ≥ 0, got $count"))
    while count > 0 && !eof(io)
        bytes = read(io, min(count, 65536))
        crc = crc32c(bytes, crc)
        count -= length(bytes)
    end
    crc
end

end
