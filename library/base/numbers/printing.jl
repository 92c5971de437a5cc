# Integers and machine floats as text.
# A float prints with the fewest digits that read back as the same value.

"`string(n; base=10, pad=1)` writes an integer in a base from 2 to 62, or its negative, with at least `pad` digits."
string(n::Integer; base::Integer=10, pad::Integer=1) = _integer_text(n, clamp(base, Int), clamp(pad, Int))
string(n::Int) = Core._integer_string(n)
string(flag::Bool) = flag ? "true" : "false"

function _integer_text(n::Integer, base::Int, pad::Int)
    base == 10 && pad == 1 && n isa Union{Int,NarrowInteger} && return Core._integer_string(n % Int)
    2 <= abs(base) <= 62 || _throw_domain(base, "base must satisfy 2 ≤ abs(base) ≤ 62")
    base > 0 || n >= 0 || n isa Signed || _throw_domain(base, "For negative `x`, `base` must be negative.")
    base > 0 && n isa BitInteger && return _magnitude_text(uabs(n), n < 0, base, pad)
    places = digits!(Vector{Int}(undef, max(pad, ndigits0z(n, base))), base > 0 ? uabs(n) : n; base=base)
    text = base > 0 && n < 0 ? UInt8['-'] : UInt8[]
    for i in length(places):-1:1
        push!(text, _digit_byte(places[i], abs(base)))
    end
    return String(text)
end

function _magnitude_text(magnitude::BitUnsigned, negative::Bool, base::Int, pad::Int)
    shift, radix = trailing_zeros(base), base % typeof(magnitude)
    is_binary = base == 1 << shift
    count = is_binary ? cld(top_set_bit(magnitude), shift) : _count_digits(magnitude, base)
    text = Vector{UInt8}(undef, max(pad, count) + negative)
    for i in length(text):-1:1
        rest = is_binary ? magnitude >> (shift & 7) : base == 10 ? div(magnitude, 0x0a) : div(magnitude, radix)
        text[i] = _digit_byte((magnitude - rest * radix) % Int, base)
        magnitude = rest
    end
    negative && (text[1] = UInt8('-'))
    return String(text)
end

_digit_byte(digit::Int, base::Int) = (digit + ifelse(digit < 10, 48, ifelse(base <= 36, 87, ifelse(digit < 36, 55, 61)))) % UInt8

show(io::IO, n::Signed) = (write(io, string(n)); nothing)
print(io::IO, n::Union{BitInteger,Unsigned}) = (write(io, string(n)); nothing)
show(io::IO, n::Unsigned) = print(io, "0x", string(n; base=16, pad=2 * sizeof(n)))
print(io::IO, flag::Bool) = (write(io, string(flag)); nothing)
show(io::IO, flag::Bool) = (write(io, get(io, :typeinfo, Any) === Bool ? (flag ? "1" : "0") : string(flag)); nothing)

string(x::IEEEFloat) = _float_text(x, false)

# Without the marks of its type. A compact float has at most six significant digits.
_float_text(x::IEEEFloat, compact::Bool) = Core._float_string(Float64(x), 8 * Core.sizeof(x), compact)

print(io::IO, x::IEEEFloat) = (write(io, _float_text(x, get(io, :compact, false)::Bool)); nothing)
show(io::IO, x::Float64) = print(io, x)
function show(io::IO, x::T) where {T<:Union{Float16,Float32}}
    compact = get(io, :compact, false)::Bool
    text = _float_text(x, compact)
    typed = !compact && get(io, :typeinfo, Any) !== T
    if !isfinite(x)
        print(io, text, !typed ? "" : T === Float32 ? "32" : "16")
    elseif T === Float16
        typed ? print(io, "Float16(", text, ")") : print(io, text)
    elseif 'e' in text
        print(io, replace(text, 'e' => 'f'))
    else
        print(io, text, typed ? "f0" : "")
    end
end
