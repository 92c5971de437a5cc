# The generic `hash`, and the integer mixers that the hashes of other types share.
# Nothing here depends on an address, so a table built at boot stays valid in every engine.

"""
    objectid(x)

A number that is the same for any two values that are `===`.
"""
objectid(x) = Core._objectid(x)

# Thomas Wang's invertible mix. Using the one that Julia uses makes small tables iterate in the familiar order.
function hash_64_64(x::UInt64)
    x = add_int(not_int(x), shl_int(x, 21))
    x = mul_int(xor_int(x, lshr_int(x, 24)), 0x0000000000000109)
    x = mul_int(xor_int(x, lshr_int(x, 14)), 0x0000000000000015)
    mul_int(xor_int(x, lshr_int(x, 28)), 0x0000000080000001)
end
const hash_uint64 = hash_64_64
const hash_uint = hash_64_64

"""
    hash(x, [h::UInt])

A hash code for `x`, mixed with `h`. Values that are `isequal` have the same code, so a type that
defines `==` should also define the two-argument method.
"""
hash(x) = hash(x, 0x0000000000000000)
hash(x, h::UInt) = hash_64_64(sub_int(mul_int(0x0000000000000003, h), Core._objectid(x)))
hash(s::Symbol) = Core._objectid(s)
hash(w::WeakRef, h::UInt) = hash(w.value, h)
