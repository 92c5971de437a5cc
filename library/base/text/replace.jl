# `replace` on strings, and the substitution strings that refer to the groups of a match.
# With several patterns, the leftmost match wins, and the earlier pattern wins a tie.

"""
    SubstitutionString(text)

A replacement in which `\\1` and `\\g<name>` stand for the groups of the match. Usually written `s"..."`.
"""
struct SubstitutionString{T<:AbstractString} <: AbstractString
    string::T
end

"A `SubstitutionString`, written with no escapes or interpolation."
macro s_str(text)
    SubstitutionString(text)
end

ncodeunits(s::SubstitutionString) = ncodeunits(s.string)
codeunit(s::SubstitutionString) = codeunit(s.string)
codeunit(s::SubstitutionString, i::Int) = codeunit(s.string, i)
isvalid(s::SubstitutionString, i::Int) = isvalid(s.string, i)
iterate(s::SubstitutionString, i::Int = 1) = iterate(s.string, i)
show(io::IO, s::SubstitutionString) = print(io, "s\"", escape_raw_string(s.string), '"')

"A substitution string taken apart once: literal text, group numbers and group names."
struct Substitution
    parts::Vector{Union{String,Int,Symbol}}
end

@noinline bad_replacement(why::AbstractString) = error("Bad replacement string: ", why)

function Substitution(template::SubstitutionString)
    text = unescape_string(template.string, ('\\', 'g', '0':'9'...))
    parts = Union{String,Int,Symbol}[]
    i = 1
    while (slash = find_byte(text, 0x5c, i)) != 0
        push!(parts, Core._bytes_string(text, i - 1, slash - i))
        kind = get(text, slash + 1, ' ')
        if kind == '\\'
            push!(parts, "\\")
            i = slash + 2
        elseif isdigit(kind)
            i = something(findnext(!isdigit, text, slash + 1), ncodeunits(text) + 1)
            push!(parts, parse(Int, text[slash+1:i-1]))
        else
            closing = kind == 'g' && get(text, slash + 2, ' ') == '<' ? find_byte(text, 0x3e, slash) : 0
            closing > slash + 3 || bad_replacement(text)
            name = text[slash+3:prevind(text, closing)]
            push!(parts, all(isdigit, name) ? parse(Int, name) : Symbol(name))
            i = closing + 1
        end
    end
    Substitution(push!(parts, text[i:end]))
end

as_replacement(replacement) = replacement
as_replacement(template::SubstitutionString) = Substitution(template)

write_range(io::IO, s::UTF8Text, at::Int, after::Int) = write_bytes(io, parent_bytes(s), byte_offset(s) + at - 1, after - at)

write_replacement(io::IO, replacement, pattern, s::UTF8Text, at::Int, after::Int) = print(io, replacement)

write_replacement(io::IO, f::Function, pattern, s::UTF8Text, at::Int, after::Int) =
    print(io, f(pattern isa Union{Function,Char} ? s[at] : span(s, at - 1, after - at)))

function write_replacement(io::IO, substitution::Substitution, pattern, s::UTF8Text, at::Int, after::Int)
    for part in substitution.parts
        if part isa String
            write(io, part)
        elseif part === 0
            write_range(io, s, at, after)
        elseif pattern isa Regex
            k = part isa Int ? part : group_number(pattern, part)
            k == 0 && bad_replacement("Group $part not found in regex $pattern")
            k > group_count(pattern) && error("PCRE error: unknown substring")
            from, to = group_bounds(pattern, k)
            from == 0 || write_range(io, s, from, to)
        else
            bad_replacement("pattern is not a Regex")
        end
    end
end

check_replace_count(count::Integer) = count < 0 ? throw(DomainError(count, "`count` must be non-negative.")) : count

"Where to search after a match. An empty match moves on by a character, and past the end that gives 0."
resume_index(s::UTF8Text, at::Int, after::Int) = after > ncodeunits(s) ? 0 : after > at ? after : nextind(s, at)

"Whether a match is an empty one at the end of the match before it, and so is not replaced."
is_echo(copied::Int, after::Int) = after == copied > 1

function write_replaced(io::IO, s::UTF8Text, count::Integer, rule::Pair)
    pattern, replacement = as_pattern(rule.first), as_replacement(rule.second)
    copied = from = 1
    while count > 0 && from != 0
        at, after = next_match(pattern, s, from)
        at == 0 && break
        write_range(io, s, copied, at)
        is_echo(copied, after) || write_replacement(io, replacement, pattern, s, at, after)
        copied = max(at, after)
        from = resume_index(s, at, after)
        count -= one(count)
    end
    write_range(io, s, copied, ncodeunits(s) + 1)
end

function write_replaced(io::IO, s::UTF8Text, count::Integer, rules::Pair...)
    patterns = map(rule -> as_pattern(rule.first), rules)
    replacements = map(rule -> as_replacement(rule.second), rules)
    upcoming = Tuple{Int,Int}[next_match(pattern, s, 1) for pattern in patterns]
    copied = from = 1
    while count > 0 && from != 0
        best = 0
        for k in eachindex(upcoming)
            0 < upcoming[k][1] < from && (upcoming[k] = next_match(patterns[k], s, from))
            upcoming[k][1] != 0 && (best == 0 || upcoming[k][1] < upcoming[best][1]) && (best = k)
        end
        best == 0 && break
        at, after = upcoming[best]
        # Another rule may have used the same regex since, and its groups are needed now.
        replacements[best] isa Substitution && next_match(patterns[best], s, from)
        write_range(io, s, copied, at)
        is_echo(copied, after) || write_replacement(io, replacements[best], patterns[best], s, at, after)
        copied = max(at, after)
        from = resume_index(s, at, after)
        count -= one(count)
    end
    write_range(io, s, copied, ncodeunits(s) + 1)
end

"""
    replace([io::IO], s::AbstractString, pattern => replacement...; count)

`s` with its first `count` matches replaced. A pattern is anything that `split` takes as a delimiter. A replacement is
printed, unless it is a function of the match or a `SubstitutionString`.
"""
function replace(s::AbstractString, rules::Pair...; count::Integer = typemax(Int))
    text = utf8(s)
    out = text_buffer(ncodeunits(text))
    write_replaced(out, text, check_replace_count(count), rules...)
    buffer_string(out)
end

function replace(io::IO, s::AbstractString, rules::Pair...; count::Integer = typemax(Int))
    write_replaced(io, utf8(s), check_replace_count(count), rules...)
    io
end
