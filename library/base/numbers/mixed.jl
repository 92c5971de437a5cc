# Operations between machine integers and floats, which are common enough to skip promotion.
# Comparisons are exact: an integer is never rounded to decide one.

for (op, intrinsic) in ((:+, :add_float), (:-, :sub_float), (:*, :mul_float), (:/, :div_float))
    @eval $op(x::Float64, n::Int) = $intrinsic(x, sitofp(Float64, n))
    @eval $op(n::Int, x::Float64) = $intrinsic(sitofp(Float64, n), x)
end
/(x::Int, y::Int) = div_float(sitofp(Float64, x), sitofp(Float64, y))
/(x::BitInteger, y::BitInteger) = Float64(x) / Float64(y)
/(x::T, y::T) where {T<:BitInteger} = Float64(x) / Float64(y)

const IntOrFloat = Union{Int,Float64}
+(a::IntOrFloat, b::IntOrFloat, c::IntOrFloat) = (a + b) + c
*(a::IntOrFloat, b::IntOrFloat, c::IntOrFloat) = (a * b) * c
+(a::IntOrFloat, b::IntOrFloat, c::IntOrFloat, d::IntOrFloat) = ((a + b) + c) + d
*(a::IntOrFloat, b::IntOrFloat, c::IntOrFloat, d::IntOrFloat) = ((a * b) * c) * d
max(a::IntOrFloat, b::IntOrFloat, c::IntOrFloat) = max(max(a, b), c)
min(a::IntOrFloat, b::IntOrFloat, c::IntOrFloat) = min(min(a, b), c)

# How `rounded`, the float nearest to `n`, compares with `n`.
_rounding_direction(rounded::Float64, n::T) where {T<:BitInteger} = _fits(T, rounded) ? cmp(unsafe_trunc(T, rounded), n) : 1
function _rounding_direction(rounded::Float64, n::Int)
    rounded == 9.223372036854775808e18 && return 1
    return fptosi(Int, rounded) - n
end

# Up to 2^53 the conversion is exact. For a constant or a narrow type, this test costs nothing once compiled.
_is_exact_as_float(n::BitInteger) = n isa SmallInteger || -9007199254740992 <= n <= 9007199254740992
_is_exact_as_float(n::Int) = ult_int(n + 9007199254740992, 18014398509481985)

for op in (:(==), :<, :<=)
    @eval function $op(x::Float64, n::BitInteger)
        rounded = Float64(n)
        return _is_exact_as_float(n) || x != rounded ? $op(x, rounded) : $op(_rounding_direction(rounded, n), 0)
    end
    @eval function $op(n::BitInteger, x::Float64)
        rounded = Float64(n)
        return _is_exact_as_float(n) || x != rounded ? $op(rounded, x) : $op(0, _rounding_direction(rounded, n))
    end
    @eval $op(x::Union{Float16,Float32}, n::BitInteger) = $op(Float64(x), n)
    @eval $op(n::BitInteger, x::Union{Float16,Float32}) = $op(n, Float64(x))
end
