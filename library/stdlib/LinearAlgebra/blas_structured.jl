# The routines of `BLAS` for symmetric, Hermitian, banded, packed and triangular matrices.
# `triangle` is `'U'` or `'L'`, `side` is `'L'` or `'R'`, and `diagonal` is `'U'` if it counts as ones and else `'N'`.

_is_left(side::AbstractChar) = side == 'L' || (side == 'R' ? false : throw(ArgumentError("side argument must be 'L' or 'R', got $side")))
_rows_of(triangle::AbstractChar, j::Integer, n::Integer) = char_uplo(triangle) == 'U' ? (1:j) : (j:n)

# The matrix whose diagonals are the rows of `A`, from the highest one down.
_from_bands(m::Integer, below::Integer, above::Integer, A::AbstractMatrix{T}) where {T} =
    T[-below <= j - i <= above ? A[above+1+i-j, j] : zero(T) for i in 1:m, j in axes(A, 2)]
_from_bands(triangle::AbstractChar, k::Integer, A::AbstractMatrix) =
    char_uplo(triangle) == 'U' ? _from_bands(size(A, 2), 0, k, A) : _from_bands(size(A, 2), k, 0, A)

# The places of a triangle, in the order in which a packed vector holds them.
function _packed_places(triangle::AbstractChar, n::Integer, packed::AbstractArray)
    2 * length(packed) >= n * (n + 1) || throw(DimensionMismatch("a packed matrix of order $n needs $(n * (n + 1) ÷ 2) elements"))
    (CartesianIndex(i, j) for j in 1:n for i in _rows_of(triangle, j, n))
end

function _unpacked(triangle::AbstractChar, n::Integer, packed::AbstractArray{T}) where {T}
    A = zeros(T, n, n)
    foreach((at, x) -> A[at] = x, _packed_places(triangle, n, packed), packed)
    A
end

# Overwrites one triangle of `C` with that of `update + β * C`.
function _update_triangle!(triangle::AbstractChar, update::AbstractMatrix, β::Number, C::AbstractMatrix)
    n = checksquare(C)
    size(update, 1) == n || throw(DimensionMismatch("C has size ($n,$n), and the update $(size(update))"))
    for j in 1:n, i in _rows_of(triangle, j, n)
        C[i, j] = iszero(β) ? update[i, j] : update[i, j] + β * C[i, j]
    end
    C
end

"`gbmv!(form, m, below, above, α, A, x, β, y)` is `gemv!` for the matrix of `m` rows whose diagonals are the rows of `A`."
gbmv!(form::AbstractChar, m::Integer, below::Integer, above::Integer, α::Number, A::AbstractMatrix, x::AbstractVector, β::Number, y::AbstractVector) =
    gemv!(form, α, _from_bands(m, below, above, A), x, β, y)

"Like `gbmv!`, into a new vector. `α` may be left out."
gbmv(form::AbstractChar, m::Integer, below::Integer, above::Integer, α::Number, A::AbstractMatrix, x::AbstractVector) =
    gemv(form, α, _from_bands(m, below, above, A), x)
gbmv(form::AbstractChar, m::Integer, below::Integer, above::Integer, A::AbstractMatrix, x::AbstractVector) = gbmv(form, m, below, above, true, A, x)

for (Kind, flip, long, short) in ((:Symmetric, :transpose, "sy", "s"), (:Hermitian, :adjoint, "he", "h"))
    mv, mm, rk, r2k, bmv = Symbol(long, "mv"), Symbol(long, "mm"), Symbol(long, "rk"), Symbol(long, "r2k"), Symbol(short, "bmv")
    mv!, mm!, rk!, r2k!, bmv!, pmv!, r! = Symbol.((mv, mm, rk, r2k, bmv, short * "pmv", long * "r"), "!")
    @eval begin
        $mv!(triangle::AbstractChar, α::Number, A::AbstractMatrix, x::AbstractVector, β::Number, y::AbstractVector) =
            mul!(y, $Kind(A, Symbol(triangle)), x, α, β)
        $mv(triangle::AbstractChar, A::AbstractMatrix, x::AbstractVector) = $Kind(A, Symbol(triangle)) * x
        $mv(triangle::AbstractChar, α::Number, A::AbstractMatrix, x::AbstractVector) = α * $mv(triangle, A, x)

        $bmv!(triangle::AbstractChar, k::Integer, α::Number, A::AbstractMatrix, x::AbstractVector, β::Number, y::AbstractVector) =
            $mv!(triangle, α, _from_bands(triangle, k, A), x, β, y)
        $bmv(triangle::AbstractChar, k::Integer, A::AbstractMatrix, x::AbstractVector) = $mv(triangle, _from_bands(triangle, k, A), x)
        $bmv(triangle::AbstractChar, k::Integer, α::Number, A::AbstractMatrix, x::AbstractVector) = α * $bmv(triangle, k, A, x)

        $pmv!(triangle::AbstractChar, α::Number, packed::AbstractArray, x::AbstractVector, β::Number, y::AbstractVector) =
            $mv!(triangle, α, _unpacked(triangle, length(x), packed), x, β, y)

        $mm!(side::AbstractChar, triangle::AbstractChar, α::Number, A::AbstractMatrix, B::AbstractMatrix, β::Number, C::AbstractMatrix) =
            _is_left(side) ? mul!(C, $Kind(A, Symbol(triangle)), B, α, β) : mul!(C, B, $Kind(A, Symbol(triangle)), α, β)
        $mm(side::AbstractChar, triangle::AbstractChar, α::Number, A::AbstractMatrix, B::AbstractMatrix) =
            $mm!(side, triangle, α, A, B, false, similar(B))
        $mm(side::AbstractChar, triangle::AbstractChar, A::AbstractMatrix, B::AbstractMatrix) = $mm(side, triangle, true, A, B)

        $r!(triangle::AbstractChar, α::Number, x::AbstractVector, A::AbstractMatrix) = $rk!(triangle, 'N', α, x, true, A)

        $rk!(triangle::AbstractChar, form::AbstractChar, α::Number, A::AbstractVecOrMat, β::Number, C::AbstractMatrix) =
            _update_triangle!(triangle, $rk(triangle, form, α, A), β, C)
        $rk(triangle::AbstractChar, form::AbstractChar, α::Number, A::AbstractVecOrMat) = α * $rk(triangle, form, A)
        $rk(::AbstractChar, form::AbstractChar, A::AbstractVecOrMat) = _outer($flip, form, A, A)

        $r2k!(triangle::AbstractChar, form::AbstractChar, α::Number, A::AbstractVecOrMat, B::AbstractVecOrMat, β::Number, C::AbstractMatrix) =
            _update_triangle!(triangle, $r2k(triangle, form, α, A, B), β, C)
        $r2k(::AbstractChar, form::AbstractChar, α::Number, A::AbstractVecOrMat, B::AbstractVecOrMat) =
            (half = α * _outer($flip, form, A, B); half + $flip(half))
        $r2k(triangle::AbstractChar, form::AbstractChar, A::AbstractVecOrMat, B::AbstractVecOrMat) = $r2k(triangle, form, true, A, B)
    end
end

function _outer(flip, form::AbstractChar, A::AbstractVecOrMat, B::AbstractVecOrMat)
    left, right = reshape(A, Val(2)), reshape(B, Val(2))
    form == 'N' ? left * flip(right) : _oriented(form, left) * right
end

"`spr!(triangle, α, x, packed)` adds `α * x * transpose(x)` to the symmetric matrix of which `packed` holds a triangle."
function spr!(triangle::AbstractChar, α::Number, x::AbstractVector, packed::AbstractArray)
    for (k, at) in enumerate(_packed_places(triangle, length(x), packed))
        packed[k] += α * x[at[1]] * x[at[2]]
    end
    packed
end

function _triangular(triangle::AbstractChar, form::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix)
    kinds = char_uplo(triangle) == 'U' ? (UnitUpperTriangular, UpperTriangular) : (UnitLowerTriangular, LowerTriangular)
    _oriented(form, kinds[diagonal == 'U' ? 1 : 2](A))
end

for (vector, matrix, left!, right!) in ((:trmv, :trmm, :lmul!, :rmul!), (:trsv, :trsm, :ldiv!, :rdiv!))
    vector!, matrix! = Symbol(vector, "!"), Symbol(matrix, "!")
    @eval begin
        $vector!(triangle::AbstractChar, form::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix, x::AbstractVector) =
            $left!(_triangular(triangle, form, diagonal, A), x)
        $vector(triangle::AbstractChar, form::AbstractChar, diagonal::AbstractChar, A::AbstractMatrix, x::AbstractVector) =
            $vector!(triangle, form, diagonal, A, copy(x))

        function $matrix!(side::AbstractChar, triangle::AbstractChar, form::AbstractChar, diagonal::AbstractChar, α::Number, A::AbstractMatrix, B::AbstractMatrix)
            factor = _triangular(triangle, form, diagonal, A)
            rmul!(_is_left(side) ? $left!(factor, B) : $right!(B, factor), α)
        end
        $matrix(side::AbstractChar, triangle::AbstractChar, form::AbstractChar, diagonal::AbstractChar, α::Number, A::AbstractMatrix, B::AbstractMatrix) =
            $matrix!(side, triangle, form, diagonal, α, A, copy(B))
    end
end

"`symv!(triangle, α, A, x, β, y)` is `gemv!` for the symmetric matrix in one triangle of `A`. `hemv!` takes it as Hermitian."
symv!

"`symm!(side, triangle, α, A, B, β, C)` is `gemm!` with the symmetric matrix in one triangle of `A` on that side of `B`."
symm!

"`syrk!(triangle, form, α, A, β, C)` overwrites one triangle of `C` with `α * A * transpose(A) + β * C`. `herk!` has `A'`."
syrk!

"`trmm!(side, triangle, form, diagonal, α, A, B)` multiplies `B` by `α` and one triangle of `A`. `trsm!` divides by the triangle."
trmm!
