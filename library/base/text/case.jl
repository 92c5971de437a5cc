# Upper, lower and title case.
# Each character maps to exactly one character, as in Unicode's simple case mappings.

"Whether `c` has Unicode's Uppercase property."
isuppercase(c::AbstractChar) = isascii(c) ? 'A' <= c <= 'Z' : Core._char_is_case(Char(c), true)

"Whether `c` has Unicode's Lowercase property."
islowercase(c::AbstractChar) = isascii(c) ? 'a' <= c <= 'z' : Core._char_is_case(Char(c), false)

flip_ascii_case(c::Char) = bitcast(Char, xor_int(bitcast(UInt32, c), 0x20000000))

"The character or string in upper case."
uppercase(c::Char) = isascii(c) ? ('a' <= c <= 'z' ? flip_ascii_case(c) : c) : Core._char_change_case(c, true)
uppercase(c::T) where {T<:AbstractChar} = T(uppercase(Char(c)))
uppercase(s::UTF8Text) = Core._bytes_change_case(parent_bytes(s), byte_offset(s), ncodeunits(s), true)
uppercase(s::AbstractString) = map(uppercase, s)

"The character or string in lower case."
lowercase(c::Char) = isascii(c) ? ('A' <= c <= 'Z' ? flip_ascii_case(c) : c) : Core._char_change_case(c, false)
lowercase(c::T) where {T<:AbstractChar} = T(lowercase(Char(c)))
lowercase(s::UTF8Text) = Core._bytes_change_case(parent_bytes(s), byte_offset(s), ncodeunits(s), false)
lowercase(s::AbstractString) = map(lowercase, s)

"""
    titlecase(c::AbstractChar)
    titlecase(s::AbstractString; wordsep = !isletter, strict = true)

The character in title case, or the string with the first character of each word in title case.
With `strict`, the other characters become lower case.
"""
function titlecase(c::T) where {T<:AbstractChar}
    # The Latin digraphs have a third form, and Georgian has no title case.
    'Ǆ' <= c <= 'ǌ' && return T('Ǆ' + (c - 'Ǆ') ÷ 3 * 3 + 1)
    'Ǳ' <= c <= 'ǳ' && return T('ǲ')
    'ა' <= c <= 'ჿ' ? c : uppercase(c)
end

function titlecase(s::AbstractString; wordsep = !isletter, strict::Bool = true)
    text = String(s)
    out = text_buffer(ncodeunits(text))
    at_word_start = true
    next_grapheme = 1
    for (i, c) in pairs(text)
        # A combining mark belongs to its letter, so only the start of a grapheme can end a word.
        starts_grapheme = i == next_grapheme
        starts_grapheme && (next_grapheme = Core._grapheme_end(text, i - 1) + 1)
        if starts_grapheme && wordsep(c)
            write(out, c)
            at_word_start = true
        else
            write(out, at_word_start ? titlecase(c) : strict ? lowercase(c) : c)
            at_word_start = false
        end
    end
    buffer_string(out)
end

change_first(f, s::AbstractString) = isempty(s) ? "" : string(f(s[1]), SubString(s, nextind(s, 1)))

"The string with its first character in title case."
uppercasefirst(s::AbstractString) = change_first(titlecase, s)

"The string with its first character in lower case."
lowercasefirst(s::AbstractString) = change_first(lowercase, s)
