@assert Set(1:3) ∪ Set(3:4) == Set(1:4) && setdiff([3, 1, 2, 1], [2]) == [3, 1]
@assert symdiff([1, 2], [2, 3]) == [1, 3] && [1] ⊊ Set(1:2)
@assert collect(BitSet([200, -70, 3]) ∩ BitSet(-100:100)) == [-70, 3]
@assert unique(abs, [1, -1, 2]) == [1, 2] && !allunique("noon")
@assert repr(Set{Int}()) == "Set{Int64}()" && hash(Set([1, 2])) == hash(BitSet([2, 1]))
