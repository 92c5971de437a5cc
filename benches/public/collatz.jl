# Integer division and remainder by constants, in an unpredictable loop.
function chain_length(n)
    steps = 1
    while n != 1
        n = n % 2 == 0 ? n ÷ 2 : 3n + 1
        steps += 1
    end
    return steps
end

work() = maximum(chain_length, 1:500_000)
