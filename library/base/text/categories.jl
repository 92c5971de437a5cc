# Unicode's general categories, the predicates built on them, and the width of text in a terminal.
# ASCII is answered here; the tables for the rest are in a kernel, which numbers categories as `CATEGORIES` does.

const CATEGORIES = (
    "Cn Other, not assigned", "Lu Letter, uppercase", "Ll Letter, lowercase", "Lt Letter, titlecase",
    "Lm Letter, modifier", "Lo Letter, other", "Mn Mark, nonspacing", "Mc Mark, spacing combining",
    "Me Mark, enclosing", "Nd Number, decimal digit", "Nl Number, letter", "No Number, other",
    "Pc Punctuation, connector", "Pd Punctuation, dash", "Ps Punctuation, open", "Pe Punctuation, close",
    "Pi Punctuation, initial quote", "Pf Punctuation, final quote", "Po Punctuation, other", "Sm Symbol, math",
    "Sc Symbol, currency", "Sk Symbol, modifier", "So Symbol, other", "Zs Separator, space", "Zl Separator, line",
    "Zp Separator, paragraph", "Cc Other, control", "Cf Other, format", "Cs Other, surrogate",
    "Co Other, private use", "In Invalid, too high", "Ma Malformed, bad data",
)

"The position, from 0, of the category of a character or code point in `CATEGORIES`."
category_code(c::AbstractChar) = ismalformed(c) || isoverlong(c) ? 31 : category_code(codepoint(c))
category_code(code::Integer) = code > 0x10ffff ? 30 : Core._char_category(UInt32(code))
category_abbrev(c) = CATEGORIES[category_code(c)+1][1:2]
category_string(c) = CATEGORIES[category_code(c)+1][4:end]

"Whether `c` is one of the digits 0 to 9."
isdigit(c::AbstractChar) = ('0' <= c) & (c <= '9')

"Whether `c` is a hexadecimal digit, in either case."
isxdigit(c::AbstractChar) = isdigit(c) || 'a' <= c <= 'f' || 'A' <= c <= 'F'

"Whether Unicode counts `c` as a letter."
isletter(c::AbstractChar) = isascii(c) ? ('a' <= c <= 'z' || 'A' <= c <= 'Z') : 1 <= category_code(c) <= 5

"Whether Unicode counts `c` as a number, as it does `'7'`, `'¾'` and `'௰'`."
isnumeric(c::AbstractChar) = isascii(c) ? isdigit(c) : 9 <= category_code(c) <= 11

"Whether Unicode counts `c` as punctuation."
ispunct(c::AbstractChar) = 12 <= category_code(c) <= 18

"Whether `c` is a control character of Latin-1."
iscntrl(c::AbstractChar) = c < ' ' || '\x7f' <= c <= '\u9f'

"Whether `c` is white space: a Unicode space, or one of the ASCII and Latin-1 characters that break lines or tabulate."
@inline isspace(c::AbstractChar) =
    c <= ' ' ? (c == ' ' || '\t' <= c <= '\r') : c >= '\u85' && (c == '\u85' || category_code(c) == 23)

"Whether `c` is printable. Spaces are, and control characters are not."
isprint(c::AbstractChar) = isascii(c) ? ' ' <= c <= '~' : 1 <= category_code(c) <= 23

"""
    textwidth(c::AbstractChar)
    textwidth(s::AbstractString)

The number of columns that the text takes in a terminal.
"""
function textwidth(c::AbstractChar)
    isascii(c) && return ' ' <= c <= '~' ? 1 : 0
    ismalformed(c) || isoverlong(c) ? 1 : Core._char_width(UInt32(c))
end

function textwidth(s::AbstractString)
    width = 0
    for c in s
        width += textwidth(c)
    end
    width
end

"The Unicode properties of characters, under the names by which packages reach them."
module Unicode

import ..Base: category_code, category_abbrev, category_string

for code in 0:29
    name = Core._bytes_change_case(Base.CATEGORIES[code+1], 0, 2, true)
    Core._declare_const(Unicode, Symbol("UTF8PROC_CATEGORY_", name), code)
end

"Whether Unicode has assigned a meaning to the character or code point."
isassigned(c::Union{AbstractChar,Integer}) = 1 <= category_code(c) <= 29

end
