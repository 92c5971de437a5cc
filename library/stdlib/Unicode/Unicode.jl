# The Unicode standard library: normal forms and grapheme clusters.
# The tables are in kernels; this file combines them according to the options.

"Normalisation of Unicode text, and iteration over what a reader sees as characters."
module Unicode

export graphemes, isequal_normalized

const isassigned = Base.Unicode.isassigned

"The character that Julia's parser reads in place of `c`, for the few that are easily confused."
function julia_chartransform(code::Integer)
    code == 0x025b && return oftype(code, 0x03b5)
    code == 0x00b5 && return oftype(code, 0x03bc)
    code in (0x00b7, 0x0387) && return oftype(code, 0x22c5)
    code == 0x210f && return oftype(code, 0x0127)
    code == 0x2212 ? oftype(code, 0x002d) : code
end
julia_chartransform(c::Char) = Char(julia_chartransform(UInt32(c)))

function normal_form(s::String, compose::Bool, compat::Bool)
    isvalid(s) || error("Invalid UTF-8 string")
    Core._string_normalize(s, compose, compat)
end

is_mark(c::Char) = 6 <= Base.category_code(c) <= 8
is_ignorable(c::Char) = c in "\uad\u34f\ufeff" || '\u200b' <= c <= '\u200f' || '\u202a' <= c <= '\u202e' ||
    '\u2060' <= c <= '\u206f' || '\ufe00' <= c <= '\ufe0f' || '\U000e0000' <= c <= '\U000e0fff'

"An ASCII character that can stand for `c`, or `c` itself."
function lumped(c::Char)
    category = Base.category_abbrev(c)
    category == "Zs" && return ' '
    category == "Pc" && return '_'
    (category == "Pd" || c == '−') && return '-'
    for (similar, plain) in ("‘’ʼˈ" => '\'', "⁄∕" => '/', "∗" => '*', "∶" => ':', "‹〈" => '<', "›〉" => '>',
            "∖" => '\\', "˄ˆ‸⌃" => '^', "ˍ" => '_', "ˋ" => '`', "∣" => '|', "∼" => '~')
        c in similar && return plain
    end
    c
end

"""
    normalize(s::AbstractString, form::Symbol)
    normalize(s::AbstractString; options...)

`s` in the normal form `:NFC`, `:NFD`, `:NFKC` or `:NFKD`, or transformed as the options say: `compose`, `decompose`,
`compat`, `casefold`, `stripmark`, `stripcc`, `stripignore`, `rejectna`, `lump`, `newline2lf`, `newline2ls`,
`newline2ps` and `chartransform`.
"""
function normalize(s::AbstractString, form::Symbol)
    form in (:NFC, :NFD, :NFKC, :NFKD) || throw(ArgumentError(":$form is not one of :NFC, :NFD, :NFKC, :NFKD"))
    normal_form(String(s), form in (:NFC, :NFKC), form in (:NFKC, :NFKD))
end

function normalize(s::AbstractString; compose::Bool = true, decompose::Bool = false, compat::Bool = false,
        stable::Bool = false, casefold::Bool = false, stripmark::Bool = false, stripcc::Bool = false,
        stripignore::Bool = false, rejectna::Bool = false, lump::Bool = false, newline2lf::Bool = false,
        newline2ls::Bool = false, newline2ps::Bool = false, chartransform = identity)
    (compat || stripmark) && !(compose || decompose) &&
        throw(ArgumentError("compat=true or stripmark=true require compose=true or decompose=true"))
    newline2lf + newline2ls + newline2ps > 1 && throw(ArgumentError("only one newline conversion may be specified"))
    text = String(s)
    isvalid(text) || error("Invalid UTF-8 string")
    rejectna && !all(isassigned, text) && error("Unassigned Unicode code point found in UTF-8 string.")
    chartransform === identity || (text = map(c -> Char(chartransform(UInt32(c))), text))
    stripignore && (text = filter(!is_ignorable, text))
    lump && (text = map(lumped, text))
    (compose || decompose) && (text = normal_form(text, false, compat))
    casefold && (text = Core._string_fold_case(text))
    stripmark && (text = filter(!is_mark, text))
    newline = newline2lf ? "\n" : newline2ls ? "\u2028" : newline2ps ? "\u2029" : stripcc ? " " : nothing
    if newline !== nothing
        text = replace(text, "\r\n" => newline, in(stripcc ? "\n\r\u85\v\f" : "\n\r\u85") => newline)
    end
    stripcc && (text = filter(c -> c == '\n' || !iscntrl(c), replace(text, '\t' => ' ')))
    compose || decompose ? normal_form(text, !decompose, false) : text
end

"""
    isequal_normalized(a, b; casefold = false, stripmark = false, chartransform = identity)

Whether two strings are the same once they are normalised with these options.
"""
isequal_normalized(a::AbstractString, b::AbstractString; casefold::Bool = false, stripmark::Bool = false,
    chartransform = identity) =
    normalize(a; casefold, stripmark, chartransform) == normalize(b; casefold, stripmark, chartransform)

struct GraphemeIterator
    s::String
end

"""
    graphemes(s::AbstractString)
    graphemes(s::AbstractString, m:n)

An iterator over the grapheme clusters of `s`, each a `SubString`, or the one `SubString` of clusters `m` to `n`.
"""
graphemes(s::AbstractString) = GraphemeIterator(String(s))

function graphemes(s::AbstractString, wanted::AbstractUnitRange{<:Integer})
    first(wanted) > 0 || throw(ArgumentError("starting index $(first(wanted)) is not ≥ 1"))
    text = String(s)
    isempty(wanted) && return SubString(text, 1, 0)
    start = stop = 0
    for k in 1:last(wanted)
        stop < ncodeunits(text) || throw(BoundsError(s, wanted))
        k == first(wanted) && (start = stop)
        stop = Core._grapheme_end(text, stop)
    end
    Base.span(text, start, stop - start)
end

function Base.iterate(clusters::GraphemeIterator, offset::Int = 0)
    offset < ncodeunits(clusters.s) || return nothing
    stop = Core._grapheme_end(clusters.s, offset)
    (Base.span(clusters.s, offset, stop - offset), stop)
end

Base.length(clusters::GraphemeIterator) = count(Returns(true), clusters)
Base.eltype(::Type{GraphemeIterator}) = SubString{String}
Base.:(==)(a::GraphemeIterator, b::GraphemeIterator) = a.s == b.s
Base.isless(a::GraphemeIterator, b::GraphemeIterator) = isless(a.s, b.s)
Base.hash(clusters::GraphemeIterator, h::UInt) = hash(clusters.s, h)
Base.show(io::IO, clusters::GraphemeIterator) =
    print(io, "length-", length(clusters), " GraphemeIterator{String} for \"", clusters.s, '"')

end
