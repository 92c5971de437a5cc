# Concrete element and field types.
mutable struct Account
    balance::Float64
    rate::Float64
end

const ITEMS = Float64[isodd(i) ? i : i / 2 for i in 1:1000]

function work()
    account = Account(0.0, 0.5)
    for _ in 1:2000, item in ITEMS
        account.balance += item * account.rate
    end
    account.balance
end
