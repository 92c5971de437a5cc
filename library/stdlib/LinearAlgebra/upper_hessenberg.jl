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
