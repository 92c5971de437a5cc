using LinearAlgebra

for n in (127, 128, 200, 9001)
    whole = [(i * 37) % 101 - 60 for i in 1:n]
    for v in (whole, float(whole), view(float(whole), 2:n), view(hcat(whole, -whole), :, 2))
        @assert sum(v) === foldl(+, v) && sum(abs2, v) === mapfoldl(abs2, +, v)
        @assert maximum(v) === foldl(max, v) && minimum(v) === foldl(min, v)
    end
    @assert dot(float(whole), ones(n)) == sum(whole)
end

const zeros_and_one = fill(-0.0, 300)
@assert sum(zeros_and_one) === -0.0
zeros_and_one[150] = 0.0
@assert maximum(zeros_and_one) === 0.0 && minimum(zeros_and_one) === -0.0

for undefined in (NaN, -NaN)
    v = [ones(200); undefined; Inf; -Inf]
    @assert isnan(maximum(v)) && isnan(minimum(v))
end

let v = ones(300), stale = view(v, 1:300)
    resize!(v, 10)
    @assert try sum(stale) catch e; e isa BoundsError end
end
