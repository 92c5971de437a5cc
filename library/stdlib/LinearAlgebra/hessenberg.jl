# The Hessenberg factorisation, and its shifts by multiples of the identity.
# A shift shares the factors, so each system `(A + μ * I) \ b` takes quadratic time.

"The result of `hessenberg`: `Q * H * Q' + μ * I` is the matrix, with a unitary `Q` and an `H` that is zero below its first subdiagonal."
struct Hessenberg{T,S<:AbstractMatrix,E,N<:Number} <: Factorization{T}
    Q::Matrix{E}
    H::S
    μ::N
end
Hessenberg(Q::Matrix{E}, H::S, μ::N) where {E,S<:AbstractMatrix,N<:Number} = Hessenberg{promote_type(E, N),S,E,N}(Q, H, μ)

"The factorisation `F` for which `F.Q * F.H * F.Q' == A`. `F.H` is a `SymTridiagonal` if `A` is `Hermitian` or real and `Symmetric`."
function hessenberg(A::AbstractMatrix)
    H = _float_copy(A)
    Q = _identity_matrix(eltype(H), size(H, 1))
    _to_hessenberg!(H, Q)
    Hessenberg(Q, A isa RealHermSymComplexHerm ? SymTridiagonal(real(diag(H)), real(diag(H, -1))) : UpperHessenberg(H), false)
end

"Like `hessenberg`, but free to overwrite `A`."
hessenberg!(A::AbstractMatrix) = hessenberg(A)

size(F::Hessenberg) = size(F.H)
_parts(::Hessenberg) = (:Q, :H, :μ)
_headings(F::Hessenberg) = ((iszero(F.μ) ? () : ("shift μ" => :μ,))..., "Q factor" => :Q, "H factor" => :H)
_shifted(F::Hessenberg) = F.H + F.μ * I
Base.Matrix(F::Hessenberg) = F.Q * F.H * F.Q' + F.μ * I
\(F::Hessenberg, B::AbstractVecOrMat) = F.Q * (_shifted(F) \ (F.Q' * B))
det(F::Hessenberg) = det(_shifted(F))
logabsdet(F::Hessenberg) = logabsdet(_shifted(F))

+(F::Hessenberg, J::UniformScaling) = Hessenberg(F.Q, F.H, F.μ + J.λ)
+(J::UniformScaling, F::Hessenberg) = F + J
-(F::Hessenberg, J::UniformScaling) = Hessenberg(F.Q, F.H, F.μ - J.λ)
-(J::UniformScaling, F::Hessenberg) = -F + J
-(F::Hessenberg) = F * -1
*(F::Hessenberg, x::Number) = Hessenberg(F.Q, F.H * x, F.μ * x)
*(x::Number, F::Hessenberg) = F * x
