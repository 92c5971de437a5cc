struct Tagged{T,N} <: AbstractArray{T,N}
    data::Array{T,N}
end
Base.size(A::Tagged) = size(A.data)
Base.getindex(A::Tagged{T,N}, I::Vararg{Int,N}) where {T,N} = A.data[I...]
Base.setindex!(A::Tagged{T,N}, x, I::Vararg{Int,N}) where {T,N} = A.data[I...] = x
Base.BroadcastStyle(::Type{<:Tagged}) = Broadcast.ArrayStyle{Tagged}()
Base.similar(bc::Broadcast.Broadcasted{Broadcast.ArrayStyle{Tagged}}, ::Type{T}) where {T} = Tagged(similar(Array{T}, axes(bc)))

const tagged = Tagged([1 2; 3 4])
@assert (tagged .+ [10, 20])::Tagged == [11 12; 23 24]
@assert (1 .+ 2 .* tagged) isa Tagged{Int,2}

const lazy = Broadcast.broadcasted(+, Broadcast.broadcasted(*, [1, 2], 3), 1)
@assert Broadcast.flatten(lazy).args == ([1, 2], 3, 1)
@assert copy(Broadcast.flatten(lazy)) == collect(lazy) == [4, 7]
@assert sum(lazy) == 11

struct Scalar end
Base.broadcastable(x::Scalar) = Ref(x)
@assert tuple.(Scalar(), 1:2) == [(Scalar(), 1), (Scalar(), 2)]
