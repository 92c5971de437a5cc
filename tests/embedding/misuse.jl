# Calls a builtin with seeded arguments of every sort. An argument that fails a type check is the next to be replaced.

struct Mixed; a::Int; b; end
mutable struct Empty; a; Empty() = new(); end
abstract type Family{T} end

samples(T = TypeVar(:T)) = Any[
    0, 1, -1, 2, 300, typemax(Int), typemin(Int), 0x01, typemax(UInt), 0x00000041, Int32(3), Int128(1), 1.5, NaN, 1f0, true, false,
    'a', nothing, :a, :all, "", "abc", "\xff\xfe", (), (1, 2), (1, 1, 1), (:a,), (a = 1,),
    Int, Any, Union{}, Union{Int,Nothing}, Vector, Vector{Int}, Vector{Any}, Matrix{Int}, Array{Int,0}, Array{1,1}, Array{Int,-1},
    Array{Int,:a}, Tuple, Tuple{}, Tuple{Int}, Tuple{typeof(identity),Vararg}, Tuple{Vararg{Int}}, Tuple{1}, Type, Type{Int}, DataType,
    UnionAll, Union, String, Symbol, Ptr{Int}, Ptr, Bool, Float64, Int128, Mixed, Empty, Family, Family{T}, Vector{T}, T, Vararg,
    Vararg{Int}, NamedTuple, NamedTuple{(:a,),Tuple{Int}}, Expr, Core.Box, WeakRef, Core.Handle,
    Mixed(1, 2), Empty(), Int[], [1, 2, 3], UInt8[1, 2, 200], [1.0, 2.0], [1.0 2; 3 4], Any[1, "a"], Vector{Any}(undef, 2),
    Vector{Mixed}(undef, 2), [nothing], fill(1), UInt[1, 2], UInt32[1], Module(), Core.svec(), Core.svec(1), Core.svec(T),
    Core.svec(:a), Core.svec(Int), Core.svec(T, T), :(f(x)), Expr(:call), Expr(:block), QuoteNode(1), identity, tuple, C_NULL,
    Core._regex_handle(), Int.name,
]

function misuse(builtin, trials::Int, state::Int)
    pick(items) = items[(state = state * 48271 % 2147483647) % length(items) + 1]
    pool, calls = samples(), 0
    for count in 1:9
        arguments = Any[pick(pool) for _ in 1:count]
        for _ in 1:trials
            refused = try
                calls += 1
                builtin(arguments...)
                nothing
            catch e
                (e isa Core.SandboxError || e isa ArgumentError && occursin("arguments (expected", e.msg)) && break
                e isa TypeError && pick(1:20) > 1 ? findfirst(argument -> argument === e.got, arguments) : nothing
            end
            arguments[something(refused, pick(1:count))] = pick(pool)
        end
    end
    calls
end
