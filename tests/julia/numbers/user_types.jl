# Number types of the user's own get the library from a few methods.
using Test

struct Residue{M} <: Number
    value::Int
    Residue{M}(n::Integer) where {M} = new(mod(n, M))
end
Base.promote_rule(::Type{Residue{M}}, ::Type{<:Integer}) where {M} = Residue{M}
for op in (:+, :-, :*)
    @eval Base.$op(a::Residue{M}, b::Residue{M}) where {M} = Residue{M}($op(a.value, b.value))
end
@test Residue{7}(3)^6 == 1 && 2 + Residue{7}(6) == 1 && iszero(sum(Residue{7}.(1:6))) && evalpoly(Residue{7}(2), (1, 1, 1)) == 0

struct Fixed <: Real
    thousandths::Int
    Fixed(x::Union{Integer,AbstractFloat}) = new(round(Int, 1000x))
end
Base.AbstractFloat(x::Fixed) = x.thousandths / 1000
Base.promote_rule(::Type{Fixed}, ::Type{<:Union{Integer,AbstractFloat}}) = Fixed
Base.:-(x::Fixed) = Fixed(-float(x))
Base.:<(x::Fixed, y::Fixed) = x.thousandths < y.thousandths
for op in (:+, :-, :*, :/)
    @eval Base.$op(x::Fixed, y::Fixed) = Fixed($op(float(x), float(y)))
end
@test abs(Fixed(-2)) == 2 && Fixed(1) <= 1 && max(Fixed(1), 2) === Fixed(2) && clamp(Fixed(5), 0, 3) == 3 && sqrt(Fixed(4)) === 2.0
@test sort(Fixed.([3, 1, 2])) == 1:3 && Complex(Fixed(1), Fixed(2))^2 == -3 + 4im

struct Count <: Integer
    n::Int
end
Count(c::Count) = c
Base.Int(c::Count) = c.n
Base.promote_rule(::Type{Count}, ::Type{Int}) = Count
Base.:<(a::Count, b::Count) = a.n < b.n
for op in (:+, :-, :*, :div, :rem)
    @eval Base.$op(a::Count, b::Count) = Count($op(a.n, b.n))
end
Base.:-(a::Count) = Count(-a.n)
@test gcd(Count(12), Count(18)) === Count(6) && fld(Count(-7), Count(2)) === Count(-4) && isodd(Count(3))
@test collect(Count(1):Count(3)) == Count.(1:3) && [10, 20, 30][Count(2)] == 20 && numerator(Count(2) // Count(4)) === Count(1)
