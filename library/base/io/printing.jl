# `print`, `println`, `sprint` and `repr`, and how characters and strings are shown.
# `print` gives a value's plain text and falls back on `show`, which gives it as source code would.

"""
    print([io::IO], xs...)

Write the plain text of each value to `io` or `stdout`: strings and characters without quotes, the rest as `show` does.
"""
print(io::IO, x) = (show(io, x); nothing)
print(io::IO, s::UTF8Text) = (write(io, s); nothing)
print(io::IO, c::Char) = (write(io, c); nothing)
print(io::IO, c::AbstractChar) = print(io, Char(c))
print(io::IO, s::Symbol) = print(io, String(s))

function print(io::IO, s::AbstractString)
    for c in s
        print(io, c)
    end
end

# Unrolled, so that each call knows the type of its argument.
@inline print_each(::IO) = nothing
@inline print_each(io::IO, a) = (print(io, a); nothing)
@inline print_each(io::IO, a, b) = (print(io, a); print(io, b); nothing)
@inline print_each(io::IO, a, b, c) = (print(io, a); print(io, b); print(io, c); nothing)
function print_each(io::IO, a, b, c, d, rest...)
    print(io, a)
    print(io, b)
    print(io, c)
    print(io, d)
    length(rest) <= 16 ? print_each(io, rest...) : foreach(x -> print(io, x), rest)
end

print(io::IO, xs...) = print_each(io, xs...)
print(x) = print(stdout, x)
print(xs...) = print_each(stdout, xs...)
print(::IO) = nothing

"""
    println([io::IO], xs...)

`print` the values, and then a newline.
"""
println(io::IO) = print(io, '\n')
println(io::IO, x) = (print(io, x); print(io, '\n'))
println(io::IO, xs...) = (print_each(io, xs...); print(io, '\n'))
println(xs...) = println(stdout, xs...)

show(x) = show(stdout, x)

in_context(io::IO, ::Nothing) = io
in_context(io::IO, context::Union{IO,Pair}) = IOContext(io, context)
in_context(io::IO, settings::Tuple) = IOContext(io, settings...)

"""
    sprint(f, args...; context = nothing, sizehint = 0)

What `f(io, args...)` writes, as a `String`. `context` is a setting, a tuple of settings or a stream that has some.
"""
function sprint(f, args...; context = nothing, sizehint::Integer = 0)
    out = text_buffer(max(32, Int(sizehint)))
    f(in_context(out, context), args...)
    buffer_string(out)
end

"""
    repr(x; context = nothing)
    repr(mime, x; context = nothing)

What `show` writes for `x`, as a `String`, or as bytes for a media type that is not text.
"""
repr(x; context = nothing) = sprint(show, x; context)

function show(io::IO, c::AbstractChar)
    print(io, '\'')
    c == '\'' ? print(io, "\\'") : write_escaped(io, Char(c), ' ')
    print(io, '\'')
end

function show(io::IO, ::MIME"text/plain", c::AbstractChar)
    show(io, c)
    get(io, :compact, false) === true && return
    if ismalformed(c)
        print(io, ": Malformed UTF-8")
        described = c
    else
        described = decode_overlong(Char(c))
        print(io, ": ", isoverlong(c) ? "[overlong] " : "", described < 0x80 ? "ASCII/" : "")
        print(io, "Unicode U+", uppercase(string(described; base = 16, pad = 4)))
    end
    print(io, " (category ", category_abbrev(described), ": ", category_string(described), ')')
end

show(io::IO, s::AbstractString) = print_quoted(io, s)
summary(io::IO, s::AbstractString) = print(io, isempty(s) ? "empty" : "$(ncodeunits(s))-codeunit", ' ', typeof(s))

# Under `:limit`, the middle of a long string gives way to a note of its size.
function show(io::IO, ::MIME"text/plain", s::AbstractString; limit::Union{Int,Nothing} = nothing)
    if limit === nothing
        get(io, :limit, false) === true || return show(io, s)
        limit = max(20, displaysize(io)[2]) * (haskey(io, :typeinfo) ? 1 : 7)
    end
    length(s) <= limit - 2 && return show(io, s)
    note(count) = " ⋯ $count $(codeunit(s) === UInt8 ? "bytes" : "code units") ⋯ "
    room = max(limit, length(note("")) + 5) - length(note("")) - 4 - ndigits(ncodeunits(s))
    head, tail = first(s, max(1, (room + 1) ÷ 2)), last(s, max(1, room ÷ 2))
    hidden = ncodeunits(s) - ncodeunits(head) - ncodeunits(tail)
    hidden <= length(note(hidden)) + 2 && return show(io, s)
    show(io, head)
    printstyled(io, note(hidden); color = :light_yellow, bold = true)
    show(io, tail)
end
