# Wrappers that offer nothing but an interface's required methods.
# Passing one shows whether a function works for any string, set, dictionary, array or ordering.

"A string that only has the methods of the `AbstractString` interface."
struct GenericString <: AbstractString
    string::AbstractString
end
Base.ncodeunits(s::GenericString) = ncodeunits(s.string)::Int
Base.codeunit(s::GenericString) = codeunit(s.string)
Base.codeunit(s::GenericString, i::Integer) = codeunit(s.string, i)
Base.isvalid(s::GenericString, i::Integer) = isvalid(s.string, i)::Bool
Base.iterate(s::GenericString, i::Integer = 1) = iterate(s.string, i)
Base.reverse(s::GenericString) = GenericString(reverse(s.string))
Base.reverse(s::SubString{GenericString}) = GenericString(reverse(String(s)))

"A set that only has the methods of the `AbstractSet` interface."
struct GenericSet{T} <: AbstractSet{T}
    s::AbstractSet{T}
end

"A dictionary that only has the methods of the `AbstractDict` interface."
struct GenericDict{K,V} <: AbstractDict{K,V}
    s::AbstractDict{K,V}
end
Base.iterate(collection::Union{GenericSet,GenericDict}, state...) = iterate(collection.s, state...)
Base.length(collection::Union{GenericSet,GenericDict}) = length(collection.s)
Base.get(dictionary::GenericDict, key, default) = get(dictionary.s, key, default)

"An array that only has the methods of the `AbstractArray` interface."
struct GenericArray{T,N} <: AbstractArray{T,N}
    a::Array{T,N}
end
GenericArray{T}(arguments...) where {T} = GenericArray(Array{T}(arguments...))
GenericArray{T,N}(::UndefInitializer, dims...) where {T,N} = GenericArray(Array{T,N}(undef, dims...))
Base.size(array::GenericArray) = size(array.a)
Base.IndexStyle(::Type{<:GenericArray}) = IndexLinear()
Base.getindex(array::GenericArray, i::Int) = array.a[i]
Base.setindex!(array::GenericArray, value, i::Int) = array.a[i] = value
Base.similar(array::GenericArray, ::Type{T}, dims::Dims) where {T} = GenericArray(similar(array.a, T, dims))

"A value that only has `isless`."
struct GenericOrder{T}
    val::T
end
Base.isless(a::GenericOrder, b::GenericOrder) = isless(a.val, b.val)
