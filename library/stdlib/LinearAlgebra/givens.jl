# Rotations in the plane of two coordinates, each chosen to turn one element into zero.
# Applying one touches only the two rows that it names.

struct Givens{T}
    i1::Int
    i2::Int
    c::T
    s::T
end

"""
    givens(f, g, i1, i2)
    givens(x, i1, i2)
    givens(A, i1, i2, j)

A rotation of coordinates `i1` and `i2` that takes their values `f` and `g` to `r` and zero, together with `r`.
The values may be read from the vector `x`, or from column `j` of `A`.
"""
function givens(f::Number, g::Number, i1::Integer, i2::Integer)
    i1 == i2 && throw(ArgumentError("Indices must be distinct."))
    radius = hypot(f, g)
    phase = iszero(f) || (f isa Real && abs(f) <= abs(g)) ? one(radius) : sign(f)
    c, s = iszero(radius) ? (one(radius), zero(radius)) : (real(f / phase) / radius, phase * conj(g) / radius)
    Givens(Int(i1), Int(i2), promote(c, s)...), phase * radius
end
givens(x::AbstractVector, i1::Integer, i2::Integer) = givens(x[i1], x[i2], i1, i2)
givens(A::AbstractMatrix, i1::Integer, i2::Integer, j::Integer) = givens(A[i1, j], A[i2, j], i1, i2)

adjoint(G::Givens) = Givens(G.i1, G.i2, G.c, -G.s)
lmul!(G::Givens, A::AbstractArray) = (rotate!(view(A, G.i1, :), view(A, G.i2, :), G.c, G.s); A)
*(G::Givens{T}, A::AbstractVecOrMat) where {T} = lmul!(G, Array{promote_type(T, eltype(A))}(A))
*(A::AbstractMatrix, G::Givens) = copy((G' * A')')
