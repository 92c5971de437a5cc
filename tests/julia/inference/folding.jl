# Computations on types are constants to inference.
returns(f, types...) = Core._return_type(Tuple{typeof(f),types...})

struct Point
    x::Float64
    label::String
end
@assert returns(p -> Val(fieldnames(typeof(p))), Point) === Val{(:x, :label)}
@assert returns(p -> hasfield(typeof(p), :x) ? 1 : "", Point) === Int
@assert returns(x -> Vector{typejoin(typeof(x), Int)}(), Float64) === Vector{Real}
@assert returns(x -> x isa Vector{<:Real} ? 1 : "", Vector{Int}) === Int

Base.@assume_effects :foldable function digit_count(n)
    count = 0
    while n > 0
        n ÷= 10
        count += 1
    end
    count
end
@assert returns(() -> Val(digit_count(12345))) === Val{5}
