# Content that is damaged behind a correct checksum still gives a value or an exception.
using Serialization, Random

buffer = IOBuffer()
serialize(Serializer(buffer), (Any[1, "a", :b, 2.5, 'c'], Dict(1 => [0x01]), (x = nothing,), Union{Int,Nothing}, Ref(1)))
content = take!(buffer)
generator = Xoshiro(1)
refusals = count(1:parse(Int, get(ENV, "JULIENNE_FUZZ_ROUNDS", "40"))) do _
    damaged = copy(content)
    damaged[rand(generator, eachindex(damaged), 2)] = rand(generator, 0x00:0x20, 2)
    try
        deserialize(Serializer(IOBuffer(damaged)))
        false
    catch
        true
    end
end
@assert refusals > 0

# A count is not believed before its items have arrived.
for tag in (Serialization.TUPLE, Serialization.SIMPLE_VECTOR)
    bytes = IOBuffer([UInt8(tag), 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x0f])
    @assert try deserialize(Serializer(bytes)) catch exception; exception end isa EOFError
end
