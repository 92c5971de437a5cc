using Base.Cartesian

function total(A)
    s = 0
    @nloops 2 i A begin
        s += @nref 2 A i
    end
    s
end

@assert total([1 2; 3 4]) == 10
@assert (@ntuple 3 d -> d^2) == (1, 4, 9)
@assert (@nall 2 d -> d > 0)
