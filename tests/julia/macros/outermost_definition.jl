macro alone()
    :(visible() = 1)
end
macro in_block()
    quote
        hidden() = 2
    end
end
@alone
@in_block
@assert visible() == 1 && !@isdefined(hidden)
