# The two ends of a string: testing them, and cutting them off.
# What is cut is returned as a `SubString`.

"A character, or a collection of characters of which any one will do."
const Chars = Union{AbstractChar,Tuple{Vararg{AbstractChar}},AbstractVector{<:AbstractChar},AbstractSet{<:AbstractChar}}

"""
    startswith(s::AbstractString, prefix)
    startswith(prefix)

Whether `s` begins with a string, a regular expression, a character or one of several characters.
With one argument, a function of `s`.
"""
startswith(s::UTF8Text, prefix::UTF8Text) = has_bytes_at(s, 0, prefix) && is_boundary(s, ncodeunits(prefix) + 1)
startswith(s::AbstractString, prefix::AbstractString) = startswith(utf8(s), utf8(prefix))
startswith(s::AbstractString, chars::Chars) = !isempty(s) && s[1] in chars
startswith(prefix) = Fix2(startswith, prefix)

"""
    endswith(s::AbstractString, suffix)
    endswith(suffix)

Whether `s` finishes with a string, a regular expression, a character or one of several characters.
With one argument, a function of `s`.
"""
function endswith(s::UTF8Text, suffix::UTF8Text)
    offset = ncodeunits(s) - ncodeunits(suffix)
    has_bytes_at(s, offset, suffix) && is_boundary(s, offset + 1)
end
endswith(s::AbstractString, suffix::AbstractString) = endswith(utf8(s), utf8(suffix))
endswith(s::AbstractString, chars::Chars) = !isempty(s) && s[end] in chars
endswith(suffix) = Fix2(endswith, suffix)

"""
    chop(s::AbstractString; head = 0, tail = 1)

`s` without its first `head` and last `tail` characters.
"""
function chop(s::AbstractString; head::Integer = 0, tail::Integer = 1)
    isempty(s) && return SubString(s)
    SubString(s, nextind(s, 1, head), prevind(s, lastindex(s), tail))
end

"`s` without `prefix`, a string or regular expression, if it begins with that."
function chopprefix(s::AbstractString, prefix::AbstractString)
    startswith(s, prefix) || return SubString(s)
    SubString(s, nextind(s, 0, length(prefix) + 1))
end

"`s` without `suffix`, a string or regular expression, if it finishes with that."
chopsuffix(s::AbstractString, suffix::AbstractString) = endswith(s, suffix) ? chop(s; tail = length(suffix)) : SubString(s)

"`s` without one final `\\n` or `\\r\\n`."
function chomp(s::AbstractString)
    i = lastindex(s)
    if i >= 1 && s[i] == '\n'
        i = prevind(s, i)
        i >= 1 && s[i] == '\r' && (i = prevind(s, i))
    end
    SubString(s, 1, i)
end

@noinline throw_two_strings() =
    throw(ArgumentError("Both arguments are strings. The second argument should be a `Char` or collection of `Char`s"))

"""
    lstrip([test = isspace,] s::AbstractString)
    lstrip(s::AbstractString, chars)

`s` without the leading characters that pass `test` or are among `chars`.
"""
function lstrip(test, s::AbstractString)
    i, n = 1, ncodeunits(s)
    while i <= n && test(s[i])
        i = nextind(s, i)
    end
    i > n ? span(s, 0, 0) : span(s, i - 1, n - i + 1)
end

"""
    rstrip([test = isspace,] s::AbstractString)
    rstrip(s::AbstractString, chars)

`s` without the trailing characters that pass `test` or are among `chars`.
"""
function rstrip(test, s::AbstractString)
    n = ncodeunits(s)
    while n >= 1
        i = thisind(s, n)
        test(s[i]) || break
        n = i - 1
    end
    span(s, 0, n)
end

"""
    strip([test = isspace,] s::AbstractString)
    strip(s::AbstractString, chars)

`s` without the characters at either end that pass `test` or are among `chars`.
"""
strip(test, s::AbstractString) = lstrip(test, rstrip(test, s))

for f in (:lstrip, :rstrip, :strip)
    @eval begin
        $f(s::AbstractString) = $f(isspace, s)
        $f(s::AbstractString, chars::Chars) = $f(in(chars), s)
        $f(::AbstractString, ::AbstractString) = throw_two_strings()
    end
end
