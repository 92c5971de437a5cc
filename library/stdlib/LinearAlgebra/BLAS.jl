# The routines of the BLAS under their usual names, for programs that call them directly.
# They run on this library's own products; no foreign library is linked.

"Vector and matrix updates under their BLAS names. `'N'`, `'T'` and `'C'` ask for a matrix as it is, transposed or adjoint."
module BLAS

using ..LinearAlgebra: LinearAlgebra, BlasFloat, BlasInt, BlasReal, BlasComplex, Symmetric, Hermitian, axpy!, axpby!, mul!, norm
using ..LinearAlgebra: UpperTriangular, LowerTriangular, UnitUpperTriangular, UnitLowerTriangular
using ..LinearAlgebra: lmul!, rmul!, ldiv!, rdiv!, rotate!, char_uplo, checksquare

export asum, axpy!, axpby!, blascopy!, dotc, dotu, iamax, nrm2, rot!, scal, scal!
export gemv, gemv!, gbmv, gbmv!, symv, symv!, hemv, hemv!, sbmv, sbmv!, hbmv, hbmv!, spmv!, hpmv!, trmv, trmv!, trsv, trsv!
export ger!, syr!, her!, spr!, gemm, gemm!, symm, symm!, hemm, hemm!, trmm, trmm!, trsm, trsm!
export syrk, syrk!, herk, herk!, syr2k, syr2k!, her2k, her2k!

"The number of threads that products use, which is always 1."
get_num_threads() = 1

"Accepts any positive number, as a hint. Products run on one thread."
set_num_threads(n::Integer) = n > 0 ? nothing : throw(ArgumentError("the number of threads must be positive"))

# The name that a routine has in the library that Julia's packages call with `ccall`. That library is not shipped.
macro blasfunc(name::Symbol)
    QuoteNode(Symbol(name, "64_"))
end

function _oriented(form::AbstractChar, A::AbstractVecOrMat)
    form == 'N' ? A : form == 'T' ? transpose(A) : form == 'C' ? A' : throw(ArgumentError("trans argument must be 'N', 'T' or 'C', got $form"))
end

_magnitude(x::Number) = abs(real(x)) + abs(imag(x))

"The sum of the magnitudes of all real and imaginary parts."
asum(x::AbstractArray) = sum(_magnitude, x; init = zero(real(eltype(x))))

"The index of the element whose real and imaginary parts have the largest sum of magnitudes."
iamax(x::AbstractArray) = isempty(x) ? 0 : findmax(_magnitude, vec(x))[2]

"The Euclidean norm."
nrm2(x::AbstractArray) = norm(x)

"The inner product of real vectors."
dot(x::AbstractArray{<:Real}, y::AbstractArray{<:Real}) = LinearAlgebra.dot(x, y)

"The inner product, with `x` conjugated."
dotc(x::AbstractArray, y::AbstractArray) = LinearAlgebra.dot(x, y)

"The sum of products, with nothing conjugated."
dotu(x::AbstractArray, y::AbstractArray) = LinearAlgebra.dot(conj(x), y)

"`scal!(a, x)` overwrites `x` with `a * x`."
scal!(a::Number, x::AbstractArray) = rmul!(x, a)

"`a * x`."
scal(a::Number, x::AbstractArray) = a * x

# The `n` elements of `x` that lie `step` apart. A negative step takes them from the last to the first.
_spaced(n::Integer, x::AbstractArray, step::Integer) = view(x, range(step < 0 ? 1 - (n - 1) * step : 1; step, length = n))

for f in (:asum, :iamax, :nrm2)
    @eval $f(n::Integer, x::AbstractArray, step::Integer) = $f(_spaced(n, x, step))
end
for f in (:dot, :dotc, :dotu)
    @eval $f(n::Integer, x::AbstractArray, x_step::Integer, y::AbstractArray, y_step::Integer) = $f(_spaced(n, x, x_step), _spaced(n, y, y_step))
end
scal!(n::Integer, a::Number, x::AbstractArray, step::Integer) = (scal!(a, _spaced(n, x, step)); x)
scal(n::Integer, a::Number, x::AbstractArray, step::Integer) = scal!(n, a, copy(x), step)

"`blascopy!(n, x, x_step, y, y_step)` copies `n` evenly spaced elements of `x` to evenly spaced places in `y`."
blascopy!(n::Integer, x::AbstractArray, x_step::Integer, y::AbstractArray, y_step::Integer) =
    (copyto!(_spaced(n, y, y_step), _spaced(n, x, x_step)); y)

"`rot!(n, x, x_step, y, y_step, c, s)` is `rotate!` on `n` evenly spaced elements of each array."
rot!(n::Integer, x::AbstractArray, x_step::Integer, y::AbstractArray, y_step::Integer, c::Real, s::Number) =
    (rotate!(_spaced(n, x, x_step), _spaced(n, y, y_step), c, s); (x, y))

"`ger!(α, x, y, A)` adds `α * x * y'` to `A`."
ger!(α::Number, x::AbstractVector, y::AbstractVector, A::AbstractMatrix) = mul!(A, x, y', α, true)

"`gemv!(form, α, A, x, β, y)` overwrites `y` with `α * A * x + β * y`."
gemv!(form::AbstractChar, α::Number, A::AbstractVecOrMat, x::AbstractVector, β::Number, y::AbstractVector) = mul!(y, _oriented(form, A), x, α, β)

"`gemv(form, [α], A, x)` is `α * A * x`."
gemv(form::AbstractChar, A::AbstractMatrix, x::AbstractVector) = _oriented(form, A) * x
gemv(form::AbstractChar, α::Number, A::AbstractMatrix, x::AbstractVector) = α * gemv(form, A, x)

"`gemm!(form_A, form_B, α, A, B, β, C)` overwrites `C` with `α * A * B + β * C`."
gemm!(a::AbstractChar, b::AbstractChar, α::Number, A::AbstractVecOrMat, B::AbstractVecOrMat, β::Number, C::AbstractVecOrMat) =
    mul!(C, _oriented(a, A), _oriented(b, B), α, β)

"`gemm(form_A, form_B, [α], A, B)` is `α * A * B`."
gemm(a::AbstractChar, b::AbstractChar, A::AbstractMatrix, B::AbstractMatrix) = _oriented(a, A) * _oriented(b, B)
gemm(a::AbstractChar, b::AbstractChar, α::Number, A::AbstractMatrix, B::AbstractMatrix) = α * gemm(a, b, A, B)

include("blas_structured.jl")

end
