# One result vector, updated in place.
function objective!(result, scaled, shift)
    fill!(result, 0)
    for i in 1:3
        result .= result .+ scaled .+ i * shift
    end
    sum(result)
end

const SCALED, RESULT = collect(1:16) .* 10, zeros(Int, 16)
work() = sum(objective!(RESULT, SCALED, k) for k in 1:400_000)
