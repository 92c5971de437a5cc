# A macro in plain parentheses takes a loop; in a call, `for` starts a generator.
@assert (@inbounds for i in 1:2 end) === nothing
@assert sum(@inbounds i for i in 1:3) == 6

@assert let var"'"(x) = 2x; 3' end == 6

x = [1, 2, 3]
x[3], x[1:2]... = x
@assert x == [2, 3, 1]

rank(::AbstractArray{_,N}) where {N,_} = N
@assert rank([1 2]) == 2

terms = [:(1 + 2), :(3 + 4)]
@assert eval(:(:(f($$(terms...))))) == :(f(3, 7))

macro with_keywords(value)
    :((; keywords...) -> $(esc(value)))
end
@assert let keywords = 1; (@with_keywords keywords)() end == 1

@assert Meta.parseall("a"; lineno = 7).args[1].line == 7
@assert Base.incomplete_tag.(Meta.parse.(["\"a", "begin", "(", "a"])) == [:string, :block, :other, :none]
@assert Meta.lower(Main, :(true = 1)).head === :error
@assert eval(Meta.@lower 1 + 1) == 2
