# The operators that apply to values of any type: equality, ordering, and the n-ary forms.
# Each is defined through the few methods that a new type has to supply.

"Equality by value. It falls back to `===`, and may give `missing`. `==(y)` is `x -> x == y`."
==(x, y) = x === y

"The negation of `==`."
!=(x, y) = !(x == y)

"The same as `!=`."
const ≠ = !=

"The equality that hash tables use: like `==`, but `NaN` and `missing` equal themselves and `-0.0` is not `0.0`."
isequal(x, y) = (x == y)::Bool

"The total order that sorting uses, in which `NaN` and then `missing` come last."
function isless end

"Less than. It falls back to `isless`; a type with a partial order defines it directly."
<(x, y) = isless(x, y)

"Greater than: `y < x`."
>(x, y) = y < x

"Less than or equal."
<=(x, y) = (x < y) | (x == y)

"The same as `<=`."
const ≤ = <=

"Greater than or equal: `y <= x`."
>=(x, y) = y <= x

"The same as `>=`."
const ≥ = >=

==(y) = Fix2(==, y)
!=(y) = Fix2(!=, y)
<(y) = Fix2(<, y)
<=(y) = Fix2(<=, y)
>(y) = Fix2(>, y)
>=(y) = Fix2(>=, y)
isequal(y) = Fix2(isequal, y)

"Whether `x` has no place in the order of `<`, as `NaN` and `missing` have none."
isunordered(x) = false
isunordered(x::AbstractFloat) = isnan(x)

# The descending order in which unordered values still come last.
isgreater(x, y) = (isunordered(x) || isunordered(y)) ? isless(x, y) : isless(y, x)

"-1, 0 or 1 as `x` is before, level with or after `y` in the order of `isless`."
cmp(x, y) = isless(x, y) ? -1 : isless(y, x) ? 1 : 0
cmp(before, x, y) = before(x, y) ? -1 : before(y, x) ? 1 : 0
cmp(x::Integer, y::Integer) = x < y ? -1 : y < x ? 1 : 0

"The largest argument."
max(x, y) = isless(y, x) ? x : y
max(x::Real) = x

"The smallest argument."
min(x, y) = isless(y, x) ? y : x
min(x::Real) = x

"The pair `(min(x, y), max(x, y))`."
minmax(x, y) = isless(y, x) ? (y, x) : (x, y)
minmax(x::Real) = (x, x)

"Addition. `+(a, b, c...)` adds from the left."
+(x::Number) = x

"Multiplication, or concatenation of strings. `*(a, b, c...)` multiplies from the left."
*(x::Number) = x

"Bitwise and."
(&)(x::Integer) = x

"Bitwise or."
(|)(x::Integer) = x

"Bitwise exclusive or, also written `⊻`."
xor(x::Integer) = x

"The same as `xor`."
const ⊻ = xor

"Bitwise not-and, also written `⊼`."
nand(xs...) = ~(&)(xs...)

"The same as `nand`."
const ⊼ = nand

"Bitwise not-or, also written `⊽`."
nor(xs...) = ~(|)(xs...)

"The same as `nor`."
const ⊽ = nor

"Left division: `inv(x) * y`, computed without the inverse."
\(x, y) = adjoint(adjoint(y) / adjoint(x))
\(x::Real, y::Number) = y / x

# A left fold over arguments. Short lists recurse, so that each step has its own types; long ones loop.
afoldl(op, a) = a
afoldl(op, a, b) = op(a, b)
afoldl(op, a, b, c) = op(op(a, b), c)
afoldl(op, a, b, c, d) = op(op(op(a, b), c), d)
afoldl(op, a, b, c, d, e) = op(op(op(op(a, b), c), d), e)
afoldl(op, a, b, c, d, e, f) = op(op(op(op(op(a, b), c), d), e), f)
function afoldl(op, a, b, c, d, e, f, g, others...)
    result = op(op(op(op(op(op(a, b), c), d), e), f), g)
    nfields(others) <= 12 && return afoldl(op, result, others...)
    for x in others
        result = op(result, x)
    end
    return result
end

function kron end

for op in (:+, :*, :&, :|, :xor, :min, :max, :kron)
    @eval $op(a, b, c, others...) = afoldl($op, $op($op(a, b), c), others...)
end
