@assert sum(i * j for i in 1:3 for j in 1:i if j != 2) == 15
@assert foldl(-, (x^2 for x in 1:4 if iseven(x)); init = 100) == 80
@assert foldl(tuple, Iterators.flatten(([], [1, 2], [], [3]))) == ((1, 2), 3)
@assert mapfoldl(string, *, (x + 1 for x in 1:3)) == "234"
@assert sum(x for x in 1:3 if x > 5) == 0
