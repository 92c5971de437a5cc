# Finding characters, substrings and byte sequences.
# UTF-8 text is searched by bytes in a kernel; a hit counts only if it begins and ends between characters.

const ByteVector = AbstractVector{<:Union{Int8,UInt8}}
const CharEquality = Fix2{<:Union{typeof(isequal),typeof(==)},<:AbstractChar}

@inline check_search_start(s::AbstractString, i::Int) = ule_int(i - 1, ncodeunits(s)) || throw_string_bounds(s, i)
is_boundary(s::AbstractString, i::Int) = i > ncodeunits(s) || isvalid(s, i)

"The first index from `i` on at which `s` has the byte, or 0."
@inline function find_byte(s::UTF8Text, byte::UInt8, i::Int)
    found = Core._bytes_find_byte(parent_bytes(s), byte_offset(s) + i - 1, ncodeunits(s) - i + 1, byte)
    found < 0 ? 0 : found + i
end

"The first index from `i` on at which `s` has the character, or 0."
@inline find_char(s::UTF8Text, c::Char, i::Int) = isascii(c) ? find_byte(s, lead_byte(c), i) : find_multibyte(s, c, i)

function find_multibyte(s::UTF8Text, c::Char, i::Int)
    while true
        i = find_byte(s, lead_byte(c), i)
        (i == 0 || (isvalid(s, i) && s[i] == c)) && return i
        i += 1
    end
end

"The first index from `i` on at which `s` has the whole characters of `part`, which is not empty, or 0."
function find_text(s::UTF8Text, part::UTF8Text, i::Int)
    while true
        found = Core._bytes_find(parent_bytes(s), byte_offset(s) + i - 1, ncodeunits(s) - i + 1,
            parent_bytes(part), byte_offset(part), ncodeunits(part))
        found < 0 && return 0
        i += found
        isvalid(s, i) && is_boundary(s, i + ncodeunits(part)) && return i
        i += 1
    end
end

function findnext(test::Function, s::AbstractString, start::Integer)
    i = Int(start)
    check_search_start(s, i)
    is_boundary(s, i) || string_index_err(s, i)
    while i <= ncodeunits(s)
        test(s[i]) && return i
        i = nextind(s, i)
    end
    nothing
end

function findprev(test::Function, s::AbstractString, start::Integer)
    i = Int(start)
    (i == 0 || i == ncodeunits(s) + 1) && return nothing
    checkbounds(s, i)
    isvalid(s, i) || string_index_err(s, i)
    while i >= 1
        test(s[i]) && return i
        i = prevind(s, i)
    end
    nothing
end

function findnext(c::AbstractChar, s::UTF8Text, start::Integer)
    i = Int(start)
    check_search_start(s, i)
    is_boundary(s, i) || string_index_err(s, i)
    found = find_char(s, Char(c), i)
    found == 0 ? nothing : found
end
findnext(test::CharEquality, s::UTF8Text, start::Integer) = findnext(test.x, s, start)
findnext(c::AbstractChar, s::AbstractString, start::Integer) = findnext(==(c), s, start)
findprev(c::AbstractChar, s::AbstractString, start::Integer) = findprev(==(c), s, start)

function findprev(test::CharEquality, s::UTF8Text, start::Integer)
    start == ncodeunits(s) + 1 && return nothing
    i = thisind(s, start)
    while i >= 1
        s[i] == test.x && return i
        i = prevind(s, i)
    end
    nothing
end

"The index of the last character of `part` if `s` has it at `i`, or 0."
function match_end(s::AbstractString, part::AbstractString, i::Int)
    stop = 0
    for c in part
        (i <= ncodeunits(s) && s[i] == c) || return 0
        stop, i = i, nextind(s, i)
    end
    stop
end

function findnext(part::AbstractString, s::AbstractString, start::Integer)
    i = Int(start)
    check_search_start(s, i)
    isempty(part) && return i:i-1
    if s isa UTF8Text
        text = utf8(part)
        i = find_text(s, text, i)
        return i == 0 ? nothing : i:i+lastindex(text)-1
    end
    for k in i:ncodeunits(s)
        stop = isvalid(s, k) ? match_end(s, part, k) : 0
        stop > 0 && return k:stop
    end
    nothing
end

function findprev(part::AbstractString, s::AbstractString, start::Integer)
    limit = Int(start)
    limit < 0 && throw_string_bounds(s, limit)
    if isempty(part)
        limit > ncodeunits(s) + 1 && throw_string_bounds(s, limit)
        return max(limit, 1):max(limit, 1)-1
    end
    for k in min(limit, ncodeunits(s)):-1:1
        stop = isvalid(s, k) ? match_end(s, part, k) : 0
        0 < stop <= limit && return k:stop
    end
    nothing
end

findfirst(pattern::Union{TextPiece,AbstractPattern}, s::AbstractString) = findnext(pattern, s, 1)
findfirst(test::Function, s::AbstractString) = findnext(test, s, 1)
findlast(pattern::TextPiece, s::AbstractString) = findprev(pattern, s, lastindex(s))
findlast(test::Function, s::AbstractString) = findprev(test, s, lastindex(s))

function has_sequence_at(bytes::ByteVector, part::ByteVector, i::Int)
    for b in part
        bytes[i] == b || return false
        i += 1
    end
    true
end

function findnext(part::ByteVector, bytes::ByteVector, start::Integer)
    firstindex(bytes) <= start <= lastindex(bytes) + 1 || throw(BoundsError(bytes, start))
    n = length(part)
    for i in Int(start):lastindex(bytes)-n+1
        has_sequence_at(bytes, part, i) && return i:i+n-1
    end
    nothing
end

function findprev(part::ByteVector, bytes::ByteVector, start::Integer)
    start < firstindex(bytes) - 1 && throw(BoundsError(bytes, start))
    n = length(part)
    n == 0 && start > lastindex(bytes) + 1 && throw(BoundsError(bytes, start))
    n == 0 && return max(Int(start), firstindex(bytes)):max(Int(start), firstindex(bytes))-1
    for i in min(Int(start), lastindex(bytes))-n+1:-1:firstindex(bytes)
        has_sequence_at(bytes, part, i) && return i:i+n-1
    end
    nothing
end

findfirst(part::ByteVector, bytes::ByteVector) = findnext(part, bytes, firstindex(bytes))
findlast(part::ByteVector, bytes::ByteVector) = findprev(part, bytes, lastindex(bytes))

"Calls `visit` with the range of each occurrence of `pattern` in a string or byte vector."
function each_occurrence(visit, pattern, haystack, overlap::Bool)
    i, stop = firstindex(haystack), lastindex(haystack)
    while true
        found = findnext(pattern, haystack, i)
        found === nothing && return
        visit(found)
        reached = overlap || isempty(found) ? first(found) : last(found)
        reached > stop && return
        i = nextind(haystack, reached)
    end
end

function all_occurrences(::Type{T}, pattern, haystack, overlap::Bool) where {T}
    found = T[]
    each_occurrence(at -> push!(found, at), pattern, haystack, overlap)
    found
end

findall(pattern::Union{AbstractString,AbstractPattern}, s::AbstractString; overlap::Bool = false) =
    all_occurrences(UnitRange{Int}, pattern, s, overlap)
findall(part::ByteVector, bytes::ByteVector; overlap::Bool = false) = all_occurrences(UnitRange{Int}, part, bytes, overlap)
findall(c::AbstractChar, s::AbstractString) = all_occurrences(Int, c, s, false)
findall(test::Function, s::AbstractString) = all_occurrences(Int, test, s, false)

function count(pattern::Union{TextPiece,AbstractPattern}, s::AbstractString; overlap::Bool = false)
    total = Ref(0)
    each_occurrence(_ -> total[] += 1, pattern, s, overlap)
    total[]
end

"""
    occursin(needle, haystack::AbstractString)
    occursin(haystack)

Whether the character, string or pattern `needle` is found in `haystack`. With one argument, a function of the needle.
"""
occursin(part::UTF8Text, s::UTF8Text) = isempty(part) || find_text(s, part, 1) != 0
occursin(needle::TextPiece, s::AbstractString) = findnext(needle, s, 1) !== nothing
occursin(haystack) = Fix2(occursin, haystack)

"""
    contains(haystack::AbstractString, needle)
    contains(needle)

`occursin` with its arguments the other way round. With one argument, a function of the haystack.
"""
contains(haystack::AbstractString, needle) = occursin(needle, haystack)
contains(needle) = Fix2(contains, needle)

in(c::AbstractChar, s::UTF8Text) = find_char(s, Char(c), 1) != 0
in(::AbstractString, ::AbstractString) = error("use occursin(needle, haystack) for string containment")
