# Splitting strings at delimiters, from the left or the right, at once or lazily.
# Every kind of delimiter is reduced to `next_match` or `previous_match`, which `replace` also uses.

"A pattern in the form that `findnext` takes."
as_pattern(pattern) = pattern
as_pattern(c::AbstractChar) = Char(c)
as_pattern(chars::Chars) = in(chars)

"The first match at or after `i`, as its first index and the index that follows it, or `(0, 0)`."
next_match(pattern, s::AbstractString, i::Int) = match_bounds(s, findnext(pattern, s, i))
@inline function next_match(c::Char, s::UTF8Text, i::Int)
    found = find_char(s, c, i)
    (found, found == 0 ? 0 : found + ncodeunits(c))
end
function next_match(part::UTF8Text, s::UTF8Text, i::Int)
    found = isempty(part) ? i : find_text(s, part, i)
    (found, found == 0 ? 0 : found + ncodeunits(part))
end

"The last match that ends before the index `before`, in the form that `next_match` gives."
function previous_match(pattern, s::AbstractString, before::Int)
    i = prevind(s, before)
    i < 1 ? (0, 0) : match_bounds(s, findprev(pattern, s, i))
end

match_bounds(::AbstractString, ::Nothing) = (0, 0)
match_bounds(s::AbstractString, found) = (Int(first(found)), isempty(found) ? Int(first(found)) : nextind(s, last(found)))

"The lazy result of `eachsplit`."
struct SplitIterator{S<:AbstractString,F}
    str::S
    splitter::F
    limit::Int
    keepempty::Bool
end

"The lazy result of `eachrsplit`."
struct RSplitIterator{S<:AbstractString,F}
    str::S
    splitter::F
    limit::Int
    keepempty::Bool
end

piece_type(::Type{S}) where {S<:AbstractString} = S <: SubString ? S : SubString{S}
eltype(::Type{<:SplitIterator{S}}) where {S} = piece_type(S)
eltype(::Type{<:RSplitIterator{S}}) where {S} = piece_type(S)
IteratorSize(::Type{<:Union{SplitIterator,RSplitIterator}}) = SizeUnknown()

# The state is where the next piece starts (0 after the last), and how many pieces have been given.
@inline function iterate(pieces::SplitIterator, state::Tuple{Int,Int} = (1, 0))
    start, given = state
    start == 0 && return nothing
    s = pieces.str
    n = ncodeunits(s)
    from = start
    while from <= n && given + 1 != pieces.limit
        at, after = next_match(pieces.splitter, s, from)
        (at == 0 || at > n) && break
        if after == start
            # An empty match at the start of a piece does not end it.
            from = nextind(s, at)
        elseif at > start || pieces.keepempty
            return (span(s, start - 1, at - start), (after, given + 1))
        else
            start = from = after
        end
    end
    start <= n || pieces.keepempty ? (span(s, start - 1, n - start + 1), (0, given + 1)) : nothing
end

# The state is the index that follows the next piece (0 after the last), and how many pieces have been given.
function iterate(pieces::RSplitIterator, state::Tuple{Int,Int} = (ncodeunits(pieces.str) + 1, 0))
    stop, given = state
    stop == 0 && return nothing
    s = pieces.str
    while given + 1 != pieces.limit
        at, after = previous_match(pieces.splitter, s, stop)
        (at == 0 || after == 1) && break
        (after < stop || pieces.keepempty) && return (span(s, after - 1, stop - after), (at, given + 1))
        stop = at
    end
    stop > 1 || pieces.keepempty ? (span(s, 0, stop - 1), (0, given + 1)) : nothing
end

"""
    eachsplit(s::AbstractString, delimiter; limit = 0, keepempty = true)
    eachsplit(s::AbstractString; limit = 0, keepempty = false)

An iterator over the pieces that `split` would return.
"""
eachsplit(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    SplitIterator(s, as_pattern(delimiter), Int(limit), keepempty)
eachsplit(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) = SplitIterator(s, isspace, Int(limit), keepempty)

"`eachsplit` that works from the end of the string, and gives the last piece first."
eachrsplit(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    RSplitIterator(s, as_pattern(delimiter), Int(limit), keepempty)
eachrsplit(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) = RSplitIterator(s, isspace, Int(limit), keepempty)

function collect(pieces::Union{SplitIterator,RSplitIterator})
    found = Vector{piece_type(typeof(pieces.str))}(undef, 0)
    for piece in pieces
        push!(found, piece)
    end
    found
end

"""
    split(s::AbstractString, delimiter; limit = 0, keepempty = true)
    split(s::AbstractString; limit = 0, keepempty = false)

The pieces of `s` between delimiters, at most `limit` of them if that is not 0. A delimiter is a character, several
characters, a string, a regular expression or a function of a character, and by default white space.
"""
split(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    collect(SplitIterator(s, as_pattern(delimiter), Int(limit), keepempty))
split(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) =
    collect(SplitIterator(s, isspace, Int(limit), keepempty))

"`split` that works from the end of the string, which matters when there is a `limit`."
rsplit(s::AbstractString, delimiter; limit::Integer = 0, keepempty::Bool = true) =
    reverse!(collect(eachrsplit(s, delimiter; limit, keepempty)))
rsplit(s::AbstractString; limit::Integer = 0, keepempty::Bool = false) = rsplit(s, isspace; limit, keepempty)
