d = Dict(string(i) => i for i in 1:300)
filter!(entry -> isodd(entry.second), d)
@assert d isa Dict{String,Int} && length(d) == 150 && d["299"] == 299 && !haskey(d, "2")
@assert get!(() -> 7, d, "2") == 7 && pop!(d, "2") == 7
@assert mergewith(+, Dict(:a => 1), Dict(:a => 2.5)) == Dict(:a => 3.5)
@assert Dict(1 => "a")[1.0] == "a" && !haskey(IdDict([1] => 1), [1])
@assert repr(Dict(1 => 'x')) == "Dict(1 => 'x')"
@assert (try d["0"] catch e; e end) isa KeyError
