# The routines of the BLAS under their usual names, for programs that call them directly.
# They run on this library's own products; no foreign library is linked.

"Vector and matrix updates under their BLAS names. `'N'`, `'T'` and `'C'` ask for a matrix as it is, transposed or adjoint."
module BLAS

using ..LinearAlgebra: BlasFloat, BlasInt, BlasReal, BlasComplex, Symmetric, axpy!, axpby!, dot, mul!, norm, rmul!

export asum, axpy!, axpby!, dotc, dotu, gemm, gemm!, gemv, gemv!, ger!, iamax, nrm2, scal, scal!, symm, symm!, symv, symv!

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

"The inner product, with `x` conjugated."
dotc(x::AbstractArray, y::AbstractArray) = dot(x, y)

"The sum of products, with nothing conjugated."
dotu(x::AbstractArray, y::AbstractArray) = dot(conj(x), y)

"`scal!(a, x)` overwrites `x` with `a * x`."
scal!(a::Number, x::AbstractArray) = rmul!(x, a)

"`a * x`."
scal(a::Number, x::AbstractArray) = a * x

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

"Like `gemv!`, for the symmetric matrix in the triangle `'U'` or `'L'` of `A`."
symv!(triangle::AbstractChar, α::Number, A::AbstractMatrix, x::AbstractVector, β::Number, y::AbstractVector) =
    mul!(y, Symmetric(A, Symbol(triangle)), x, α, β)

"Like `gemv`, for the symmetric matrix in the triangle `'U'` or `'L'` of `A`."
symv(triangle::AbstractChar, A::AbstractMatrix, x::AbstractVector) = Symmetric(A, Symbol(triangle)) * x
symv(triangle::AbstractChar, α::Number, A::AbstractMatrix, x::AbstractVector) = α * symv(triangle, A, x)

"Like `gemm!`, with the symmetric matrix in one triangle of `A` on the side `'L'` or `'R'` of `B`."
function symm!(side::AbstractChar, triangle::AbstractChar, α::Number, A::AbstractMatrix, B::AbstractMatrix, β::Number, C::AbstractMatrix)
    S = Symmetric(A, Symbol(triangle))
    side == 'L' ? mul!(C, S, B, α, β) : mul!(C, B, S, α, β)
end

"Like `symm!`, into a new matrix."
symm(side::AbstractChar, triangle::AbstractChar, α::Number, A::AbstractMatrix, B::AbstractMatrix) = symm!(side, triangle, α, A, B, false, similar(B))
symm(side::AbstractChar, triangle::AbstractChar, A::AbstractMatrix, B::AbstractMatrix) = symm(side, triangle, true, A, B)

end
