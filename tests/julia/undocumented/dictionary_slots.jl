counts = Dict{Char,Int}()
for letter in "abracadabra"
    slot = Base.ht_keyindex2!(counts, letter)
    slot > 0 ? (counts.vals[slot] += 1) : Base._setindex!(counts, 1, letter, -slot)
end
@assert counts == Dict('a' => 5, 'b' => 2, 'r' => 2, 'c' => 1, 'd' => 1)

seed = 0x1234567890abcdef + Base.memhash_seed
@assert ccall(Base.memhash, UInt, (Ptr{UInt8}, Csize_t, UInt32), "word", 4, seed % UInt32) + seed == hash("word", 0x1234567890abcdef)
