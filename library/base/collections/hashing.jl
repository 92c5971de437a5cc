# The generic `hash`, which goes by identity.
# Nothing here depends on an address, so a table built at boot stays valid in every engine.

"""
    objectid(x)

A number that is the same for any two values that are `===`.
"""
objectid(x) = Core._objectid(x)

"""
    hash(x, [h::UInt])

A hash code for `x`, mixed with `h`. Values that are `isequal` have the same code, so a type that
defines `==` should also define the two-argument method.
"""
hash(x) = hash(x, 0x0000000000000000)
hash(x, h::UInt) = hash_64_64(sub_int(mul_int(0x0000000000000003, h), Core._objectid(x)))
hash(s::Symbol) = Core._objectid(s)
hash(w::WeakRef, h::UInt) = hash(w.value, h)
