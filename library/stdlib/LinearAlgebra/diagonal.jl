# `Diagonal`: a square matrix that stores only its diagonal.
# Products and solutions with one take time in proportion to the other operand.

"""
    Diagonal(v)
    Diagonal(A)

The square matrix with the vector `v`, or the diagonal of `A`, on its diagonal and zeros elsewhere.
"""
struct Diagonal{T,V<:AbstractVector{T}} <: AbstractMatrix{T}
    diag::V
end

Diagonal(A::AbstractMatrix) = Diagonal(diag(A))
Diagonal{T}(v::AbstractVector) where {T} = Diagonal(convert(AbstractVector{T}, v))
Diagonal{T}(A::AbstractMatrix) where {T} = Diagonal{T}(diag(A))
Diagonal{T}(::UndefInitializer, n::Integer) where {T} = Diagonal(Vector{T}(undef, n))
Base.AbstractMatrix{T}(D::Diagonal) where {T} = Diagonal(AbstractVector{T}(D.diag))

Diagonal(D::Diagonal) = D
Diagonal{T,V}(A::AbstractMatrix) where {T,V<:AbstractVector{T}} = Diagonal{T,V}(diag(A))
convert(::Type{M}, A::AbstractMatrix) where {M<:Diagonal} =
    A isa M ? A : isdiag(A) ? M(A)::M : throw(InexactError(:convert, M, A))
Base.promote_rule(::Type{Diagonal{S,Vector{S}}}, ::Type{Diagonal{T,Vector{T}}}) where {S,T} =
    Diagonal{promote_type(S, T),Vector{promote_type(S, T)}}

similar(D::Diagonal, ::Type{T}) where {T} = Diagonal(similar(D.diag, T))
copyto!(dest::Diagonal, source::Diagonal) = (copyto!(dest.diag, source.diag); dest)
size(D::Diagonal) = (length(D.diag), length(D.diag))
parent(D::Diagonal) = D.diag
Base.dataids(D::Diagonal) = Base.dataids(D.diag)
copy(D::Diagonal) = Diagonal(copy(D.diag))
zero(D::Diagonal) = Diagonal(zero.(D.diag))
one(D::Diagonal) = Diagonal(one.(D.diag))
replace_in_print_matrix(::Diagonal, i::Integer, j::Integer, text::AbstractString) = _marked(0, 0, i, j, text)

@inline function getindex(D::Diagonal, i::Int, j::Int)
    checkbounds(D, i, j)
    i == j ? D.diag[i] : diagzero(D, i, j)
end

diagzero(D::Diagonal{T}, i, j) where {T} = T <: AbstractMatrix ? zeros(eltype(T), size(D.diag[i], 1), size(D.diag[j], 2)) : zero(T)

function setindex!(D::Diagonal, value, i::Int, j::Int)
    checkbounds(D, i, j)
    i == j || iszero(value) || throw(ArgumentError("cannot set off-diagonal entry ($i, $j) to a nonzero value ($value)"))
    i == j && (D.diag[i] = value)
    D
end

diag(D::Diagonal{T}, k::Integer = 0) where {T} = k == 0 ? collect(D.diag) : zeros(T, length(diagind(D, k)))
isdiag(::Diagonal) = true
det(D::Diagonal) = prod(det, D.diag)
transpose(D::Diagonal) = eltype(D) <: Number ? D : Diagonal(transpose.(D.diag))
adjoint(D::Diagonal) = eltype(D) <: Real ? D : Diagonal(adjoint.(D.diag))

for f in (:-, :conj, :real, :imag, :exp, :log, :sqrt, :cis, :sin, :cos, :tan, :sinh, :cosh, :tanh)
    @eval Base.$f(D::Diagonal) = Diagonal($f.(D.diag))
end

+(A::Diagonal, B::Diagonal) = Diagonal(A.diag + B.diag)
-(A::Diagonal, B::Diagonal) = Diagonal(A.diag - B.diag)
*(x::Number, D::Diagonal) = Diagonal(x * D.diag)
*(D::Diagonal, x::Number) = Diagonal(D.diag * x)
/(D::Diagonal, x::Number) = Diagonal(D.diag / x)
^(D::Diagonal, p::Integer) = Diagonal(D.diag .^ p)
^(D::Diagonal, p::Number) = Diagonal(D.diag .^ p)
kron(A::Diagonal, B::Diagonal) = Diagonal(kron(A.diag, B.diag))

*(A::Diagonal, B::Diagonal) = (Base._check_inner_dimensions(A, B); Diagonal(A.diag .* B.diag))
*(D::Diagonal, x::AbstractVector) = (Base._check_inner_dimensions(D, x); D.diag .* x)
*(D::Diagonal, B::AbstractMatrix) = (Base._check_inner_dimensions(D, B); D.diag .* B)
*(A::AbstractMatrix, D::Diagonal) = (Base._check_inner_dimensions(A, D); A .* permutedims(D.diag))
*(row::RowVector, D::Diagonal) = Base._flip(row)(Base._flip(row)(D) * parent(row))

function _pivots(D::Diagonal)
    k = findfirst(iszero, D.diag)
    k === nothing ? D.diag : throw(SingularException(k))
end

inv(D::Diagonal) = Diagonal(inv.(_pivots(D)))
\(D::Diagonal, B::AbstractVecOrMat) = (_check_right_side(size(D, 1), B); _pivots(D) .\ B)
\(D::Diagonal, B::Diagonal) = Diagonal(D \ B.diag)
