# Making new strings: `string`, concatenation, repetition, joining, padding, mapping and filtering.
# Interpolation lands here, so common values become text without passing through a buffer.

"What `print` writes for the values."
function print_to_string(xs...)
    out = IOBuffer()
    print(out, xs...)
    buffer_string(out)
end

printed(x) = print_to_string(x)
printed(s::String) = s
printed(s::Union{SubString{String},Symbol}) = String(s)
printed(x::Union{Char,Int,Float64}) = string(x)

"""
    string(xs...)

The text that `print` writes for the values, one after another.
"""
string() = ""
string(x) = print_to_string(x)
string(s::AbstractString) = s
string(s::Union{SubString{String},Symbol}) = String(s)
string(c::Char) = Core._char_string(c)
string(a, b) = Core._string_concat(printed(a), printed(b))
string(a, b, c) = Core._string_concat(printed(a), printed(b), printed(c))
string(a, b, c, d) = Core._string_concat(printed(a), printed(b), printed(c), printed(d))
string(a, b, c, d, e) = Core._string_concat(printed(a), printed(b), printed(c), printed(d), printed(e))
string(xs...) = length(xs) <= 24 ? Core._string_concat(map(printed, xs)...) : print_to_string(xs...)

const TextPiece = Union{AbstractChar,AbstractString}

*(a::String, b::String) = Core._string_concat(a, b)
*(a::TextPiece, rest::TextPiece...) = string(a, rest...)
one(::Union{T,Type{T}}) where {T<:AbstractString} = convert(T, "")

function repeat(s::TextPiece, n::Integer)
    n < 0 && throw(ArgumentError("can't repeat a $(s isa AbstractChar ? "character" : "string") $n times"))
    n > typemax(Int) && throw(OutOfMemoryError())
    Core._string_repeat(String(utf8(s)), Int(n))
end
^(s::TextPiece, n::Integer) = repeat(s, n)

"""
    join([io::IO], items, delimiter = "", last = delimiter)

The items printed one after another, with `delimiter` between them and `last` between the final two.
"""
function join(io::IO, items, delimiter = "")
    started = false
    for item in items
        started && print(io, delimiter)
        started = true
        print(io, item)
    end
end

function join(io::IO, items, delimiter, last)
    next = iterate(items)
    started = false
    while next !== nothing
        item, state = next
        next = iterate(items, state)
        started && print(io, next === nothing ? last : delimiter)
        started = true
        print(io, item)
    end
end

join(items) = sprint(join, items)
join(chars::Vector{Char}) = String(chars)
join(items, delimiter) = sprint(join, items, delimiter)
join(items, delimiter, last) = sprint(join, items, delimiter, last)

"Copies of `fill`, and then part of one, that are `width` columns wide in all."
function padding(fill::TextPiece, width::Int, caller::String)
    step = textwidth(fill)
    if step == 0
        advice = "consider using `$caller` with a padding of positive width"
        throw(ArgumentError("$(repr(fill)) has zero textwidth; $advice"))
    end
    whole, part = divrem(width, step)
    part == 0 ? repeat(fill, whole) : string(repeat(fill, whole), first(string(fill), part))
end

"""
    lpad(x, width::Integer, fill = ' ')

The text of `x`, with `fill` on its left to make it at least `width` columns wide.
"""
function lpad(x, width::Integer, fill = ' ')
    text = x isa AbstractString ? x : string(x)
    lack = Int(width) - textwidth(text)
    lack <= 0 ? string(text) : string(padding(fill isa TextPiece ? fill : string(fill), lack, "lpad"), text)
end

"""
    rpad(x, width::Integer, fill = ' ')

The text of `x`, with `fill` on its right to make it at least `width` columns wide.
"""
function rpad(x, width::Integer, fill = ' ')
    text = x isa AbstractString ? x : string(x)
    lack = Int(width) - textwidth(text)
    lack <= 0 ? string(text) : string(text, padding(fill isa TextPiece ? fill : string(fill), lack, "rpad"))
end

@noinline throw_not_a_char() = throw(ArgumentError(
    "map(f, s::AbstractString) requires f to return AbstractChar; try map(f, collect(s)) or a comprehension instead"))

function map(f, s::AbstractString)
    out = text_buffer(ncodeunits(s))
    for c in s
        mapped = f(c)
        mapped isa AbstractChar || throw_not_a_char()
        write(out, Char(mapped))
    end
    buffer_string(out)
end

function filter(keep, s::AbstractString)
    out = text_buffer(ncodeunits(s))
    for c in s
        keep(c) && write(out, Char(c))
    end
    buffer_string(out)
end

reverse(s::AbstractString) = reverse(String(s))
function reverse(s::UTF8Text)
    free = ncodeunits(s)
    bytes = Vector{UInt8}(undef, free)
    for c in s
        n = ncodeunits(c)
        free -= n
        for k in 1:n
            bytes[free+k] = char_byte(c, k)
        end
    end
    Core._bytes_string(bytes, 0, length(bytes))
end
