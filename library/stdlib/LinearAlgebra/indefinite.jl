# Factorisations `L * D * L'` of symmetric matrices that need not be positive definite.
# A tridiagonal one needs no pivoting and takes linear time; a dense one pivots on blocks of one or two rows.

"The result of `ldlt`, with the unit bidiagonal factor `L` (transposed, `Lt`) and the diagonal `D` (as a vector, `d`)."
struct LDLt{T,S<:AbstractMatrix{T}} <: Factorization{T}
    data::S
end

"The factorisation `F` of a `SymTridiagonal` matrix for which `F.L * F.D * F.Lt` is that matrix."
ldlt(A::SymTridiagonal; shift::Number = false) = ldlt!(SymTridiagonal{_quotient_type(A)}(A.dv .+ shift, copy(A.ev)))

"Like `ldlt`, but keep the factors in `A`."
function ldlt!(A::SymTridiagonal)
    for k in 1:size(A, 1)-1
        iszero(A.dv[k]) && throw(ZeroPivotException(k))
        A.ev[k] /= A.dv[k]
        A.dv[k+1] -= A.ev[k]^2 * A.dv[k]
    end
    LDLt(A)
end

size(F::LDLt) = size(F.data)
_parts(::LDLt) = (:L, :D)
Base.Matrix(F::LDLt) = Matrix(F.L * F.D * F.Lt)
det(F::LDLt) = prod(F.d)
\(F::LDLt, B::AbstractVecOrMat) = F.Lt \ (F.D \ (F.L \ B))

function getproperty(F::LDLt{T}, name::Symbol) where {T}
    data = getfield(F, :data)
    name === :d && return data.dv
    name === :D && return Diagonal(data.dv)
    name === :L || name === :Lt || return getfield(F, name)
    Bidiagonal(ones(T, length(data.dv)), data.ev[1:length(data.dv)-1], name === :L ? :L : :U)
end

"The result of `bunchkaufman`: a unit triangular `U` or `L`, a block diagonal `D`, and the order `p` (as a matrix, `P`)."
struct BunchKaufman{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factor::S
    D::Tridiagonal{T,Vector{T}}
    p::Vector{Int}
    symmetric::Bool
    info::Int
end

"""
    bunchkaufman(A, rook = false; check = true)

The factorisation `F` of a symmetric or Hermitian matrix for which `F.U * F.D * F.U' == A[F.p, F.p]`. It has `L` in
place of `U` if `A` wraps a lower triangle. A complex symmetric matrix has `transpose` in place of `'`.
"""
function bunchkaufman(A::AbstractMatrix, rook::Bool = false; check::Bool = true)
    symmetric = !(A isa Hermitian) && (A isa Symmetric || issymmetric(A))
    symmetric || ishermitian(A) || throw(ArgumentError("Bunch-Kaufman decomposition is only valid for symmetric or Hermitian matrices"))
    lower, n = A isa HermOrSym && A.uplo == 'L', size(A, 1)
    # The upper form is the lower form of the matrix with its rows and columns reversed.
    oriented = lower ? identity : reverse
    L, D, order, singular = _eliminate_symmetric!(oriented(_float_copy(A)), symmetric ? transpose : adjoint)
    lower || singular == 0 || (singular = n + 1 - singular)
    check && singular > 0 && throw(SingularException(singular))
    factor = lower ? UnitLowerTriangular(L) : UnitUpperTriangular(reverse(L))
    BunchKaufman(factor, Tridiagonal(oriented(D)), lower ? order : n + 1 .- reverse(order), symmetric, singular)
end

"Like `bunchkaufman`, but free to overwrite `A`."
bunchkaufman!(A::AbstractMatrix, rook::Bool = false; check::Bool = true) = bunchkaufman(A, rook; check)

# The row to bring forward at step `k`, and the size of the pivot block.
function _symmetric_pivot(W::Matrix, k::Int)
    n, balance = size(W, 1), (1 + sqrt(17)) / 8
    k == n && return k, 1
    r = argmax(i -> abs(W[i, k]), k+1:n)
    head, column = abs(W[k, k]), abs(W[r, k])
    head >= balance * column && return k, 1
    row = maximum(j -> j == r ? zero(column) : abs(W[r, j]), k:n)
    head * row >= balance * column^2 ? (k, 1) : (r, abs(W[r, r]) >= balance * row ? 1 : 2)
end

function _eliminate_symmetric!(W::Matrix{T}, flip) where {T}
    n = size(W, 1)
    L, D, order, singular, k = zeros(T, n, n), zeros(T, n, n), collect(1:n), 0, 1
    while k <= n
        chosen, width = _symmetric_pivot(W, k)
        block, rest = k:k+width-1, k+width:n
        _exchange_symmetric!(W, order, last(block), chosen)
        Base._exchange_rows!(L, last(block), chosen)
        D[block, block] = W[block, block]
        if width == 1 && iszero(W[k, k])
            singular == 0 && (singular = k)
        else
            L[rest, block] = W[rest, block] / W[block, block]
            mul!(view(W, rest, rest), L[rest, block], flip(W[rest, block]), -1, true)
        end
        k += width
    end
    L, D, order, singular
end

size(F::BunchKaufman) = size(F.D)
_parts(F::BunchKaufman) = (:D, F.factor isa Upper ? :U : :L, :p)
_headings(F::BunchKaufman) = ("D factor" => :D, "$(_parts(F)[2]) factor" => _parts(F)[2], "permutation" => :p)
_flipped_factor(F::BunchKaufman) = F.symmetric ? transpose(F.factor) : F.factor'
Base.Matrix(F::BunchKaufman) = (F.factor*F.D*_flipped_factor(F))[invperm(F.p), invperm(F.p)]
det(F::BunchKaufman) = det(F.D)
logabsdet(F::BunchKaufman) = logabsdet(F.D)
\(F::BunchKaufman, B::AbstractVecOrMat) = _rows(_flipped_factor(F) \ (F.D \ (F.factor \ _rows(B, F.p))), invperm(F.p))

function getproperty(F::BunchKaufman{T}, name::Symbol) where {T}
    name === :P && return _identity_matrix(T, size(F, 1))[F.p, :]
    name === :L || name === :U || return getfield(F, name)
    name in _parts(F) ? F.factor : throw(ArgumentError("this factorization has $(_parts(F)[2]), and no $name"))
end
