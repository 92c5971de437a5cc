# Plain loops in place of the generators.
const ORDERS = ((1, 3, 2), (2, 1, 3), (3, 2, 1))
const XS, YS = collect(1:200), collect(200:-1:1)

function work()
    total = 0
    for k in 1:100_000
        @inbounds for i in eachindex(XS, YS)
            total += XS[i] >= YS[i]
        end
        for x in XS
            total += ifelse(x % 3 == 0, x * k, 0)
        end
        total += k * ORDERS[mod1(k, 3)][1]
    end
    total
end
