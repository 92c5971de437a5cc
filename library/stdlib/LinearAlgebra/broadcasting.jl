# Broadcasts over diagonal, banded and triangular matrices.
# The result keeps the structure when the function maps the structural zeros to zero.

using Base.Broadcast: Broadcasted, DefaultArrayStyle

const Structured = Union{Diagonal,Banded,AbstractTriangular}

struct StructuredMatrixStyle <: Broadcast.AbstractArrayStyle{2} end
StructuredMatrixStyle(::Val{N}) where {N} = N == 2 ? StructuredMatrixStyle() : DefaultArrayStyle{N}()
Base.BroadcastStyle(::Type{<:Structured}) = StructuredMatrixStyle()

_band_limits(::Diagonal) = (0, 0)
_band_limits(A::AbstractTriangular) = A isa Upper ? (0, typemax(Int)) : (typemin(Int), 0)

# The value of the broadcast outside every band, or `missing` if it varies there.
_outside_bands(x) = missing
_outside_bands(x::Union{Number,Ref}) = Some(x[])
_outside_bands(A::Structured) = eltype(A) <: Number ? Some(zero(eltype(A))) : missing
function _outside_bands(bc::Broadcasted)
    parts = map(_outside_bands, bc.args)
    any(ismissing, parts) || return Some(bc.f(map(something, parts)...))
    bc.f === (*) && any(_is_zero_outside, parts) ? Some(false) : missing
end
_is_zero_outside(value) = value isa Some{<:Number} && iszero(something(value))

function copy(bc::Broadcasted{StructuredMatrixStyle})
    dense = Broadcasted(DefaultArrayStyle{2}(), bc.f, bc.args, axes(bc))
    structured = filter(x -> x isa Structured, Broadcast.cat_nested(bc))
    all(A -> size(A) == size(bc), structured) && _is_zero_outside(_outside_bands(bc)) || return copy(dense)
    limits = map(_band_limits, structured)
    low, high, n = minimum(first, limits), maximum(last, limits), size(bc)[1]
    band(k) = [bc[i+max(-k, 0), i+max(k, 0)] for i in 1:n-abs(k)]
    low == high == 0 && return Diagonal(band(0))
    (low, high) in ((0, 1), (-1, 0)) && return Bidiagonal(band(0), band(low + high), high == 1 ? :U : :L)
    (low, high) == (-1, 1) && return Tridiagonal(band(-1), band(0), band(1))
    low == 0 ? UpperTriangular(copy(dense)) : high == 0 ? LowerTriangular(copy(dense)) : copy(dense)
end
