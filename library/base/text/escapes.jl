# Backslash escapes in both directions, and the removal of indentation.
# `show` of strings and characters is built on these.

const NAMED_ESCAPES = "\a\b\t\n\v\f\r\e"
const ESCAPE_LETTERS = "abtnvfre"

function write_byte_escapes(io::IO, c::Char)
    for k in 1:ncodeunits(c)
        print(io, "\\x", string(char_byte(c, k); base = 16, pad = 2))
    end
end

"Writes `c` as a literal would have it. A digit in `following` forces the long form of a numeric escape."
function write_escaped(io::IO, c::Char, following::Char)
    if c == '\\'
        print(io, "\\\\")
    elseif isprint(c)
        print(io, c)
    elseif c == '\0'
        print(io, '0' <= following <= '7' ? "\\x00" : "\\0")
    elseif c in NAMED_ESCAPES
        print(io, '\\', ESCAPE_LETTERS[find_char(NAMED_ESCAPES, c, 1)])
    elseif isascii(c) || ismalformed(c) || isoverlong(c)
        write_byte_escapes(io, c)
    else
        code = codepoint(c)
        letter, width = code <= 0xffff ? ('u', 4) : ('U', 8)
        print(io, '\\', letter, string(code; base = 16, pad = isxdigit(following) ? width : width ÷ 2))
    end
end

"""
    escape_string([io::IO], s::AbstractString, also = '"'; keep = ())

`s` with backslashes and unprintable characters written as escapes. The characters in `also` get a backslash too,
and those in `keep` are left as they are.
"""
function escape_string(io::IO, s::AbstractString, also = (); keep = ())
    next = iterate(s)
    while next !== nothing
        c = Char(next[1])
        next = iterate(s, next[2])
        if c in also
            print(io, '\\', c)
        elseif c in keep || (' ' <= c <= '~' && c != '\\')
            print(io, c)
        else
            write_escaped(io, c, next === nothing ? ' ' : Char(next[1]))
        end
    end
end
escape_string(s::AbstractString, also = ('"',); keep = ()) = sprint(io -> escape_string(io, s, also; keep))

"Writes `s` as a string literal."
function print_quoted(io::IO, s::AbstractString)
    print(io, '"')
    escape_string(io, s, ('"', '$'))
    print(io, '"')
end

"Reads at most `most` digits of `base` at index `i`, and gives their value and the index after them."
function read_escape_digits(s::UTF8Text, i::Int, base::Int, most::Int)
    value, stop = 0, min(i + most - 1, ncodeunits(s))
    while i <= stop && (digit = hex_digit_value(codeunit(s, i))) < base
        value = value * base + digit
        i += 1
    end
    (value, i)
end

"Writes what the escape whose letter is at `i` stands for, and gives the index after the escape."
function write_unescaped(io::IO, s::UTF8Text, i::Int)
    c = s[i]
    if c in "xuU"
        value, after = read_escape_digits(s, i + 1, 16, c == 'x' ? 2 : c == 'u' ? 4 : 8)
        if after == i + 1 || value > 0x10ffff
            throw(ArgumentError("invalid $(c == 'x' ? "hex (\\x)" : "unicode (\\$c)") escape sequence"))
        end
        c == 'x' ? write(io, UInt8(value)) : print(io, Char(value))
        return after
    elseif '0' <= c <= '7'
        value, after = read_escape_digits(s, i, 8, 3)
        value > 255 && throw(ArgumentError("octal escape sequence out of range"))
        write(io, UInt8(value))
        return after
    end
    k = find_char(ESCAPE_LETTERS, c, 1)
    k != 0 || c in "\\\"" || throw(ArgumentError("invalid escape sequence \\$c"))
    print(io, k == 0 ? c : NAMED_ESCAPES[k])
    i + 1
end

"""
    unescape_string([io::IO], s::AbstractString, keep = ())

`s` with its backslash escapes replaced by what they stand for, except those whose letter is in `keep`.
"""
function unescape_string(io::IO, s::AbstractString, keep = ())
    text = utf8(s)
    i, n = 1, ncodeunits(text)
    while i <= n
        c, after = iterate(text, i)
        if c != '\\' || after > n
            print(io, c)
            i = after
        elseif text[after] in keep
            print(io, c, text[after])
            i = nextind(text, after)
        else
            i = write_unescaped(io, text, after)
        end
    end
end
unescape_string(s::AbstractString, keep = ()) = sprint(unescape_string, s, keep)

"`s` as it must be written between the quotes of `raw\"...\"`."
function escape_raw_string(io::IO, s::AbstractString, delimiter::Char = '"')
    backslashes = 0
    for c in s
        c == delimiter && print(io, '\\'^(backslashes + 1))
        backslashes = c == '\\' ? backslashes + 1 : 0
        print(io, c)
    end
    print(io, '\\'^backslashes)
end
escape_raw_string(s::AbstractString, delimiter::Char = '"') = sprint(escape_raw_string, s, delimiter)

next_column(column::Int, c::AbstractChar, tabwidth::Integer) = c == '\t' ? (column ÷ tabwidth + 1) * tabwidth : column + 1

"The width of the blanks that `s` starts with, and whether it has nothing else."
function indentation(s::AbstractString; tabwidth::Integer = 8)
    column = 0
    for c in s
        c in " \t" || return (column, false)
        column = next_column(column, c, tabwidth)
    end
    (column, true)
end

"`s` with up to `indent` columns of blanks taken from the start of each line, and its tabs expanded."
function unindent(s::AbstractString, indent::Int; tabwidth::Integer = 8)
    indent == 0 && return s
    out = IOBuffer()
    column, leading = 0, true
    for c in s
        after = next_column(column, c, tabwidth)
        blank = c in " \t"
        print(out, blank ? ' '^max(0, after - (leading ? max(column, indent) : column)) : c)
        column, leading = c == '\n' ? (0, true) : (after, leading && blank)
    end
    buffer_string(out)
end
