function reassigned_argument(x)
    tuple(x, (x += 1), x)
end
@assert reassigned_argument(1) == (1, 2, 2)

function rotate(a, b, c)
    a, b, c = b, c, a
    a, b, c
end
@assert rotate(1, 2, 3) == (2, 3, 1)

function replaced_iterable(xs)
    total = 0
    for x in xs
        xs = nothing
        total += x
    end
    total
end
@assert replaced_iterable([1, 2, 3]) == 6

const ORDER = Int[]
noted(n) = (push!(ORDER, n); n)
order_of(f) = (empty!(ORDER); f(); ORDER)
anything(args...; keywords...) = nothing

@assert order_of(() -> noted(1) < noted(2) <= noted(3)) == [2, 1, 3]
@assert order_of(() -> anything(noted(1), a = noted(2), noted(3); b = noted(4))) == [1, 2, 3, 4]
@assert [(pair = (i, j); i = nothing; pair) for i in 1:2 for j in 1:i] == [(1, 1), (2, 1), (2, 2)]
