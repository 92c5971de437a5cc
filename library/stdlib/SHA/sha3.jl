# SHA-3: a sponge over the permutation Keccak-f[1600].
# The state is 25 little-endian lanes, with lane (x, y) at index `5y + x + 1`.

const Sponge = Union{(Context{name,UInt64} for name in (:sha3_224, :sha3_256, :sha3_384, :sha3_512))...}

initial_state(::Type{<:Sponge}) = zeros(UInt64, 25)

lane(x::Int, y::Int) = 5 * (y % 5) + x % 5 + 1

function permute_lanes!(lanes::Vector{UInt64})
    row = zeros(UInt64, 5)
    register = 0x01
    for _ in 1:24
        # θ
        for x in 1:5
            row[x] = lanes[x] ⊻ lanes[x+5] ⊻ lanes[x+10] ⊻ lanes[x+15] ⊻ lanes[x+20]
        end
        for x in 0:4, y in 0:4
            lanes[lane(x, y)] ⊻= row[lane(x + 4, 0)] ⊻ bitrotate(row[lane(x + 1, 0)], 1)
        end
        # ρ and π, along the one cycle in which π moves the lanes
        x, y = 1, 0
        moving = lanes[lane(x, y)]
        for t in 1:24
            x, y = y, (2 * x + 3 * y) % 5
            moving, lanes[lane(x, y)] = lanes[lane(x, y)], bitrotate(moving, t * (t + 1) ÷ 2)
        end
        # χ
        for start in 0:5:20
            copyto!(row, 1, lanes, start + 1, 5)
            for k in 0:4
                lanes[start+k+1] ⊻= ~row[lane(k + 1, 0)] & row[lane(k + 2, 0)]
            end
        end
        # ι, whose bits come from a linear feedback shift register
        for j in 0:6
            lanes[1] ⊻= UInt64(register & 0x01) << (1 << j - 1)
            register = register << 1 ⊻ (register >> 7) * 0x71
        end
    end
end

function absorb!(context::Sponge)
    for i in 0:length(context.block)-1
        context.state[i÷8+1] ⊻= UInt64(context.block[i+1]) << (8 * (i % 8))
    end
    permute_lanes!(context.state)
end

function pad!(context::Sponge)
    padding = zeros(UInt8, length(context.block) - context.total % length(context.block))
    padding[1] = 0x06
    padding[end] |= 0x80
    update!(context, padding)
end

state_bytes(context::Sponge) = collect(reinterpret(UInt8, context.state))
