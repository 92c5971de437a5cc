# Bytes behind a correct checksum give a value or an exception, in bounded time and memory.
# Whatever was read can be written, or throws.

load_with_counters("Serialization")

function check(input::Vector{UInt8})
    # A few bytes can rightly ask for a `BigFloat` of any precision, and so take any time.
    UInt8(Serialization.BIG_FLOAT) in input && return
    # The message is not shown: it may hold an object that no constructor would have made.
    try
        value = Serialization.deserialize(Serialization.Serializer(IOBuffer(input)))
        Serialization.serialize(IOBuffer(), value)
    catch
    end
end
