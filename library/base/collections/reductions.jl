# The named reductions: `sum`, `prod`, `maximum`, `minimum` and `extrema`.
# Each names its operator and goes straight to the fold.

"""
    sum([f,] itr; [init], [dims])

The sum of the elements, or of `f` of each. Small integers are widened to `Int` or `UInt`.
"""
@inline sum(itr; init = _InitialValue()) = mapfoldl_impl(identity, add_sum, init, itr)
@inline sum(f, itr; init = _InitialValue()) = mapfoldl_impl(f, add_sum, init, itr)
@inline sum(a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(identity, add_sum, a, dims, init)
@inline sum(f, a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(f, add_sum, a, dims, init)

"""
    prod([f,] itr; [init], [dims])

The product of the elements, or of `f` of each. Small integers are widened to `Int` or `UInt`.
"""
@inline prod(itr; init = _InitialValue()) = mapfoldl_impl(identity, mul_prod, init, itr)
@inline prod(f, itr; init = _InitialValue()) = mapfoldl_impl(f, mul_prod, init, itr)
prod(::Tuple{}; init = 1) = init
@inline prod(a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(identity, mul_prod, a, dims, init)
@inline prod(f, a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(f, mul_prod, a, dims, init)

"""
    maximum([f,] itr; [init], [dims])

The largest element, or the largest value of `f`. An empty collection needs `init`.
"""
@inline maximum(itr; init = _InitialValue()) = mapfoldl_impl(identity, max, init, itr)
@inline maximum(f, itr; init = _InitialValue()) = mapfoldl_impl(f, max, init, itr)
@inline maximum(a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(identity, max, a, dims, init)
@inline maximum(f, a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(f, max, a, dims, init)

"""
    minimum([f,] itr; [init], [dims])

The smallest element, or the smallest value of `f`. An empty collection needs `init`.
"""
@inline minimum(itr; init = _InitialValue()) = mapfoldl_impl(identity, min, init, itr)
@inline minimum(f, itr; init = _InitialValue()) = mapfoldl_impl(f, min, init, itr)
@inline minimum(a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(identity, min, a, dims, init)
@inline minimum(f, a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(f, min, a, dims, init)

struct ExtremaMap{F} <: Function
    f::F
    ExtremaMap(f) = new{Core.Typeof(f)}(f)
end
(m::ExtremaMap)(x) = (y = m.f(x); (y, y))
_extrema_rf(a, b) = (min(a[1], b[1]), max(a[2], b[2]))

"""
    extrema([f,] itr; [init], [dims])

The tuple of the minimum and the maximum, found in one pass.
"""
@inline extrema(itr; init = _InitialValue()) = mapfoldl_impl(ExtremaMap(identity), _extrema_rf, init, itr)
@inline extrema(f, itr; init = _InitialValue()) = mapfoldl_impl(ExtremaMap(f), _extrema_rf, init, itr)
@inline extrema(a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(ExtremaMap(identity), _extrema_rf, a, dims, init)
@inline extrema(f, a::AbstractArray; dims = :, init = _InitialValue()) = _reduce_array(ExtremaMap(f), _extrema_rf, a, dims, init)
