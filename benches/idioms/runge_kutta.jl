# Simulation: a fourth-order step on a state vector, written as in a textbook.
pendulum(u) = [u[2], -sin(u[1]) - 0.0001 * u[2]]

function advance(f, u, h)
    k1 = f(u)
    k2 = f(u + h / 2 * k1)
    k3 = f(u + h / 2 * k2)
    k4 = f(u + h * k3)
    u + h / 6 * (k1 + 2k2 + 2k3 + k4)
end

function work()
    u = [1.0, 0.0]
    for _ in 1:150_000
        u = advance(pendulum, u, 0.01)
    end
    round(u[1]; digits = 6)
end
