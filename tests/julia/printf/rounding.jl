# Short fixed-point text has a path of its own, which must round as the exact one does.
using Printf

for x in (0.5, 1.5, 0.125, 2e-9, 0.9999999996, 999999999.9, 1 / 3), places in 0:9
    @assert Printf.positional(x, places) == Core._float_places(x, places, false)
end
@assert Printf.positional(big(1) / 3, 30) == "0.333333333333333333333333333333"
