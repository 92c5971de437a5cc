# Order, equality and hashing of strings and symbols.
# Strings of different types are equal, and hash alike, when their characters are.

cmp(a::UTF8Text, b::UTF8Text) =
    Core._bytes_compare(parent_bytes(a), byte_offset(a), ncodeunits(a), parent_bytes(b), byte_offset(b), ncodeunits(b))

function cmp(a::AbstractString, b::AbstractString)
    left, right = iterate(a), iterate(b)
    while left !== nothing && right !== nothing
        left[1] == right[1] || return left[1] < right[1] ? -1 : 1
        left, right = iterate(a, left[2]), iterate(b, right[2])
    end
    (left !== nothing) - (right !== nothing)
end

==(a::String, b::String) = a === b
isequal(a::String, b::String) = a === b
==(a::UTF8Text, b::UTF8Text) = ncodeunits(a) == ncodeunits(b) && cmp(a, b) == 0
==(a::AbstractString, b::AbstractString) = cmp(a, b) == 0
isless(a::AbstractString, b::AbstractString) = cmp(a, b) < 0

cmp(a::Symbol, b::Symbol) = cmp(String(a), String(b))
isless(a::Symbol, b::Symbol) = cmp(a, b) < 0

hash(s::UTF8Text, h::UInt) = Core._bytes_hash(parent_bytes(s), byte_offset(s), ncodeunits(s), h)
hash(s::AbstractString, h::UInt) = hash(String(s), h)

"Whether `s` has the bytes of `part` after its first `offset`."
function has_bytes_at(s::UTF8Text, offset::Int, part::UTF8Text)
    n = ncodeunits(part)
    0 <= offset <= ncodeunits(s) - n &&
        Core._bytes_compare(parent_bytes(s), byte_offset(s) + offset, n, parent_bytes(part), byte_offset(part), n) == 0
end
