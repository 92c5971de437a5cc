# A vector that is changed at both ends keeps the window of numbers that it should, whatever its elements are.
for make in (identity, string, n -> (n, string(n)), n -> isodd(n) ? n : nothing, n -> nothing)
    v, first, last, state = [make(n) for n in 1:2], 1, 2, 1
    for step in 1:600
        state = state * 48271 % 2147483647
        choice = state % (step < 300 ? 6 : 4)
        if choice == 0 && !isempty(v)
            @assert pop!(v) == make(last)
            last -= 1
        elseif choice == 1 && !isempty(v)
            @assert popfirst!(v) == make(first)
            first += 1
        elseif iseven(choice)
            push!(v, make(last += 1))
        else
            pushfirst!(v, make(first -= 1))
        end
        step % 200 == 0 && GC.gc(false)
    end
    @assert v == [make(n) for n in first:last]
end

# A queue slides along its buffer, and leaves no references behind.
queue = Any[1, 2, 3]
for n in 4:2000
    push!(queue, n)
    popfirst!(queue)
end
@assert queue == [1998, 1999, 2000]
@assert !any(i -> isassigned(resize!(queue, 6), i), 4:6)

# An alias keeps the old elements when its vector moves.
small = [1, 2, 3, 4]
square = reshape(small, 2, 2)
append!(small, 5:1000)
GC.gc()
@assert square == [1 3; 2 4]
