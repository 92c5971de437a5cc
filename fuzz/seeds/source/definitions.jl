"Doc." f(x::T, (a, b), y = 1, r...; k::Int = 2, o...) where {T<:Real} = x
mutable struct S{T} <: A{T}; const a::T; b; S(x) = new{Int}(x) end
abstract type A{T} end; primitive type P 8 end
macro m(x) quote local t = $(esc(x)); $(x...) end end
@generated function (s::S)(x)::Int return :(x) end
module M; import A.b: c as d; export e, @f; using ..N end
