@enum Fruit::UInt8 apple = 1 pear kiwi = 7
@assert instances(Fruit) == (apple, pear, kiwi) && Int(pear) == 2 && Fruit(7) === kiwi
@assert string(kiwi) == "kiwi" && apple < pear
@assert (try Fruit(3) catch e; e end) isa ArgumentError
