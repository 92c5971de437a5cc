# What all factorisations share: destructuring, display, and solving from either side.
# Each kind lists its factors, and defines `\`.

"The supertype of factorised matrices."
abstract type Factorization{T} end

abstract type PivotingStrategy end

"Asks a factorisation not to reorder rows or columns."
struct NoPivot <: PivotingStrategy end

"Asks `lu` to pivot on the largest element of each column."
struct RowMaximum <: PivotingStrategy end

"Asks `lu` to pivot on the first element of each column that is not zero."
struct RowNonZero <: PivotingStrategy end

"Asks `qr` to take the remaining column of largest norm at each step."
struct ColumnNorm <: PivotingStrategy end

"Whether a factorisation made with `check = false` succeeded."
issuccess(F::Factorization) = F.info == 0

eltype(::Type{<:Factorization{T}}) where {T} = T
size(F::Factorization, d::Integer) = d <= 2 ? size(F)[d] : 1
Base.Array(F::Factorization) = Matrix(F)
Base.AbstractMatrix(F::Factorization) = Matrix(F)
Base.broadcastable(F::Factorization) = Ref(F)
inv(F::Factorization{T}) where {T} = F \ _identity_matrix(T, F isa SVD ? size(F, 1) : checksquare(F))
Base.AbstractArray(F::Factorization) = Matrix(F)
convert(::Type{M}, F::Factorization) where {M<:AbstractArray} = convert(M, Matrix(F))
==(F::T, G::T) where {T<:Factorization} = all(k -> getfield(F, k) == getfield(G, k), 1:fieldcount(T))
Base.isequal(F::T, G::T) where {T<:Factorization} = all(k -> isequal(getfield(F, k), getfield(G, k)), 1:fieldcount(T))
Base.hash(F::Factorization, h::UInt) = foldl((h, k) -> hash(getfield(F, k), h), 1:nfields(F); init = h)

iterate(F::Factorization, k::Int = 1) = k > length(_parts(F)) ? nothing : (getproperty(F, _parts(F)[k]), k + 1)

_headings(F::Factorization) = map(name -> string(name, " factor") => name, _parts(F))

function show(io::IO, mime::MIME"text/plain", F::Factorization)
    hasfield(typeof(F), :info) && !issuccess(F) && return print(io, "Failed factorization of type ", typeof(F))
    summary(io, F)
    for (heading, name) in _headings(F)
        print(io, '\n', heading, ":\n")
        show(io, mime, getproperty(F, name))
    end
end

"The transpose of a complex factorisation, which shares its factors."
struct TransposeFactorization{T,F<:Factorization{T}} <: Factorization{T}
    parent::F
end

"The adjoint of a factorisation, which shares its factors."
struct AdjointFactorization{T,F<:Factorization{T}} <: Factorization{T}
    parent::F
end

adjoint(F::Factorization) = AdjointFactorization(F)
adjoint(F::AdjointFactorization) = F.parent
transpose(F::Factorization) = eltype(F) <: Real ? F' : TransposeFactorization(F)
transpose(F::TransposeFactorization) = F.parent
parent(F::Union{AdjointFactorization,TransposeFactorization}) = F.parent
size(F::Union{AdjointFactorization,TransposeFactorization}) = reverse(size(F.parent))
Base.Matrix(F::AdjointFactorization) = Matrix(Matrix(F.parent)')
show(io::IO, mime::MIME"text/plain", F::AdjointFactorization) = (print(io, "adjoint of "); show(io, mime, F.parent))
\(F::AdjointFactorization, B::AbstractVecOrMat) = _solve_adjoint(F.parent, B)
Base.Matrix(F::TransposeFactorization) = Matrix(transpose(Matrix(F.parent)))
show(io::IO, mime::MIME"text/plain", F::TransposeFactorization) = (print(io, "transpose of "); show(io, mime, F.parent))
\(F::TransposeFactorization, B::AbstractVecOrMat) = conj(F.parent' \ conj(B))
/(B::AbstractMatrix, F::Factorization) = copy((F' \ B')')
/(B::AbstractMatrix, F::TransposeFactorization) = copy(transpose(F.parent \ transpose(B)))
det(F::AdjointFactorization) = conj(det(F.parent))
det(F::TransposeFactorization) = det(F.parent)
_solve_adjoint(F::Factorization, B::AbstractVecOrMat) = Matrix(F)' \ B

_right_side(F::Factorization{T}, B::AbstractVecOrMat) where {T} =
    (_check_right_side(size(F, 1), B); Array{promote_type(T, eltype(B))}(B))

"A form of `A` that solves systems quickly, chosen by looking at its elements."
function factorize(A::AbstractMatrix)
    size(A, 1) == size(A, 2) || return qr(A, ColumnNorm())
    isdiag(A) && return Diagonal(A)
    if isbanded(A, -1, 1)
        istriu(A) && return Bidiagonal(A, :U)
        istril(A) && return Bidiagonal(A, :L)
    end
    istriu(A) && return UpperTriangular(A)
    istril(A) && return LowerTriangular(A)
    ishermitian(A) && (F = cholesky(A; check = false); issuccess(F)) && return F
    ishermitian(A) || issymmetric(A) ? bunchkaufman(A) : lu(A)
end
factorize(A::Union{Diagonal,Bidiagonal,AbstractTriangular}) = A
factorize(A::SymTridiagonal) = ldlt(A)
factorize(A::Tridiagonal) = lu(A)
factorize(A::HermOrSym) = bunchkaufman(A)
factorize(x::Number) = x
