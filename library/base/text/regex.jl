# Regular expressions and their matches, on top of the PCRE2 kernels.
# The compiled form is attached to the `Regex` at its first use, so a literal can live in the start-up image.

const DEFAULT_COMPILER_OPTS = PCRE.UTF | PCRE.MATCH_INVALID_UTF | PCRE.ALT_BSUX | PCRE.UCP
const DEFAULT_MATCH_OPTS = PCRE.NO_UTF_CHECK
const LETTER_OPTIONS = (('i', PCRE.CASELESS), ('m', PCRE.MULTILINE), ('s', PCRE.DOTALL), ('x', PCRE.EXTENDED))
const LETTER_MASK = PCRE.CASELESS | PCRE.MULTILINE | PCRE.DOTALL | PCRE.EXTENDED
const UNICODE_OPTIONS = PCRE.UTF | PCRE.MATCH_INVALID_UTF | PCRE.UCP

"""
    Regex(pattern::AbstractString, flags::AbstractString = "")

A regular expression in PCRE2's dialect. The flags are those of `r"..."`.
"""
mutable struct Regex <: AbstractPattern
    const pattern::String
    const compile_options::UInt32
    const match_options::UInt32
    const regex::Core.Handle

    Regex(::Unchecked, pattern::String, compile_options::UInt32, match_options::UInt32) =
        new(pattern, compile_options, match_options, Core._regex_handle())
end

function Regex(pattern::AbstractString, compile_options::Integer, match_options::Integer)
    compiling, matching = UInt32(compile_options), UInt32(match_options)
    compiling & ~PCRE.COMPILE_MASK == 0 || throw(ArgumentError("invalid regex compile options: $compiling"))
    matching & ~PCRE.EXECUTE_MASK == 0 || throw(ArgumentError("invalid regex match options: $matching"))
    regex = Regex(Unchecked(), String(pattern), compiling, matching)
    # Compiling now reports a bad pattern where it is written.
    compile(regex)
end

"Makes sure that the handle of `regex` holds its compiled form."
@inline function compile(regex::Regex)
    Core._regex_compile(regex.regex, regex.pattern, regex.compile_options)
    regex
end

function options_of_flags(flags::AbstractString)
    options = DEFAULT_COMPILER_OPTS
    for flag in flags
        k = findfirst(entry -> entry[1] == flag, LETTER_OPTIONS)
        k === nothing && flag != 'a' && throw(ArgumentError("unknown regex flag: $flag"))
        options = k === nothing ? options & ~UNICODE_OPTIONS : options | LETTER_OPTIONS[k][2]
    end
    options
end

flags_of_options(options::UInt32) = join(letter for (letter, bit) in LETTER_OPTIONS if options & bit != 0)

Regex(pattern::AbstractString, flags::AbstractString = "") = Regex(pattern, options_of_flags(flags), DEFAULT_MATCH_OPTS)

"""
    r"pattern"flags

A `Regex`, written with no escapes or interpolation. The flags are `i` (ignore case), `m` (`^` and `\$` match at each
line), `s` (`.` matches a newline), `x` (ignore spaces and comments) and `a` (ASCII classes, and bytes for characters).
"""
macro r_str(pattern, flags = "")
    Regex(pattern, flags)
end

group_count(regex::Regex) = Core._regex_group_count(compile(regex).regex)
group_name(regex::Regex, k::Int) = Core._regex_group_name(compile(regex).regex, k)

"The number of the group called `name`, or 0."
function group_number(regex::Regex, name::Union{AbstractString,Symbol})
    text = String(name)
    isempty(text) && return 0
    something(findfirst(k -> group_name(regex, k) == text, 1:group_count(regex)), 0)
end

"Searches `s` from index `i`. Until the next search with `regex`, `group_bounds` tells what was found."
@inline function search!(regex::Regex, s::UTF8Text, i::Int, options::UInt32 = 0x00000000)
    check_search_start(s, i)
    Core._regex_search(compile(regex).regex, parent_bytes(s), byte_offset(s), ncodeunits(s), i - 1,
        or_int(options, regex.match_options))
end

"The first index of group `k` in the latest search and the index that follows it, or `(0, 0)` if it took no part."
group_bounds(regex::Regex, k::Int) =
    (Core._regex_offset(regex.regex, 2 * k) + 1, Core._regex_offset(regex.regex, 2 * k + 1) + 1)

function show(io::IO, regex::Regex)
    others = regex.compile_options & ~LETTER_MASK
    is_ascii = others == DEFAULT_COMPILER_OPTS & ~UNICODE_OPTIONS
    if regex.match_options == DEFAULT_MATCH_OPTS && (is_ascii || others == DEFAULT_COMPILER_OPTS)
        print(io, "r\"", escape_raw_string(regex.pattern), '"', flags_of_options(regex.compile_options), is_ascii ? "a" : "")
    else
        print(io, "Regex(", repr(regex.pattern), ", ", repr(regex.compile_options), ", ", repr(regex.match_options), ')')
    end
end

==(a::Regex, b::Regex) =
    a.pattern == b.pattern && a.compile_options == b.compile_options && a.match_options == b.match_options
hash(regex::Regex, h::UInt) = hash(regex.pattern, hash(regex.compile_options, hash(regex.match_options, h)))
deepcopy_internal(regex::Regex, ::IdDict) = regex

"The supertype of the results of `match`."
abstract type AbstractMatch end

"""
    RegexMatch

One match of a `Regex`: the text in `match`, its index in `offset`, and the same for each group in `captures` and
`offsets`. It can be indexed by the number or name of a group, and iterates over the captures.
"""
struct RegexMatch <: AbstractMatch
    match::SubString{String}
    captures::Vector{Union{Nothing,SubString{String}}}
    offset::Int
    offsets::Vector{Int}
    regex::Regex
end

function latest_match(regex::Regex, s::UTF8Text)
    n = group_count(regex)
    captures = Vector{Union{Nothing,SubString{String}}}(undef, n)
    offsets = Vector{Int}(undef, n)
    for k in 1:n
        at, after = group_bounds(regex, k)
        captures[k] = at == 0 ? nothing : span(s, at - 1, after - at)
        offsets[k] = at
    end
    at, after = group_bounds(regex, 0)
    RegexMatch(span(s, at - 1, max(after - at, 0)), captures, at, offsets, regex)
end

@noinline throw_not_searchable(what::String) =
    throw(ArgumentError("regex $what is only available for the String type; use String(s) to convert"))

"""
    match(regex::Regex, s::AbstractString, start::Integer = 1)

The first `RegexMatch` in `s` from index `start` on, or `nothing`.
"""
match(regex::Regex, s::UTF8Text, start::Integer = 1, options::UInt32 = 0x00000000) =
    search!(regex, s, Int(start), options) ? latest_match(regex, s) : nothing
match(::Regex, ::AbstractString, ::Integer = 1) = throw_not_searchable("matching")

function keys(m::RegexMatch)
    map(1:length(m.captures)) do k
        name = group_name(m.regex, k)
        isempty(name) ? k : name
    end
end

getindex(m::RegexMatch, k::Integer) = m.captures[k]
function getindex(m::RegexMatch, name::Union{AbstractString,Symbol})
    k = group_number(m.regex, name)
    k == 0 && error("no capture group named $name found in regex")
    m.captures[k]
end
haskey(m::RegexMatch, k::Integer) = 1 <= k <= length(m.captures)
haskey(m::RegexMatch, name::Union{AbstractString,Symbol}) = group_number(m.regex, name) != 0
iterate(m::RegexMatch, k::Int = 1) = k > length(m.captures) ? nothing : (m.captures[k], k + 1)
length(m::RegexMatch) = length(m.captures)
eltype(::Type{RegexMatch}) = Union{Nothing,SubString{String}}

function show(io::IO, m::RegexMatch)
    print(io, "RegexMatch(", repr(m.match))
    for (key, capture) in zip(keys(m), m.captures)
        print(io, ", ", key, '=', repr(capture))
    end
    print(io, ')')
end

occursin(regex::Regex, s::UTF8Text) = search!(regex, s, 1)
function occursin(regex::Regex, s::AbstractString; offset::Integer = 0)
    search!(regex, utf8(s), Int(offset) + 1)
end
startswith(s::AbstractString, regex::Regex) = search!(regex, utf8(s), 1, PCRE.ANCHORED)
endswith(s::AbstractString, regex::Regex) = search!(regex, utf8(s), 1, PCRE.ENDANCHORED)

function chopprefix(s::AbstractString, regex::Regex)
    text = utf8(s)
    startswith(text, regex) ? SubString(text, group_bounds(regex, 0)[2]) : SubString(text)
end

function chopsuffix(s::AbstractString, regex::Regex)
    text = utf8(s)
    endswith(text, regex) ? span(text, 0, group_bounds(regex, 0)[1] - 1) : SubString(text)
end

next_match(regex::Regex, s::UTF8Text, i::Int) = search!(regex, s, i) ? group_bounds(regex, 0) : (0, 0)

function findnext(regex::Regex, s::UTF8Text, start::Integer)
    at, after = next_match(regex, s, Int(start))
    at == 0 ? nothing : at:(after > at ? prevind(s, after) : at - 1)
end
findnext(::Regex, ::AbstractString, ::Integer) = throw_not_searchable("search")

"The lazy result of `eachmatch`."
struct RegexMatchIterator
    regex::Regex
    string::String
    overlap::Bool
end

"""
    eachmatch(regex::Regex, s::AbstractString; overlap = false)

An iterator over the matches in `s`. With `overlap`, a match may start inside the one before.
"""
eachmatch(regex::Regex, s::AbstractString; overlap::Bool = false) = RegexMatchIterator(regex, String(s), overlap)

eltype(::Type{RegexMatchIterator}) = RegexMatch
IteratorSize(::Type{RegexMatchIterator}) = SizeUnknown()

# The state is where to search, and whether an empty match was just found there.
function iterate(matches::RegexMatchIterator, state::Tuple{Int,Bool} = (1, false))
    i, after_empty = state
    s = matches.string
    search!(matches.regex, s, i, after_empty ? PCRE.NOTEMPTY_ATSTART : 0x00000000) || return nothing
    m = latest_match(matches.regex, s)
    isempty(m.match) && return (m, (m.offset, true))
    (m, (matches.overlap ? nextind(s, m.offset) : m.offset + ncodeunits(m.match), false))
end

pattern_fragment(text::TextPiece, ::UInt32) = string("\\Q", replace(string(text), "\\E" => "\\\\E\\QE"), "\\E")
pattern_fragment(regex::Regex, shared::UInt32) =
    string("(?", flags_of_options(regex.compile_options & ~shared), ':', regex.pattern, ')')

function *(head::Union{Regex,TextPiece}, tail::Union{Regex,TextPiece}...)
    parts = (head, tail...)
    regexes = Regex[part for part in parts if part isa Regex]
    model = regexes[1]
    shared = model.compile_options
    for regex in regexes
        if (regex.compile_options ⊻ model.compile_options) & ~LETTER_MASK != 0 || regex.match_options != model.match_options
            throw(ArgumentError("cannot multiply regexes: incompatible options"))
        end
        shared &= regex.compile_options
    end
    Regex(join(pattern_fragment(part, shared) for part in parts), shared, model.match_options)
end
*(regex::Regex) = regex
^(regex::Regex, n::Integer) = Regex(string("(?:", regex.pattern, "){", n, '}'), regex.compile_options, regex.match_options)
