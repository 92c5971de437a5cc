@assert (a = 1, b = 2.0) === (a = 1, b = 2.0)
@assert (a = 1, b = "x") !== (a = 1, b = "y")
@assert objectid((a = 1, b = (c = 2, d = 3))) == objectid((a = 1, b = (c = 2, d = 3)))
