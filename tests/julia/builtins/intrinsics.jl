using Core.Intrinsics

# Every width agrees with arithmetic on big integers.
for T in (Int8, Int16, Int32, Int64, Int128)
    U, width = unsigned(T), 8 * sizeof(T)
    edges = T[typemin(T), -1, 0, 3, typemax(T)]
    for a in edges, b in edges
        x, y = big(a), big(b)
        @assert checked_sadd_int(a, b) === ((x + y) % T, !(typemin(T) <= x + y <= typemax(T)))
        @assert checked_smul_int(a, b) === ((x * y) % T, !(typemin(T) <= x * y <= typemax(T)))
        @assert checked_usub_int(a, b) === ((x - y) % T, a % U < b % U)
        @assert umulh_int(a % U, b % U) === ((big(a % U) * big(b % U)) >> width) % U
        overflows = b == 0 || (a == typemin(T) && b == -1)
        @assert (try checked_sdiv_int(a, b) catch e; e end) === (overflows ? DivideError() : T(x ÷ y))
        @assert b == 0 || checked_srem_int(a, b) === T(x % y)
    end
    @assert shl_int(T(1), width) === T(0) && ashr_int(T(-2), 1000) === T(-1) && lshr_int(T(-1), width - 1) === T(1)
    @assert ctlz_int(T(0)) == cttz_int(T(0)) == ctpop_int(T(-1)) == width
end

primitive type Three 24 end
@assert sext_int(Int, trunc_int(Three, 0x00ffffff)) === -1
@assert zext_int(Int, bswap_int(trunc_int(Three, 0x010203))) === 0x030201 % Int

@assert not_int(true) === false && add_int(true, true) === false
@assert min_float(0.0, -0.0) === -0.0 && max_float(-0.0f0, 0.0f0) === 0.0f0 && isnan(max_float(NaN, 1.0))
@assert fptosi(Int, 1e300) === typemax(Int) && fptoui(UInt, -1.0) === UInt(0) && fptosi(Int, NaN) === 0
@assert fptrunc(Float16, 65519.0) === floatmax(Float16) && fptrunc(Float16, 65520.0) === Inf16
@assert (try add_int(1, 0x01) catch e; e end) isa ErrorException
