# Weighted random letters from a congruential generator, written in lines.
const WEIGHTS = [('a', 0.303), ('c', 0.198), ('g', 0.1975), ('t', 0.3015)]
const STATE = Ref(42)

function uniform()
    STATE[] = (STATE[] * 3877 + 29573) % 139968
    return STATE[] / 139968
end

function write_sequence(io, count)
    limits = cumsum(last.(WEIGHTS))
    for i in 1:count
        u = uniform()
        write(io, WEIGHTS[something(findfirst(>(u), limits), 4)][1])
        i % 60 == 0 && println(io)
    end
end

function work()
    STATE[] = 42
    return count(==('a'), sprint(write_sequence, 3_000_000))
end
