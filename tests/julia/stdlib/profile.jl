using Profile

function spin(seconds)
    start = time_ns()
    while time_ns() - start < 1e9 * seconds end
    :done
end

for attempt in 1:500
    isempty(Profile.fetch()) || break
    @assert (@profile spin(0.02)) === :done
    filter!(sample -> any(frame -> frame.func === :spin, sample.frames), Profile.SAMPLES)
end
@assert occursin("spin(seconds::Float64)", sprint(Profile.print))
@assert occursin("profile.jl", sprint(io -> Profile.print(io; format = :flat, sortedby = :count)))
Profile.clear()
@assert isempty(Profile.fetch())
