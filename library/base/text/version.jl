# Version numbers in the style of semantic versioning, and the version of Julia that is implemented.
# A lone empty identifier, as in `v"1.2-"` and `v"1.2+"`, marks a bound below or above every version with those numbers.

const VersionIdentifiers = Tuple{Vararg{Union{UInt64,String}}}

"""
    VersionNumber(major, minor = 0, patch = 0, prerelease = (), build = ())
    VersionNumber(text::AbstractString)

A version such as `v"1.2.3-rc1+linux"`, ordered as semantic versioning prescribes.
"""
struct VersionNumber
    major::UInt32
    minor::UInt32
    patch::UInt32
    prerelease::VersionIdentifiers
    build::VersionIdentifiers

    function VersionNumber(major::Integer, minor::Integer = 0, patch::Integer = 0, prerelease::Tuple = (), build::Tuple = ())
        prerelease === ("",) && build !== () && throw(ArgumentError("invalid pre-release identifier: empty string"))
        new(major, minor, patch, version_identifiers(prerelease, "pre-release"), version_identifiers(build, "build"))
    end
end

version_identifiers(::Tuple{}, ::String) = ()
function version_identifiers(parts::Tuple, kind::String)
    map(parts) do part
        part isa Integer && return UInt64(part)
        is_word = all(c -> isascii(c) && (isletter(c) || isdigit(c) || c == '-'), part) && !all(isdigit, part)
        is_word || parts == ("",) || throw(ArgumentError("invalid $kind identifier: $(repr(part))"))
        String(part)
    end
end

VersionNumber(v::VersionNumber) = v
VersionNumber(parts::Tuple) = VersionNumber(parts...)
VersionNumber(text::AbstractString) = parse(VersionNumber, text)

parse_identifiers(::Nothing) = ()
parse_identifiers(text::AbstractString) =
    Tuple(!isempty(part) && all(isdigit, part) ? parse(UInt64, part) : String(part) for part in split(text, '.'))

const VERSION_PATTERN = Regex(Unchecked(),
    "^v?(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?(?:(-)|([a-z][\\w.-]*)|-([\\w.-]+))?(?:\\+([\\w.-]*))?\$",
    PCRE.CASELESS, DEFAULT_MATCH_OPTS)

function tryparse(::Type{VersionNumber}, text::AbstractString)
    text == "∞" && return typemax(VersionNumber)
    m = match(VERSION_PATTERN, String(strip(text)))
    m === nothing && return nothing
    numbers = [m[k] === nothing ? 0x00000000 : tryparse(UInt32, m[k]) for k in 1:3]
    prerelease = m[4] === nothing ? parse_identifiers(m[5] === nothing ? m[6] : m[5]) : ("",)
    build = parse_identifiers(m[7])
    has_gap(parts) = length(parts) > 1 && "" in parts
    (nothing in numbers || has_gap(prerelease) || has_gap(build) || (m[4] !== nothing && m[7] !== nothing)) && return nothing
    VersionNumber(numbers..., prerelease, build)
end

function parse(::Type{VersionNumber}, text::AbstractString)
    v = tryparse(VersionNumber, text)
    v === nothing ? throw(ArgumentError("invalid version string: $text")) : v
end

"A `VersionNumber`, such as `v\"1.10.2\"`."
macro v_str(text)
    VersionNumber(text)
end

typemin(::Type{VersionNumber}) = VersionNumber(0, 0, 0, ("",))
typemax(::Type{VersionNumber}) = VersionNumber(typemax(UInt32), typemax(UInt32), typemax(UInt32), (), ("",))

function print(io::IO, v::VersionNumber)
    v == typemax(VersionNumber) && return print(io, "∞")
    print(io, v.major, '.', v.minor, '.', v.patch)
    isempty(v.prerelease) || print(io, '-', join(v.prerelease, '.'))
    isempty(v.build) || print(io, '+', join(v.build, '.'))
    nothing
end
show(io::IO, v::VersionNumber) = print(io, "v\"", v, '"')

"Orders lists of identifiers: numbers before words, and a list before its extensions."
function compare_identifiers(a::Tuple, b::Tuple)
    for (x, y) in zip(a, b)
        order = typeof(x) === typeof(y) ? cmp(x, y) : x isa String ? 1 : -1
        order == 0 || return order
    end
    cmp(length(a), length(b))
end

prerelease_rank(v::VersionNumber) = isempty(v.prerelease) ? 2 : v.prerelease == ("",) ? 0 : 1

function cmp(a::VersionNumber, b::VersionNumber)
    order = cmp((a.major, a.minor, a.patch, prerelease_rank(a)), (b.major, b.minor, b.patch, prerelease_rank(b)))
    order == 0 && (order = compare_identifiers(a.prerelease, b.prerelease))
    order == 0 && (order = cmp(a.build == ("",), b.build == ("",)))
    order == 0 ? compare_identifiers(a.build, b.build) : order
end

==(a::VersionNumber, b::VersionNumber) = cmp(a, b) == 0
isless(a::VersionNumber, b::VersionNumber) = cmp(a, b) < 0
hash(v::VersionNumber, h::UInt) = hash((:version, v.major, v.minor, v.patch, v.prerelease, v.build), h)

thispatch(v::VersionNumber) = VersionNumber(v.major, v.minor, v.patch)
thisminor(v::VersionNumber) = VersionNumber(v.major, v.minor)
thismajor(v::VersionNumber) = VersionNumber(v.major)
nextpatch(v::VersionNumber) = v < thispatch(v) ? thispatch(v) : VersionNumber(v.major, v.minor, v.patch + 1)
nextminor(v::VersionNumber) = v < thisminor(v) ? thisminor(v) : VersionNumber(v.major, v.minor + 1)
nextmajor(v::VersionNumber) = v < thismajor(v) ? thismajor(v) : VersionNumber(v.major + 1)

"The version of the Julia language that this engine implements."
const VERSION = VersionNumber(1, 10, 2)

Broadcast.broadcastable(v::VersionNumber) = Ref(v)
