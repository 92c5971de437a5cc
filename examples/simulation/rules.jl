# The rules of the simulation. Edit and save this file while it runs.

const GRAVITY = -9.8
const BOUNCE = 0.8

"Move each ball on by `dt` seconds."
function step!(heights, speeds, dt)
    for i in eachindex(heights, speeds)
        speeds[i] += GRAVITY * dt
        heights[i] += speeds[i] * dt
        if heights[i] < 0
            heights[i] = 0
            speeds[i] *= -BOUNCE
            bounced(i)
        end
    end
end
