# `UpperHessenberg`: a view of a matrix that is zero below its first subdiagonal.
# It is what `hessenberg` reduces a matrix to.

"A view of a matrix without the elements below its first subdiagonal."
struct UpperHessenberg{T,S<:AbstractMatrix{T}} <: AbstractMatrix{T}
    data::S
end

UpperHessenberg{T}(A::AbstractMatrix) where {T} = UpperHessenberg(convert(AbstractMatrix{T}, A))
size(H::UpperHessenberg) = size(H.data)
parent(H::UpperHessenberg) = H.data
Base.dataids(H::UpperHessenberg) = Base.dataids(H.data)
copy(H::UpperHessenberg) = UpperHessenberg(copy(H.data))
replace_in_print_matrix(::UpperHessenberg, i::Integer, j::Integer, text::AbstractString) = _marked(-1, typemax(Int), i, j, text)

getindex(H::UpperHessenberg{T}, i::Int, j::Int) where {T} = (checkbounds(H, i, j); i <= j + 1 ? H.data[i, j] : zero(T))

function setindex!(H::UpperHessenberg, value, i::Int, j::Int)
    i <= j + 1 || iszero(value) || throw(ArgumentError(
        "cannot set index in the lower triangular part ($i, $j) of an UpperHessenberg matrix to a nonzero value ($value)"))
    i <= j + 1 && (H.data[i, j] = value)
    H
end

Base.AbstractMatrix{T}(H::UpperHessenberg) where {T} = UpperHessenberg(AbstractMatrix{T}(H.data))
similar(H::UpperHessenberg, ::Type{T}) where {T} = UpperHessenberg(similar(H.data, T))
-(H::UpperHessenberg) = UpperHessenberg(-Matrix(H))
*(x::Number, H::UpperHessenberg) = UpperHessenberg(x * Matrix(H))
*(H::UpperHessenberg, x::Number) = UpperHessenberg(Matrix(H) * x)
/(H::UpperHessenberg, x::Number) = UpperHessenberg(Matrix(H) / x)

for op in (:+, :-)
    @eval $op(A::UpperHessenberg, B::Union{UpperHessenberg,Upper,Diagonal,Banded}) = UpperHessenberg($op(Matrix(A), Matrix(B)))
    @eval $op(A::Union{Upper,Diagonal,Banded}, B::UpperHessenberg) = UpperHessenberg($op(Matrix(A), Matrix(B)))
end

# Elimination of the subdiagonal, applied to `X` as well. Gives the triangle that is left, and the sign of the exchanges.
function _triangulate!(H::UpperHessenberg, X::AbstractVecOrMat{T}) where {T}
    n, R, direction = checksquare(H), Matrix{T}(H), 1
    for k in 1:n-1
        if abs(R[k+1, k]) > abs(R[k, k])
            Base._exchange_rows!(R, k, k + 1)
            Base._exchange_rows!(X, k, k + 1)
            direction = -direction
        end
        iszero(R[k, k]) && continue
        factor = R[k+1, k] / R[k, k]
        Base._subtract_column!(transpose(R), k + 1, k, factor, k:n)
        Base._subtract_column!(transpose(X), k + 1, k, factor, 1:size(X, 2))
    end
    UpperTriangular(R), direction
end

function ldiv!(H::UpperHessenberg, B::AbstractVecOrMat; shift::Number = false)
    _check_right_side(size(H, 1), B)
    ldiv!(_triangulate!(H + shift * I, B)[1], B)
end
\(H::UpperHessenberg, B::AbstractVecOrMat) = ldiv!(H, Array{promote_type(_quotient_type(H), eltype(B))}(B))

function det(H::UpperHessenberg; shift::Number = false)
    shifted = H + shift * I
    R, direction = _triangulate!(shifted, zeros(_quotient_type(shifted), size(H, 1), 0))
    det(R) * direction
end
