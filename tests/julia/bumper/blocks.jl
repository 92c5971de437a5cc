using Bumper

failure(f) = try f(); "" catch e; sprint(showerror, e) end

function nested(x)
    @no_escape begin
        y = @alloc(Float64, length(x))
        y .= x .+ 1
        inner = @no_escape begin
            z = @alloc(Float64, 2000, 2)
            fill!(z, 1)
            sum(z)
        end
        sum(y) + inner
    end
end
@assert nested([1, 2]) == nested([2, 1]) == 4005

const kept = []
@no_escape push!(kept, fill!(@alloc(Int, 3), 7))
@assert occursin("has ended", failure(() -> kept[1][1]))
@assert occursin("return a copy", failure(() -> @no_escape @alloc(Int, 1)))
@assert (@no_escape copy(fill!(@alloc(Int, 2), 7))) == [7, 7]

# An exception releases the block, so the small buffer never fills.
const small = AllocBuffer(100)
for _ in 1:5
    @assert failure(() -> @no_escape small (@alloc(Int, 10); error("stop"))) == "stop"
end
@assert occursin("out of memory", failure(() -> @no_escape small sum(@alloc(Int, 13))))

function interleaved(k)
    @no_escape begin
        mine = fill!(@alloc(Int, 4), k)
        yield()
        sum(mine)
    end
end
@assert fetch.([@async interleaved(k) for k in 1:3]) == [4, 8, 12]
