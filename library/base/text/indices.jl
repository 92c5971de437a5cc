# Indexing and iteration for any string type.
# All of it rests on the four functions that a string defines: `ncodeunits`, `codeunit`, `isvalid` and `iterate`.

@noinline missing_string_method(f, s::AbstractString, i::Int) = throw(MethodError(f, (s, i)))

codeunit(s::AbstractString, i::Integer) = i isa Int ? missing_string_method(codeunit, s, i) : codeunit(s, Int(i))
isvalid(s::AbstractString, i::Integer) = i isa Int ? missing_string_method(isvalid, s, i) : isvalid(s, Int(i))
iterate(s::AbstractString, i::Integer) = i isa Int ? missing_string_method(iterate, s, i) : iterate(s, Int(i))
iterate(s::AbstractString) = iterate(s, firstindex(s))

eltype(::Type{<:AbstractString}) = Char
sizeof(s::AbstractString) = ncodeunits(s) * sizeof(codeunit(s))
firstindex(::AbstractString) = 1
lastindex(s::AbstractString) = thisind(s, ncodeunits(s))
isempty(s::AbstractString) = ncodeunits(s) == 0

checkbounds(::Type{Bool}, s::AbstractString, i::Integer) = 1 <= i <= ncodeunits(s)
checkbounds(::Type{Bool}, s::AbstractString, r::AbstractRange{<:Integer}) =
    isempty(r) || (checkbounds(Bool, s, first(r)) && checkbounds(Bool, s, last(r)))
checkbounds(::Type{Bool}, s::AbstractString, indices::AbstractArray{<:Real}) = all(i -> checkbounds(Bool, s, i), indices)
checkbounds(s::AbstractString, i::Union{Integer,AbstractArray}) = checkbounds(Bool, s, i) ? nothing : throw_string_bounds(s, i)

getindex(s::AbstractString, i::Integer) = s[Int(i)]
function getindex(s::AbstractString, i::Int)
    checkbounds(s, i)
    isvalid(s, i) || string_index_err(s, i)
    iterate(s, i)[1]
end
getindex(s::AbstractString, ::Colon) = s
getindex(s::AbstractString, r::AbstractUnitRange{<:Integer}) = SubString(s, r)
function getindex(s::AbstractString, indices::AbstractVector{<:Integer})
    eltype(indices) === Bool && throw(ArgumentError("logical indexing not supported for strings"))
    out = IOBuffer()
    for i in indices
        print(out, s[i])
    end
    buffer_string(out)
end
get(s::AbstractString, i::Integer, default) = checkbounds(Bool, s, i) ? s[i] : default

"""
    thisind(s::AbstractString, i::Integer)

The index at which the character that holds code unit `i` starts. `0` and `ncodeunits(s) + 1` give themselves.
"""
thisind(s::AbstractString, i::Integer) = thisind(s, Int(i))
function thisind(s::AbstractString, i::Int)
    i == ncodeunits(s) + 1 && return i
    0 <= i <= ncodeunits(s) || throw_string_bounds(s, i)
    while i > 1 && !isvalid(s, i)
        i -= 1
    end
    i
end

"""
    nextind(s::AbstractString, i::Integer, n::Integer = 1)

The index of the `n`th character that starts after `i`. Past the end, each step counts for one.
"""
nextind(s::AbstractString, i::Integer) = nextind(s, Int(i))
function nextind(s::AbstractString, i::Int)
    stop = ncodeunits(s)
    0 <= i <= stop || throw_string_bounds(s, i)
    i += 1
    while i <= stop && !isvalid(s, i)
        i += 1
    end
    i
end

"Checks the arguments of a walk of `n` characters from `i`, which may start anywhere in `allowed`."
function check_walk(s::AbstractString, i::Int, n::Int, allowed::UnitRange{Int})
    n < 0 && throw(ArgumentError("n cannot be negative: $n"))
    i in allowed || throw_string_bounds(s, i)
    n == 0 && thisind(s, i) != i && string_index_err(s, i)
    nothing
end

function nextind(s::AbstractString, start::Integer, steps::Integer)
    i, n, stop = Int(start), Int(steps), ncodeunits(s)
    check_walk(s, i, n, 0:stop)
    while n > 0 && i <= stop
        i = nextind(s, i)
        n -= 1
    end
    i + n
end

"""
    prevind(s::AbstractString, i::Integer, n::Integer = 1)

The index of the `n`th character that starts before `i`. Before the start, each step counts for one.
"""
prevind(s::AbstractString, i::Integer) = prevind(s, Int(i))
@inline function prevind(s::AbstractString, i::Int)
    ule_int(i - 1, ncodeunits(s)) || throw_string_bounds(s, i)
    thisind(s, i - 1)
end

function prevind(s::AbstractString, start::Integer, steps::Integer)
    i, n = Int(start), Int(steps)
    check_walk(s, i, n, 1:ncodeunits(s)+1)
    while n > 0 && i >= 1
        i = thisind(s, i - 1)
        n -= 1
    end
    i - n
end

"""
    reverseind(s::AbstractString, i::Integer)

The index in `s` of the character that `reverse(s)` has at `i`.
"""
reverseind(s::AbstractString, i::Integer) = thisind(s, ncodeunits(s) + 1 - i)

length(s::AbstractString) = length(s, 1, ncodeunits(s))
function length(s::AbstractString, i::Integer, j::Integer)
    1 <= i <= ncodeunits(s) + 1 || throw_string_bounds(s, i)
    0 <= j <= ncodeunits(s) || throw_string_bounds(s, j)
    starts = 0
    for k in Int(i):Int(j)
        isvalid(s, k) && (starts += 1)
    end
    starts
end

first(s::AbstractString, n::Integer) = s[1:min(lastindex(s), nextind(s, 0, n))]
last(s::AbstractString, n::Integer) = s[max(1, prevind(s, ncodeunits(s) + 1, n)):lastindex(s)]

"The indices at which the characters of a string start."
struct EachStringIndex{T<:AbstractString}
    s::T
end

keys(s::AbstractString) = EachStringIndex(s)
eachindex(s::AbstractString) = EachStringIndex(s)
keytype(::Type{<:AbstractString}) = Int
valtype(::Type{<:AbstractString}) = Char
length(indices::EachStringIndex) = length(indices.s)
first(::EachStringIndex) = 1
last(indices::EachStringIndex) = lastindex(indices.s)
eltype(::Type{<:EachStringIndex}) = Int
@inline iterate(indices::EachStringIndex, i::Int = 1) = i > ncodeunits(indices.s) ? nothing : (i, nextind(indices.s, i))

iterate(r::Iterators.Reverse{<:AbstractString}, i::Int = lastindex(r.itr)) =
    i < 1 ? nothing : (r.itr[i], prevind(r.itr, i))
iterate(r::Iterators.Reverse{<:EachStringIndex}, i::Int = last(r.itr)) = i < 1 ? nothing : (i, prevind(r.itr.s, i))

eltype(::Type{Iterators.PartitionIterator{S}}) where {S<:AbstractString} = piece_type(S)
function iterate(p::Iterators.PartitionIterator{<:AbstractString}, i::Int = 1)
    i > ncodeunits(p.c) && return nothing
    after = min(nextind(p.c, i, min(p.n, ncodeunits(p.c))), ncodeunits(p.c) + 1)
    (span(p.c, i - 1, after - i), after)
end

rest(s::AbstractString, i::Int = 1) = s isa UTF8Text ? SubString(s, i) : join(Iterators.rest(s, i))
function split_rest(s::UTF8Text, n::Int, i::Int = 1)
    remaining = SubString(s, i)
    available = length(remaining)
    available < n && throw(ArgumentError(
        "The iterator only contains $available elements, but at least $n were requested."))
    (chop(remaining; tail = n), last(remaining, n))
end

function collect(s::UTF8Text)
    chars = Vector{Char}(undef, length(s))
    k = 0
    for c in s
        chars[k+=1] = c
    end
    chars
end
Vector{Char}(s::AbstractString) = collect(Char, s)
