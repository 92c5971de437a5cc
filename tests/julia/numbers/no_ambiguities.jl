# Every mix of the number types must pick one method.
types = (Bool, Int8, UInt32, Int, UInt, Int128, Float16, Float32, Float64, BigInt, BigFloat, Rational{Int}, Rational{BigInt},
         Complex{Bool}, ComplexF64, Irrational{:π}, Irrational{:ℯ}, Missing)
ambiguous(signature...) = Core._which(Tuple{signature...}) === false
found = Any[]
for A in types, B in types
    for f in (+, -, *, /, ^, //, ==, !=, <, <=, isless, isequal, cmp, &, |, xor, <<, >>, >>>, div, rem, mod, fld, divrem, min, max, gcd,
              hypot, log, atan, flipsign, copysign, widemul, (:))
        ambiguous(typeof(f), A, B) && push!(found, (f, A, B))
    end
    ambiguous(Type{A}, B) && push!(found, (A, B))
    for f in (convert, round, trunc)
        ambiguous(typeof(f), Type{A}, B) && push!(found, (f, Type{A}, B))
    end
    ambiguous(typeof(promote_rule), Type{A}, Type{B}) && push!(found, (promote_rule, A, B))
end
@assert isempty(found) join(found, "\n")
