# What generated programs are run with: types, functions to call, the driver, and a digest of all that is observed.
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

struct Carrier <: Exception
    load
end

const DIGEST = Ref(0)
const TICKS = Ref(0)
# What has escaped, and what is observed after the present call even if that throws.
const KEPT = Any[]
const WATCHED = Any[]
# A function that forgets its argument in early passes, and keeps it in late ones.
const SINK = Ref{Any}()
loose = 1

# Objects that are old by the time that a program stores something new in them.
const OLD = Account(0, [0], nothing, nothing)
const SHELF = Any[0, 0, 0]
const ROWS = [[0], [0], [0]]
const HOLDERS = [Holder(([0], 0)), Holder(([0], 0))]
const SLOT = Ref([0])
shared = [0]

@noinline note(n::Int) = (DIGEST[] = xor(DIGEST[] * 1000003, n) + 1; n)
@noinline note(n::Integer) = note(xor(n % Int, (n >> 64) % Int) + 2 * sizeof(n) + (n isa Signed))
@noinline note(x::AbstractFloat) = note(isnan(x) ? 7 : reinterpret(Int, Float64(x)) + sizeof(x))
@noinline note(::Nothing) = note(11)
@noinline note(::Missing) = note(12)
@noinline note(letter::Char) = note(Int(letter))
@noinline note(text::String) = (foreach(note, codeunits(text)); 0)
@noinline note(name::Symbol) = note(String(name))
@noinline note(items::Union{AbstractArray,Tuple}) = (foreach(note, items); note(length(items)))
@noinline note(p::Point) = (note(p.n); note(p.x))
@noinline note(h::Union{Holder,Ref}) = note(getfield(h, 1))
@noinline note(a::Account) = (note(a.n); note(a.items); note(a.maybe); note(a.anything isa Union{Vector{Int},String} ? a.anything : 0))
@noinline note(e::Exception) = note(nameof(typeof(e)))
@noinline note(e::Carrier) = note(e.load)
@noinline note(e::BoundsError) = note(isdefined(e, :a) && e.a isa Vector{Int} ? e.a : 5)
@noinline note(f::Function) = note(f(1))
@noinline note(object) = Base.invokelatest(note_fields, Ref{Any}(object))
note_fields(object::Ref{Any}) = (foreach(index -> note(getfield(object[], index)), 1:nfields(object[])); 0)

# A value of a type, made from a number.
for T in (Int, Int8, UInt16, Bool, Int128)
    @eval sample(::Type{$T}, n) = n % $T
end
sample(::Type{Float32}, n) = Float32(n) / 4
sample(::Type{Float64}, n) = n / 4
sample(::Type{Char}, n) = isodd(n) ? 'a' : 'é'
sample(::Type{Nothing}, n) = nothing
sample(::Type{Missing}, n) = missing
sample(::Type{Symbol}, n) = isodd(n) ? :odd : :even
sample(::Type{String}, n) = string(n)
sample(::Type{Any}, n) = n % 3 == 0 ? n : isodd(n) ? [n] : nothing
sample(::Type{Vector{Int}}, n) = [n, 2]
sample(::Type{Account}, n) = Account(n, [n], nothing, nothing)
sample(::Type{Point}, n) = Point(n, 0.5)
sample(::Type{Holder{T}}, n) where {T} = Holder{T}(sample(T, n))
sample(::Type{Tuple{A,B}}, n) where {A,B} = (sample(A, n), sample(B, n))
sample(::Type{NTuple{5,UInt8}}, n) = (n % UInt8, 0x01, 0x02, 0x03, (n + 1) % UInt8)
for (A, B) in [(Int, Nothing), (Int8, Float64), (Vector{Int}, Nothing), (Account, Missing), (Point, Nothing), (Vector{Int}, Account),
        (Int, Vector{Int}), (Nothing, Missing), (Holder{Vector{Int}}, Int128)]
    @eval sample(::Type{Union{$A,$B}}, n) = isodd(n) ? sample($A, n) : sample($B, n)
end
isreference(T::Type) = T in (Any, String, Symbol, Account, Vector{Int}, Union{Vector{Int},Nothing})

# Reads that would fault if they ran before their test.
@inline measure(x) =
    x isa Vector{Int} ? length(x) : x isa Account ? length(x.items) : x isa Holder{Vector{Int}} ? length(x.content) : x isa Int ? x : 1

weigh(n::Int) = n
@noinline weigh(x::Float64) = isfinite(x) ? trunc(Int, clamp(x, -1e9, 1e9)) : 3
weigh(::Nothing) = -1
weigh(n::Integer) = n % Int + 100
weigh(items::Union{AbstractArray,Tuple}) = length(items)
weigh(other) = 42

combine(a::Int, b::Int) = a - b
combine(a::Number, b) = weigh(a) + 1
combine(a, b::Nothing) = 2
combine(a::Number, b::Nothing) = 3
combine(a, b) = 4

gather(values...; offset = 0, factor::Int = 1) = foldl(+, map(weigh, values); init = offset) * factor
apply(f, values...) = f(values...)
@noinline rarely(period) = (TICKS[] += 1) % period == 0
@noinline ignore(x) = 0
@noinline keep(x) = (length(KEPT) < 12 && push!(KEPT, x); 0)
@noinline watch(x) = (length(WATCHED) < 12 && push!(WATCHED, x); x)
@noinline bump!(items) = isempty(items) ? 0 : (items[1] += 1)
@noinline fresh(n) = [n, n + 1, 2n]
@noinline long(n) = fill(n, 700)
@noinline open_account(n) = Account(n, [n, 1], nothing, n)
@noinline same(x) = x
@noinline items_of(account) = account.items
@noinline deposit!(account, items) = (account.items = items; 0)
@noinline throw_if(condition, x) = condition ? throw(Carrier(x)) : 0
@noinline mixed(n) = n % 3 == 0 ? n : n % 3 == 1 ? n / 2 : nothing
@noinline anything(n) = Any[n, 2.5, nothing, :name, [n], (n, 1.0), 0x07, Point(n, 0.5), "ab", true][mod1(n, 10)]

# Overwrites the part of the arena that is free, and the cells that the last collection freed.
@noinline scribble(n) = (a = fill(-n, 40 + n % 2); bump!(a))
@noinline function tidy_up()
    GC.gc(false)
    for n in 1:6
        SINK[] === nothing || Base.invokelatest(ignore, ([-n, -n], [-n, -n, -n], Account(-n, [-n], n, n), string(-n)))
    end
    0
end

# Three vectors, some of which may be the same one, or shorter than the others.
@noinline function vectors(::Type{T}, pass::Int) where {T}
    count = (19, 3, 37, 0, 20, 70, 23)[mod1(pass, 7)]
    make(count, step) = watch(T[T <: Integer ? (i * step - 40) % T : (i * step - 40) / 4 for i in 1:count])
    a = make(count, 7)
    b = pass % 4 == 0 ? a : make(count + (pass % 3), 29)
    (a, b, pass % 5 == 0 ? b : make(max(count + 5 - pass % 8, 0), -3))
end

function observe(list::Vector{Any})
    for x in list
        x isa Account && (x.n += 1)
        x isa Vector{Int} && bump!(x)
        try
            note(x)
        catch exception
            note(exception isa Carrier ? 0 : exception)
        end
    end
    empty!(list)
end

function start()
    DIGEST[], TICKS[], SINK[] = 0, 0, ignore
    OLD.n, OLD.items, OLD.anything, OLD.maybe = 0, [0], nothing, nothing
    fill!(resize!(SHELF, 3), 0)
    ROWS[1], ROWS[2], ROWS[3], SLOT[] = [1], [2], [3], [4]
    fill!(HOLDERS, Holder(([0], 0)))
    global loose, shared = 1, [0]
end

const PASSES = 20
const SMALL = [3, 1, 2, 5, 0, 4, 17, -1, 2, 8, 3]
const LARGE = [1, 6, -7, 0, 255, 64, typemax(Int), -1, 1 << 32, typemin(Int), -128, 1000003, typemax(Int) - 2]

function caught(exception)
    scribble(1)
    push!(WATCHED, exception)
end

# Late passes break what compiled code has assumed.
@noinline function end_pass(pass::Int)
    scribble(pass)
    observe(WATCHED)
    pass % 5 == 0 && (observe(KEPT); note(OLD); note(SHELF); note(ROWS); note(HOLDERS); note(SLOT); note(shared))
    pass == 13 && (SINK[] = keep)
    pass == 16 && (global loose = 2.5)
end

function finish(seed::Int)
    yield()
    observe(WATCHED)
    observe(KEPT)
    println(seed, ' ', DIGEST[])
    flush(stdout)
end

# The function is in a field without a type, so that the driver is compiled once for all programs.
struct Subject
    f
    change::Expr
end

function drive(subject::Subject)
    for pass in 1:PASSES
        pass == 15 && !isempty(subject.change.args) && Core.eval(Main, subject.change)
        try
            push!(WATCHED, Base.invokelatest(subject.f, pass, SMALL[mod1(pass, end)], LARGE[mod1(pass, end)]))
        catch exception
            caught(exception)
        end
        end_pass(pass)
    end
end
