# Hashes of numbers, which agree across types whenever the values are equal.
# Each value hashes as the first of `Int64`, `UInt64` and `Float64` that holds it exactly, or else as a reduced fraction.

# Thomas Wang's mixing function.
function hash_64_64(key::UInt64)
    key = add_int(not_int(key), shl_int(key, 21))
    key = mul_int(xor_int(key, lshr_int(key, 24)), 0x0000000000000109)
    key = mul_int(xor_int(key, lshr_int(key, 14)), 0x0000000000000015)
    return mul_int(xor_int(key, lshr_int(key, 28)), 0x0000000080000001)
end
const hash_uint64 = hash_64_64
const hash_uint = hash_64_64

hash(x::Union{Int64,UInt64}) = hash_64_64(bitcast(UInt64, x))
hash(x::Union{Int64,UInt64}, h::UInt) = sub_int(hash_64_64(bitcast(UInt64, x)), mul_int(h, 0x0000000000000003))
hash(x::NarrowInteger, h::UInt) = hash(x % Int, h)
hash(x::Union{Float16,Float32}, h::UInt) = hash(Float64(x), h)

function hash(x::Float64, h::UInt)
    if trunc_llvm(x) == x && x !== -0.0
        _fits(Int, x) && return hash(fptosi(Int, x), h)
        _fits(UInt, x) && return hash(fptoui(UInt, x), h)
    end
    return isnan(x) ? xor(hash_64_64(_bits(NaN)), h) : hash(_bits(x), h)
end

hash(x::Real, h::UInt) = _hash_by_value(x, h)
function _hash_by_value(x::Real, h::UInt)
    parts = decompose(x)
    parts === nothing && throw(MethodError(decompose, (x,)))
    top, power, bottom = parts
    (iszero(top) || iszero(bottom)) && return hash(Float64(sign(top)) / Float64(sign(bottom)), h)
    negative = signbit(top) != signbit(bottom)
    power = Int(power) + trailing_zeros(top) - trailing_zeros(bottom)
    odd_top = uabs(top) >> trailing_zeros(top)
    odd_bottom = uabs(bottom) >> trailing_zeros(bottom)
    if isone(odd_bottom)
        width = top_set_bit(odd_top)
        if power >= 0 && width + power <= (negative ? 63 : 64)
            whole = UInt64(odd_top) << power
            return hash(negative ? -whole : whole, h)
        elseif width <= 53 && power >= -1074 && width + power <= 1024
            magnitude = ldexp(Float64(odd_top), power)
            return hash(negative ? -magnitude : magnitude, h)
        end
    end
    return hash_integer(odd_top, hash_integer(odd_bottom, hash(2 * power + negative, h)))
end

function hash_integer(n::Integer, h::UInt)
    while true
        h = hash(n % UInt64, h)
        n = abs(n) >> 64
        iszero(n) && return h
    end
end
