# A load behind a type test that never passes stays there, even if the payload is a known constant.
@noinline effect(n) = (global last_effect = n)

function total_length(choice, count)
    slot = Ref{Any}()
    choice == 1 ? (slot[] = nothing; effect(1)) : choice == 2 ? (slot[] = missing; effect(2)) : (slot[] = 0)
    total = 0
    for i in 1:count
        x = slot[]
        i > 5 && x isa Vector{Int} && (total += length(x))
    end
    total
end

@assert all(choice -> total_length(choice, 10) == 0, 1:3)
