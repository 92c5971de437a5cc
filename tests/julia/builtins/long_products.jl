# Products that are done in pieces agree with their residues.
prime = big(1_000_000_007)
x = big(-6)^1_700_001
@assert x < 0 && trailing_zeros(x) == 1_700_001 && mod(x, prime) == powermod(-6, 1_700_001, 1_000_000_007)
y = big(1) << 300_000 - 1
@assert x * y == x << 300_000 - x
