# The captured variable is assigned once.
function scaler(factor)
    magnitude = abs(factor)
    x -> x * magnitude
end

function work()
    f = scaler(-3)
    total = 0
    for i in 1:4_000_000
        total += f(i)
    end
    total
end
