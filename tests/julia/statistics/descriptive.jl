using Statistics

@assert mean([1, 2, 6]) == 3 && mean(abs2, (1, 3)) == 5 && mean(1:4) == 2.5
@assert mean([typemax(Int), typemax(Int)]) == float(typemax(Int))
@assert mean([1 2; 3 4]; dims = 1) == [2 3] && isnan(mean(Float64[]))
@assert var([1, 2, 6]) == 7 && std([1, 3]; corrected = false) == 1
@assert var([1 2; 3 6]; dims = 2) == [0.5; 4.5;;]
@assert median([3, 1, 2]) === 2.0 && median([4, 1, 2, 3]) == 2.5 && median([1 2; 3 6]; dims = 1) == [2 4]
@assert quantile(0:20, 0.5) == 10 && quantile([4, 1, 3, 2], [0, 0.25, 1]) == [1, 1.75, 4]
@assert cov([1, 2, 3], [2, 4, 6]) == 2 && cor([1, 2, 3], [3, 2, 1]) == -1
@assert cov([1 2; 3 6]) == [2 4; 4 8] && cor([1 2; 3 6]) ≈ ones(2, 2)
@assert ismissing(mean([1, missing])) && mean(skipmissing([1, missing, 3])) == 2
