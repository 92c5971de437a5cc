# Order, equality and hashing of strings and symbols.
# Strings of different types are equal, and hash alike, when their characters are.

# Most comparisons end within a few bytes, and sooner than a kernel could be called.
const SHORT_COMPARISON = 12

"-1, 0 or 1, as the `count` bytes of `a` after its first `i` come before, equal or follow those of `b` after `j`."
@inline function compare_bytes(a::String, i::Int, b::String, j::Int, count::Int)
    for k in 1:count
        k > SHORT_COMPARISON && return Core._bytes_compare(a, i, count, b, j, count)
        x, y = Core._string_byte(a, i + k), Core._string_byte(b, j + k)
        eq_int(x, y) || return ifelse(ult_int(x, y), -1, 1)
    end
    0
end

function cmp(a::UTF8Text, b::UTF8Text)
    m, n = ncodeunits(a), ncodeunits(b)
    order = compare_bytes(parent_bytes(a), byte_offset(a), parent_bytes(b), byte_offset(b), min(m, n))
    order == 0 ? sign(m - n) : order
end

function cmp(a::AbstractString, b::AbstractString)
    left, right = iterate(a), iterate(b)
    while left !== nothing && right !== nothing
        left[1] == right[1] || return left[1] < right[1] ? -1 : 1
        left, right = iterate(a, left[2]), iterate(b, right[2])
    end
    (left !== nothing) - (right !== nothing)
end

==(a::String, b::String) = Core.sizeof(a) == Core.sizeof(b) && a === b
isequal(a::String, b::String) = a == b
==(a::UTF8Text, b::UTF8Text) = ncodeunits(a) == ncodeunits(b) && has_bytes_at(a, 0, b)
==(a::AbstractString, b::AbstractString) = cmp(a, b) == 0
isless(a::AbstractString, b::AbstractString) = cmp(a, b) < 0

cmp(a::Symbol, b::Symbol) = cmp(String(a), String(b))
isless(a::Symbol, b::Symbol) = cmp(a, b) < 0

hash(s::UTF8Text, h::UInt) =
    add_int(Core._bytes_hash(parent_bytes(s), byte_offset(s), ncodeunits(s), and_int(h, 0x00000000ffffffff)), h)
hash(s::AbstractString, h::UInt) = hash(String(s), h)

"Whether `s` has the bytes of `part` after its first `offset`."
function has_bytes_at(s::UTF8Text, offset::Int, part::UTF8Text)
    n = ncodeunits(part)
    0 <= offset <= ncodeunits(s) - n &&
        compare_bytes(parent_bytes(s), byte_offset(s) + offset, parent_bytes(part), byte_offset(part), n) == 0
end
