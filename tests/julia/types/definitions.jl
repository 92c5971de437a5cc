# Instantiating and repeating the definitions of types.
abstract type Measure{T<:Real} end
struct Length{T} <: Measure{T} end
@assert Length{Int} <: Measure{Int}
for attempt in 1:2
    @assert (try Length{String} catch e; e end) isa TypeError
end
@assert Length{Float32}.instance === Length{Float32}()

for attempt in 1:2
    @eval struct Holder{T}
        items::Vector{<:T}
    end
end
@assert fieldtype(Holder{Real}, 1) == Vector{<:Real}

# Equal types of different kinds do not share a diagonal variable.
same_kind(::T, ::T) where {T} = true
same_kind(a, b) = false
@assert !same_kind(Tuple{Any}, Tuple{T} where {T})

struct Bounded{S<:Real,A} end
rank(::Type{<:Bounded}) = 1
rank(::Type{<:Bounded{<:Any,<:Tuple}}) = 2
@assert rank(Bounded{Int,Tuple{}}) == 2
