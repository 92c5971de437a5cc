# Names that Julia's `LinearAlgebra` does not document, and that packages nevertheless call or extend.
# Each is a thin form of something that this library has under another name.

const QRCompactWY = QR
const QRCompactWYQ = QRPackedQ
const StructuredMatrix = Structured
const RealHermSym{T<:Real,S} = HermOrSym{T,S}
const UpperOrUnitUpperTriangular = Upper
const LowerOrUnitLowerTriangular = Lower

sym_uplo(triangle::Char) = Symbol(char_uplo(triangle))
generic_norm1(x) = norm1(x)
generic_norm2(x) = norm2(x)
generic_normInf(x) = normInf(x)
generic_normMinusInf(x) = normMinusInf(x)
generic_normp(x, p::Real) = normp(x, p)
copy_oftype(A::AbstractArray, ::Type{T}) where {T} = copyto!(similar(A, T), A)
copymutable_oftype(A::AbstractArray, ::Type{T}) where {T} = copy_oftype(A, T)
copy_similar(A::AbstractArray, ::Type{T}) where {T} = copyto!(similar(A, T, size(A)), A)
chkstride1(arrays::AbstractArray...) = all(A -> stride(A, 1) == 1, arrays) ? nothing : error("matrix does not have contiguous columns")

function givensAlgorithm(f::Number, g::Number)
    rotation, r = givens(f, g, 1, 2)
    real(rotation.c), rotation.s, r
end

# Mirrors one triangle of `A` into the other.
function copytri!(A::AbstractMatrix, triangle::AbstractChar, conjugate::Bool = false, diagonal::Bool = false)
    for j in 1:checksquare(A), i in 1:j-1
        from, to = char_uplo(triangle) == 'U' ? ((i, j), (j, i)) : ((j, i), (i, j))
        A[to...] = conjugate ? A[from...]' : transpose(A[from...])
    end
    conjugate && diagonal && foreach(k -> A[k, k] = hermitian(A[k, k], Symbol(triangle)), axes(A, 1))
    A
end

function copy_transpose!(B::AbstractVecOrMat, rows::AbstractRange, columns::AbstractRange,
        A::AbstractVecOrMat, from_rows::AbstractRange, from_columns::AbstractRange)
    (length(rows), length(columns)) == (length(from_columns), length(from_rows)) ||
        throw(ArgumentError("source and destination must have same size"))
    B[rows, columns] = transpose(A[from_rows, from_columns])
    B
end

# The value of a broadcast outside the bands of its structured arguments.
fzero(x) = (value = _outside_bands(x); value isa Some ? something(value) : missing)
fzeropreserving(bc::Broadcasted) = _is_zero_outside(_outside_bands(bc))
structured_broadcast_alloc(bc, ::Type{<:Diagonal}, ::Type{T}, n::Integer) where {T} = Diagonal{T}(undef, n)
