is_boxed(closure) = any(T -> T === Core.Box, fieldtypes(typeof(closure)))

function assigned_before(flag)
    x = 1
    flag && (x = 2)
    () -> x
end
@assert !is_boxed(assigned_before(true)) && assigned_before(true)() == 2

function assigned_after()
    x = 1
    read = () -> x
    x = 2
    read
end
@assert is_boxed(assigned_after()) && assigned_after()() == 2

function assigned_in_next_pass()
    x, readers = 0, []
    for i in 1:3
        x = i
        push!(readers, () -> (x, i))
    end
    readers
end
@assert [read() for read in assigned_in_next_pass()] == [(3, 1), (3, 2), (3, 3)]

function counter(n)
    step() = n += 1
    step, () -> () -> n
end
let (step, nested) = counter(10)
    step(); step()
    @assert nested()() == 12
end

function parity(n)
    even(k) = k == 0 || odd(k - 1)
    odd(k) = k != 0 && even(k - 1)
    factorial(k) = k == 0 ? 1 : k * (() -> factorial(k - 1))()
    even(n), factorial(n)
end
@assert parity(5) == (false, 120)

typed(::Vector{T}) where {T} = (x::T, y = one(T); scale = 2) -> T(scale * (x + y))
@assert typed(Int8[])(Int8(1)) === Int8(4) && typed([1.0])(1.0, 2.0; scale = 3) === 9.0

let total = 0, fixed = 5
    global add_to_total(n) = total += n * fixed
end
@assert add_to_total(1) == 5 && add_to_total(2) == 15

for n in 1:2
    global numbered(::Val{n}) = n * 10
end
@assert numbered(Val(1)) == 10 && numbered(Val(2)) == 20

let T = Int
    only_of(x::T) = x
    @assert applicable(only_of, 1) && !applicable(only_of, 1.0)
end
