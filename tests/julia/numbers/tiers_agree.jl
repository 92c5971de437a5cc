# A loop that runs long enough to be compiled must repeat the results of its first pass.
outcome(f, x, y) = try f(x, y) catch e; typeof(e) end

function check(f, values)
    operands = [(x, y) for x in values for y in values]
    expected = Any[outcome(f, x, y) for (x, y) in operands]
    for _ in 1:60, (i, (x, y)) in enumerate(operands)
        @assert isequal(outcome(f, x, y), expected[i]) (f, x, y)
    end
end

ordering(x, y) = (max(x, y), min(x, y), x < y, abs(x), flipsign(x, y), cmp(x, y))
bits(x, y) = (x << (y % Int8), x >> (y % Int8), x >>> (y % UInt8), bitrotate(x, y % Int), leading_zeros(x), trailing_zeros(y), count_ones(x), bswap(x))
quotients(x, y) = (div(x, y), rem(x, y), mod(x, y), fld(x, y), div(x, 8), rem(x, 10))
conversions(x, y) = (Float64(x), Float32(y), x % Int16, Base.mul_with_overflow(x, y), Base.add_with_overflow(x, y), x * y - x)
for T in (Int8, UInt32, Int128, UInt128), f in (ordering, bits, quotients, conversions)
    check(f, [typemin(T), typemax(T), -3 % T, zero(T), one(T), T(77), -1 % T])
end
