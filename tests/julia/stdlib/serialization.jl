using Serialization

bytes_of(x) = (io = IOBuffer(); serialize(io, x); take!(io))
restored(x) = deserialize(IOBuffer(bytes_of(x)))

for x in (1, 2.5f0, 'é', "text", :name, nothing, (1, "a"), (a = 1,), [1 2; 3 4], Any[1, [2]], Dict("k" => 1:3), Set([1]), 3 // 4,
    big(2)^100, r"a+"i, Vector{Int}, Vector, Tuple, Union{Int,Nothing}, Vector{<:Real}, sin, Base, :(f(x) + 1))
    @assert isequal(restored(x), x) && typeof(restored(x)) === typeof(x) "$x"
end

mutable struct Ring
    const label::String
    next::Ring
    Ring(label) = (ring = new(label); ring.next = ring)
end
ring = restored(Ring("only"))
@assert ring.next === ring && ring.label == "only"

reason(bytes) = try deserialize(IOBuffer(bytes)) catch e; sprint(showerror, e) end
good = bytes_of([1, 2, 3])
@assert occursin("cut short", reason(good[1:end-1]))
@assert occursin("checksum", reason([good[1:end-1]; 0xff]))
@assert occursin("format version 2", reason([good[1:8]; 0x02; good[10:end]]))
@assert occursin("written by Julia", reason(Vector{UInt8}("7JL\x1a\x04\0\0\0")))

# A file of the first format version stays readable.
stored = deserialize(joinpath(@__DIR__, "serialization_v1.bin"))
@assert stored == (1, 0x02, true, "text", :name, nothing, [1.5, 2.5], [1.5, 2.5], Dict("k" => 1:3), (a = 3 // 4,), big(2)^70,
    Vector{<:Real}, :(f(x)))
@assert stored[7] === stored[8]
