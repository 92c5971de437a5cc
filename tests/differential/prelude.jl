# What every generated program starts with: types, functions to dispatch on, and a digest of all that it observes.
# The digest uses nothing that may differ between implementations, such as `hash` or the bits of a NaN.

struct Point
    n::Int
    x::Float64
end

mutable struct Account
    n::Int
    items::Vector{Int}
    anything
    maybe::Union{Int,Nothing}
end

struct Holder{T}
    content::T
end

const DIGEST = Ref(0)
const TICKS = Ref(0)
const KEPT = Any[]
loose = 1

note(n::Int) = (DIGEST[] = xor(DIGEST[] * 1000003, n) + 1; n)
note(n::Integer) = note(n % Int + sizeof(n))
note(x::Float64) = note(isnan(x) ? 7 : reinterpret(Int, x))
note(x::Float32) = note(Float64(x))
note(::Nothing) = note(11)
note(text::Union{String,Symbol}) = note(codeunits(String(text)))
note(items::Union{AbstractArray,Tuple}) = (foreach(note, items); note(length(items)))
note(p::Point) = note((p.n, p.x))
note(a::Account) = note((a.n, a.items, a.maybe, weigh(a.anything)))
note(e::Exception) = note(nameof(typeof(e)))
note(f::Function) = note(13)

weigh(n::Int) = n
weigh(x::Float64) = isfinite(x) ? trunc(Int, clamp(x, -1e9, 1e9)) : 3
weigh(::Nothing) = -1
weigh(n::Integer) = n % Int + 100
weigh(items::Union{AbstractArray,Tuple}) = length(items)
weigh(other) = 42

combine(a::Int, b::Int) = a - b
combine(a::Number, b) = weigh(a) + 1
combine(a, b::Nothing) = 2
combine(a::Number, b::Nothing) = 3
combine(a, b) = 4

scale(n) = 3n
gather(values...; offset = 0, factor::Int = 1) = foldl(+, map(weigh, values); init = offset) * factor
apply(f, values...) = f(values...)
rarely(period) = (TICKS[] += 1) % period == 0
@noinline keep(x) = (length(KEPT) < 40 && push!(KEPT, x); 0)
@noinline bump!(items) = isempty(items) ? 0 : (items[1] += 1)
@noinline fresh(n) = [n, n + 1, 2n]
@noinline same(x) = x

function disturb_kept()
    for x in KEPT
        x isa Account && (x.n += 1)
        x isa AbstractVector{Int} && bump!(x)
        note(x)
    end
end

function observe(f, arguments...)
    try
        note(f(arguments...))
    catch exception
        note(exception)
    end
end

const INTEGERS = [0, 1, 2, 3, -1, 5, 64, typemax(Int), typemin(Int), -7, 4]
const MIXTURE = Any[1, 2.5, nothing, 3, -0.0, 7, 2]
