failure(code) = try Core.eval(@__MODULE__, code); "" catch e; sprint(showerror, e) end

# The same definition again is the same type, and a different one is refused.
definition = :(struct Tree{T<:Real} <: AbstractVector{T}; value::T; children::Union{Nothing,Vector{<:Tree{T}}}; end)
eval(definition)
before = Tree
@assert failure(definition) == "" && Tree === before
@assert startswith(failure(:(struct Tree{T}; value::T; end)), "invalid redefinition of constant")

@assert endswith(failure(:(struct A <: Int end)), "can only subtype abstract types.")
@assert endswith(failure(:(abstract type B <: B end)), "a type cannot subtype itself.")
@assert startswith(failure(:(primitive type C 7 end)), "invalid number of bits")
@assert startswith(failure(:(struct D; x::1; end)), "TypeError")

number = 1
@assert failure(:(number() = 2)) == "cannot define function number; it already has a value"
@assert occursin("already has a value", failure(:(global number::Float64)))

struct Marker{T} end
@assert Marker{Marker{Int}}.instance isa Marker
