# `SubString`, a view of part of a string, and the accessors that let one method serve it and `String`.
# Kernels take text as a string, an offset from 0 and a count of bytes.

struct Unchecked end

"""
    SubString(s::AbstractString, i::Integer, j::Integer = lastindex(s))
    SubString(s::AbstractString, r::AbstractUnitRange)

The characters of `s` from index `i` to index `j`, without a copy.
"""
struct SubString{T<:AbstractString} <: AbstractString
    string::T
    offset::Int
    ncodeunits::Int

    SubString{T}(::Unchecked, s::T, offset::Int, count::Int) where {T<:AbstractString} = new{T}(s, offset, count)
end

"The strings whose UTF-8 bytes lie in a `String`."
const UTF8Text = Union{String,SubString{String}}

parent_bytes(s::String) = s
parent_bytes(s::SubString{String}) = s.string
byte_offset(::String) = 0
byte_offset(s::SubString) = s.offset

"The `count` code units of `s` after the first `offset`, which the caller knows to be whole characters."
span(s::String, offset::Int, count::Int) = SubString{String}(Unchecked(), s, offset, count)
span(s::T, offset::Int, count::Int) where {T<:AbstractString} = SubString{T}(Unchecked(), s, offset, count)
span(s::SubString{T}, offset::Int, count::Int) where {T} = SubString{T}(Unchecked(), s.string, s.offset + offset, count)

"The number of code units in the characters `i` to `j` of `s`, after checking both indices."
@inline function checked_span(s::AbstractString, i::Int, j::Int)
    (1 <= i && j <= ncodeunits(s)) || throw_string_bounds(s, i:j)
    isvalid(s, i) || string_index_err(s, i)
    isvalid(s, j) || string_index_err(s, j)
    nextind(s, j) - i
end

SubString(s::AbstractString, i::Int, j::Int) = j < i ? span(s, 0, 0) : span(s, i - 1, checked_span(s, i, j))
SubString(s::AbstractString, i::Integer, j::Integer = lastindex(s)) = SubString(s, Int(i), Int(j))
SubString(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, first(r), last(r))
SubString(s::AbstractString) = span(s, 0, ncodeunits(s))
SubString{T}(s::T) where {T<:AbstractString} = SubString(s)
SubString{T}(s::T, i::Int, j::Int) where {T<:AbstractString} = SubString(s, i, j)

convert(::Type{SubString{T}}, s::AbstractString) where {T<:AbstractString} =
    s isa SubString{T} ? s : SubString(convert(T, s))
convert(::Type{UTF8Text}, s::AbstractString) = s isa UTF8Text ? s : String(s)

view(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)
maybeview(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)
parent(s::SubString) = s.string
parentindices(s::SubString) = (s.offset+1:thisind(s.string, s.offset + s.ncodeunits),)

ncodeunits(s::SubString) = s.ncodeunits
codeunit(s::SubString) = codeunit(s.string)

@inline function codeunit(s::SubString, i::Int)
    ult_int(i - 1, s.ncodeunits) || throw_string_bounds(s, i)
    codeunit(s.string, s.offset + i)
end

isvalid(s::SubString, i::Int) = ult_int(i - 1, s.ncodeunits) && isvalid(s.string, s.offset + i)::Bool

@inline function iterate(s::SubString, i::Int = 1)
    if !ult_int(i - 1, s.ncodeunits)
        i == s.ncodeunits + 1 || throw_string_bounds(s, i)
        return nothing
    end
    next = iterate(s.string, s.offset + i)
    next === nothing ? nothing : (next[1], next[2] - s.offset)
end
