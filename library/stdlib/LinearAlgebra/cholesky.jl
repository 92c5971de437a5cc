# The Cholesky factorisation `U' * U` of a positive definite matrix.
# Trying it is also the test of positive definiteness.

"Thrown by `cholesky` for a matrix that is not positive definite. `info` is where that showed, or -1 if it is not Hermitian."
struct PosDefException <: Exception
    info::Int
end
Base.showerror(io::IO, e::PosDefException) =
    print(io, "PosDefException: matrix is not ", e.info == -1 ? "Hermitian" : "positive definite", "; Cholesky factorization failed.")

"The result of `cholesky`, with the triangular factors `L` and `U`."
struct Cholesky{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    uplo::Char
    info::Int
end
Cholesky(factors::AbstractMatrix{T}, triangle::Union{Symbol,AbstractChar}, info::Integer) where {T} =
    Cholesky{T,typeof(factors)}(factors, char_uplo(triangle), info)
Cholesky(A::Union{UpperTriangular,LowerTriangular}) = Cholesky(A.data, A isa Upper ? 'U' : 'L', 0)
copy(F::Cholesky) = Cholesky(copy(F.factors), F.uplo, F.info)

"""
    cholesky(A; check = true)
    cholesky(A, RowMaximum(); tol = 0.0, check = true)

The factorisation `F` for which `F.L * F.U == A` and `F.L == F.U'`. With pivoting the product is `A[F.p, F.p]`, and
`A` may be semi-definite: the elimination stops at the first pivot that does not exceed `tol`.
"""
cholesky(A::AbstractMatrix, ::NoPivot = NoPivot(); check::Bool = true) = cholesky!(_float_copy(A); check)
cholesky(A::HermOrSym, ::NoPivot = NoPivot(); check::Bool = true) = cholesky!(_same_kind(A, _float_copy(A.data)); check)
cholesky(D::Diagonal, ::NoPivot = NoPivot(); check::Bool = true) = cholesky!(Diagonal(Vector{_float_type(D)}(D.diag)); check)
cholesky(x::Number, triangle::Symbol = :U) = Cholesky(cholesky(fill(x, 1, 1)).factors, triangle, 0)

"Like `cholesky`, but keep the factor in `A`."
function cholesky!(A::AbstractMatrix, ::NoPivot = NoPivot(); check::Bool = true)
    checksquare(A)
    data = A isa HermOrSym ? copyto!(A.data, Matrix(A)) : A
    failure = ishermitian(data) ? _chol!(data, UpperTriangular)[2] : -1
    check && failure != 0 && throw(PosDefException(failure))
    A isa HermOrSym && A.uplo == 'L' ? Cholesky(copytri!(data, 'U', true), 'L', failure) : Cholesky(data, 'U', failure)
end

function cholesky!(D::Diagonal, ::NoPivot = NoPivot(); check::Bool = true)
    failure = something(findfirst(!isposdef, D.diag), 0)
    check && failure != 0 && throw(PosDefException(failure))
    failure == 0 && map!(sqrt, D.diag, D.diag)
    Cholesky(D, 'U', failure)
end

# Gives the factor, and the column at which the factorisation failed or 0.
function _chol!(A::AbstractMatrix, ::Type{UpperTriangular})
    failure = _suits_kernel(A) ? _decompose!(:cholesky_upper, A) : -1
    failure >= 0 && return UpperTriangular(A), failure
    for j in axes(A, 2), i in 1:j
        rest = A[i, j]
        @simd for k in 1:i-1
            rest -= conj(A[k, i]) * A[k, j]
        end
        i < j || real(rest) > 0 || return UpperTriangular(A), j
        A[i, j] = i < j ? rest / A[i, i] : sqrt(real(rest))
    end
    UpperTriangular(A), 0
end

size(F::Cholesky) = size(F.factors)
_parts(::Cholesky) = (:L, :U)
_headings(F::Cholesky) = ("$(F.uplo) factor" => Symbol(F.uplo),)
propertynames(::Cholesky, private::Bool = false) = (:U, :L, :UL)
Base.Matrix(F::Cholesky) = F.L * F.U
adjoint(F::Cholesky) = F

function getproperty(F::Cholesky, name::Symbol)
    factors = getfield(F, :factors)
    name === :U || name === :L || name === :UL || return getfield(F, name)
    upper = getfield(F, :uplo) == 'U'
    name === :U || name === :UL && upper ? UpperTriangular(upper ? factors : copy(factors')) :
        LowerTriangular(upper ? copy(factors') : factors)
end

inv(F::Cholesky{T}) where {T} = F.factors isa Diagonal ? Diagonal(inv.(abs2.(F.factors.diag))) : copytri!(F \ _identity_matrix(T, size(F, 1)), 'U', true, true)

function ldiv!(F::Cholesky, B::AbstractVecOrMat)
    U = F.uplo == 'U' ? UpperTriangular(F.factors) : LowerTriangular(F.factors)'
    ldiv!(U, ldiv!(U', B))
end
\(F::Cholesky, B::AbstractVecOrMat) = ldiv!(F, _right_side(F, B))
det(F::Cholesky) = prod(abs2, diag(F.factors))
logabsdet(F::Cholesky{T}) where {T} = (2 * sum(log.(real(diag(F.factors)))), one(real(T)))

"Whether a matrix is Hermitian and positive definite."
isposdef(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky(A; check = false))
isposdef(F::Cholesky) = issuccess(F)
isposdef(x::Number) = isreal(x) && real(x) > 0

"Like `isposdef`, but use `A` as working space."
isposdef!(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky!(A; check = false))

"Overwrite the factorisation of `A` with that of `A + v * v'`, in quadratic time. `v` is working space."
lowrankupdate!(F::Cholesky, v::AbstractVector) = _change_by_rank_one!(F, v, 1)

"Like `lowrankupdate!`, for `A - v * v'`."
lowrankdowndate!(F::Cholesky, v::AbstractVector) = _change_by_rank_one!(F, v, -1)

"Like `lowrankupdate!`, on copies."
lowrankupdate(F::Cholesky, v::AbstractVector) = lowrankupdate!(copy(F), Vector{eltype(F)}(v))

"Like `lowrankdowndate!`, on copies."
lowrankdowndate(F::Cholesky, v::AbstractVector) = lowrankdowndate!(copy(F), Vector{eltype(F)}(v))

function _change_by_rank_one!(F::Cholesky, v::AbstractVector, direction::Int)
    _check_right_side(size(F, 1), v)
    L = F.uplo == 'U' ? F.factors' : F.factors
    for k in eachindex(v)
        square = abs2(L[k, k]) + direction * abs2(v[k])
        square > 0 || throw(PosDefException(k))
        c, s = sqrt(square) / L[k, k], v[k] / L[k, k]
        L[k, k] = sqrt(square)
        for i in k+1:length(v)
            L[i, k] = (L[i, k] + direction * conj(s) * v[i]) / c
            v[i] = c * v[i] - s * L[i, k]
        end
    end
    F
end

"Thrown by `cholesky` with pivoting for a matrix whose rank is not full."
struct RankDeficientException <: Exception
    info::Int
end

"The result of `cholesky` with pivoting, which also has the order `p` (as a matrix, `P`) and the `rank`."
struct CholeskyPivoted{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    piv::Vector{Int}
    rank::Int
    info::Int
end

function _exchange_symmetric!(W::Matrix, order::Vector{Int}, a::Int, b::Int)
    order[a], order[b] = order[b], order[a]
    Base._exchange_rows!(W, a, b)
    Base._exchange_rows!(transpose(W), a, b)
end

function cholesky(A::AbstractMatrix, ::RowMaximum; tol::Real = 0.0, check::Bool = true)
    W, n = _float_copy(A), checksquare(A)
    order, found = collect(1:n), 0
    ishermitian(W) || return check ? throw(PosDefException(-1)) : CholeskyPivoted(W, order, 0, -1)
    least = tol < 0 ? n * eps(real(eltype(W))) * maximum(real, diag(W)) : tol
    for k in 1:n
        _exchange_symmetric!(W, order, k, argmax(i -> real(W[i, i]), k:n))
        real(W[k, k]) > least || break
        W[k, k:n] ./= sqrt(real(W[k, k]))
        rest, found = k+1:n, k
        mul!(view(W, rest, rest), W[k:k, rest]', W[k:k, rest], -1, true)
    end
    check && found < n && throw(RankDeficientException(1))
    W[found+1:n, :] .= 0
    CholeskyPivoted(triu!(W), order, found, Int(found < n))
end
cholesky!(A::AbstractMatrix, pivot::RowMaximum; keywords...) = cholesky(A, pivot; keywords...)

size(F::CholeskyPivoted) = size(F.factors)
_parts(::CholeskyPivoted) = (:L, :U)
_headings(F::CholeskyPivoted) = ("U factor with rank $(F.rank)" => :U, "permutation" => :p)
_unpivoted(F::CholeskyPivoted) = Cholesky(F.factors, 'U', F.info)
propertynames(::CholeskyPivoted, private::Bool = false) = (:U, :L, :p, :P)
isposdef(F::CholeskyPivoted) = issuccess(F)
adjoint(F::CholeskyPivoted) = F
rank(F::CholeskyPivoted) = F.rank
det(F::CholeskyPivoted) = det(_unpivoted(F))
logabsdet(F::CholeskyPivoted) = logabsdet(_unpivoted(F))
Base.Matrix(F::CholeskyPivoted) = Matrix(_unpivoted(F))[invperm(F.p), invperm(F.p)]
\(F::CholeskyPivoted, B::AbstractVecOrMat) = _rows(_unpivoted(F) \ _rows(B, F.p), invperm(F.p))

function getproperty(F::CholeskyPivoted{T}, name::Symbol) where {T}
    name === :P && return _identity_matrix(T, size(F, 1))[:, F.p]
    name === :L || name === :U ? getproperty(_unpivoted(F), name) : getfield(F, name === :p ? :piv : name)
end
