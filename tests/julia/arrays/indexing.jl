const A = [1 2 3; 4 5 6]

@assert A[A.>2] == [4, 5, 3, 6] && view(A, A .> 4) == [5, 6] && view(A, :, 1:2:3)[A[:, 1:2].>2] == [4, 6]
@assert A[:, [true, false, true]] == [1 3; 4 6]
@assert A[[CartesianIndex(1, 3), CartesianIndex(2, 1)]] == [3, 4]
@assert try A[trues(3, 2)] catch e; e isa BoundsError end

let B = copy(A)
    B[B.>4] .= 0
    B[B.<2] = [7, 8, 9]
    @assert B == [7 2 3; 4 8 9]
end

# An array type's own `similar` and `iterate` win over the general ones.
struct Boxed{T,N} <: AbstractArray{T,N}
    data::Array{T,N}
end
Base.size(B::Boxed) = size(B.data)
Base.getindex(B::Boxed{T,N}, I::Vararg{Int,N}) where {T,N} = B.data[I...]
Base.setindex!(B::Boxed{T,N}, x, I::Vararg{Int,N}) where {T,N} = B.data[I...] = x
Base.similar(::Boxed, ::Type{T}, dims::Dims) where {T} = Boxed(Array{T}(undef, dims))
Base.iterate(B::Boxed, state...) = iterate(B.data, state...)

@assert Boxed(A)[1:2, 2:3]::Boxed == [2 3; 5 6] && sum(Boxed(A)) == 21
@assert (A' * Boxed(A))::Boxed == A' * A

let tall = [i + 100j for i in 1:40, j in 1:3]
    @assert tall[3:30, 2:3] == [i + 100j for i in 3:30, j in 2:3] && [tall; tall][41:end, :] == tall
    @assert [i == 2 && j == 2 ? 0.5 : i for i in 1:2, j in 1:3]::Matrix{Real} == [1 1 1; 2 0.5 2]
end
