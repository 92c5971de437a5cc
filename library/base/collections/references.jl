# `Ref`: a mutable cell, or a reference to one element of an array.
# It also acts as a collection of no dimensions, which makes a value a scalar in broadcasting.

mutable struct RefValue{T} <: Ref{T}
    x::T
    RefValue{T}() where {T} = new{T}()
    RefValue{T}(x) where {T} = new{T}(x)
end
RefValue(x::T) where {T} = RefValue{T}(x)

struct RefArray{T,A<:AbstractArray{T},R} <: Ref{T}
    x::A
    i::Int
    roots::R
end
RefArray(a::AbstractArray{T}, i::Integer = 1) where {T} = RefArray{T,typeof(a),Nothing}(a, i, nothing)

"""
    Ref(x)
    Ref{T}([x])
    Ref(array, index)

A reference to a value, which is read with `r[]` and written with `r[] = y`.
"""
Ref(x) = RefValue(x)
Ref{T}() where {T} = RefValue{T}()
Ref{T}(x) where {T} = RefValue{T}(x)
Ref(a::AbstractArray, i::Integer) = RefArray(a, i)
Ref(p::Ptr{T}, i::Integer) where {T} = p + (i - 1) * sizeof(T)
Ref(r::Ref, i::Integer) = i == 1 ? r : error("Ref only has one element")

convert(::Type{Ref{T}}, r::Ref{T}) where {T} = r
convert(::Type{Ref{T}}, x) where {T} = RefValue{T}(x)
convert(::Type{Ref{T}}, a::AbstractArray{T}) where {T} = RefArray(a, 1)

getindex(r::RefValue) = getfield(r, :x)
setindex!(r::RefValue{T}, value) where {T} = (setfield!(r, :x, value isa T ? value : convert(T, value)); r)
isassigned(r::RefValue) = isdefined(r, :x)
getindex(r::RefArray) = r.x[r.i]
setindex!(r::RefArray, value) = (r.x[r.i] = value; r)
isassigned(r::RefArray) = isassigned(r.x, r.i)

eltype(::Type{<:Ref{T}}) where {T} = @isdefined(T) ? T : Any
size(::Ref) = ()
axes(::Ref) = ()
length(::Ref) = 1
isempty(::Ref) = false
ndims(::Union{Ref,Type{<:Ref}}) = 0
iterate(r::Ref) = (r[], nothing)
iterate(::Ref, state) = nothing
IteratorSize(::Type{<:Ref}) = HasShape{0}()
