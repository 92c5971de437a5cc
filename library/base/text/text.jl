# Characters, strings and everything that searches, splits or rewrites them.
# This file lists the area's exports and its files, in the order in which they load.

export SubString, LazyString, Regex, RegexMatch, AbstractMatch, SubstitutionString, VersionNumber, VERSION,
    Cstring, Cwstring, @r_str, @s_str, @b_str, @raw_str, @v_str, @lazy_str
export ascii, bytes2hex, chomp, chop, chopprefix, chopsuffix, codepoint, codeunit, codeunits, contains, eachmatch,
    eachsplit, eachrsplit, endswith, escape_string, hex2bytes, hex2bytes!, isascii, iscntrl, isdigit, isletter,
    islowercase, isnumeric, isprint, ispunct, isspace, isuppercase, isvalid, isxdigit, join, lowercase,
    lowercasefirst, lpad, lstrip, match, ncodeunits, nextind, occursin, pointer, prevind, reverseind, rpad, rsplit, rstrip,
    split, startswith, string, strip, textwidth, thisind, titlecase, transcode, unescape_string, unsafe_string,
    uppercase, uppercasefirst

include("char.jl")
include("substring.jl")
include("string.jl")
include("indices.jl")
include("code_units.jl")
include("comparison.jl")
include("building.jl")
include("categories.jl")
include("case.jl")
include("search.jl")
include("affixes.jl")
include("split.jl")
include("pcre.jl")
include("regex.jl")
include("replace.jl")
include("escapes.jl")
include("encodings.jl")
include("source_files.jl")
include("c_strings.jl")
include("lazy_string.jl")
include("version.jl")
