# A string whose parts are printed only when its text is needed.
# It keeps the cost of a message off the path that does not show it.

"""
    LazyString(parts...)

The string `string(parts...)`, made when it is first read.
"""
mutable struct LazyString <: AbstractString
    const parts::Tuple
    text::Union{String,Nothing}

    LazyString(parts...) = new(parts, nothing)
end

function String(s::LazyString)
    known = s.text
    known === nothing ? (s.text = print_to_string(s.parts...)) : known
end

ncodeunits(s::LazyString) = ncodeunits(String(s))
codeunit(::LazyString) = UInt8
codeunit(s::LazyString, i::Int) = codeunit(String(s), i)
isvalid(s::LazyString, i::Int) = isvalid(String(s), i)
iterate(s::LazyString, i::Int = 1) = iterate(String(s), i)

"""
    lazy"text with \$values"

A `LazyString`, written with interpolation.
"""
macro lazy_str(text)
    parts = Any[]
    i = 1
    while (dollar = find_byte(text, 0x24, i)) != 0
        dollar > i && push!(parts, text[i:prevind(text, dollar)])
        value, offset = Core._parse(text, "none", dollar, :atom)
        push!(parts, esc(value))
        i = offset + 1
    end
    i <= ncodeunits(text) && push!(parts, text[i:end])
    Expr(:call, LazyString, parts...)
end
