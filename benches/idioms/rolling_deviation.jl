# Statistics: a window is copied, centred and squared at every position.
const SERIES = [sin(i / 10) + (i % 13) / 7 for i in 1:5000]

function deviation(window)
    centred = window .- sum(window) / length(window)
    sqrt(sum(centred .^ 2) / (length(window) - 1))
end

work() = round(sum(deviation(SERIES[i:i+19]) for _ in 1:80, i in 1:4981); digits = 3)
