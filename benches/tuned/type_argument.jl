# `where` clauses ask for specialisation on the type, the function and the arguments.
@noinline function product(::Type{T}, n) where {T}
    p = convert(T, 1)
    for i in n:-2:1
        p *= convert(T, i)
    end
    p
end
@noinline relay(f::F, ::Type{T}, args::Vararg{Any,N}) where {F,T,N} = f(T, args...)

work() = sum(relay(product, Float64, 5 + i % 6) for i in 1:200_000)
