using Profile

function spin(seconds)
    start = time_ns()
    while time_ns() - start < 1e9 * seconds end
    :done
end

@assert (@profile spin(0.05)) === :done
@assert any(sample -> any(frame -> frame.func === :spin, sample.frames), Profile.fetch())
@assert occursin("spin(seconds::Float64)", sprint(Profile.print))
@assert occursin("profile.jl", sprint(io -> Profile.print(io; format = :flat, sortedby = :count)))
Profile.clear()
@assert isempty(Profile.fetch())
