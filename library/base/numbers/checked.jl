# Integer arithmetic that reports overflow instead of wrapping round.
# The module `Checked` exports it.

for (name, signed_intrinsic, unsigned_intrinsic, op) in (
        (:add, :checked_sadd_int, :checked_uadd_int, :+),
        (:sub, :checked_ssub_int, :checked_usub_int, :-),
        (:mul, :checked_smul_int, :checked_umul_int, :*))
    flagged = Symbol(name, "_with_overflow")
    checked = Symbol("checked_", name)
    @eval begin
        $flagged(x::T, y::T) where {T<:BitSigned} = $signed_intrinsic(x, y)
        $flagged(x::T, y::T) where {T<:BitUnsigned} = $unsigned_intrinsic(x, y)
        $flagged(x::Bool, y::Bool) = ($op(x, y), false)
        $checked(x::Integer, y::Integer) = $checked(promote(x, y)...)
        function $checked(x::T, y::T) where {T<:Integer}
            result, overflowed = $flagged(x, y)
            overflowed && throw_overflowerr_binaryop($(QuoteNode(op)), x, y)
            return result
        end
    end
end
checked_add(x) = +x
checked_mul(x) = x
checked_add(x, y, z, others...) = afoldl(checked_add, x, y, z, others...)
checked_mul(x, y, z, others...) = afoldl(checked_mul, x, y, z, others...)

@noinline throw_overflowerr_binaryop(op::Symbol, x, y) = throw(OverflowError("$x $op $y overflowed for type $(typeof(x))"))

"`-x`, or an `OverflowError`."
checked_neg(x::Integer) = checked_sub(zero(x), x)

"`abs(x)`, or an `OverflowError`."
function checked_abs(x::Integer)
    magnitude = abs(x)
    signbit(magnitude) && _throw_abs_overflow(x)
    return magnitude
end
@noinline _throw_abs_overflow(x) = throw(OverflowError("checked arithmetic: cannot compute |x| for x = $x::$(typeof(x))"))

# Division already throws when its result does not fit.
for op in (:div, :rem, :fld, :mod, :cld)
    @eval $(Symbol("checked_", op))(x::Integer, y::Integer) = $op(x, y)
end

"The length of a collection, or an `OverflowError`."
checked_length(collection) = length(collection)

"Integer arithmetic that throws `OverflowError` (`checked_add`) or returns a flag (`add_with_overflow`) on overflow."
module Checked
import Base: checked_neg, checked_abs, checked_add, checked_sub, checked_mul, checked_div, checked_rem, checked_fld, checked_mod,
    checked_cld, checked_length, add_with_overflow, sub_with_overflow, mul_with_overflow
export checked_neg, checked_abs, checked_add, checked_sub, checked_mul, checked_div, checked_rem, checked_fld, checked_mod,
    checked_cld, checked_length, add_with_overflow, sub_with_overflow, mul_with_overflow
end
