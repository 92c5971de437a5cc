# Gravity between a few mutable bodies whose vectors are tuples.
mutable struct Body
    position::NTuple{3,Float64}
    velocity::NTuple{3,Float64}
    mass::Float64
end

function advance!(bodies, dt)
    for i in 1:length(bodies), j in i+1:length(bodies)
        a, b = bodies[i], bodies[j]
        gap = a.position .- b.position
        pull = dt / sqrt(sum(gap .* gap))^3
        a.velocity = a.velocity .- gap .* (b.mass * pull)
        b.velocity = b.velocity .+ gap .* (a.mass * pull)
    end
    for body in bodies
        body.position = body.position .+ dt .* body.velocity
    end
end

function work()
    bodies = [Body((0.0, 0.0, 0.0), (0.0, 0.0, 0.0), 1.0)]
    for radius in (1.0, 2.0, 4.0, 8.0)
        push!(bodies, Body((radius, 0.0, 0.01), (0.0, 1 / sqrt(radius), 0.0), 1e-5))
    end
    for _ in 1:1_000_000
        advance!(bodies, 0.001)
    end
    return round(sum(body -> body.mass * sum(abs2, body.velocity), bodies), sigdigits=6)
end
