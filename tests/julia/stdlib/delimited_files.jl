using DelimitedFiles

table(text, arguments...; options...) = readdlm(IOBuffer(text), arguments...; options...)

@assert table("1  2\n\n3\t4") == [1 2; 3 4] && table("1 2") isa Matrix{Float64}
@assert table("1,2\r\n3,4\r\n", ',', Int) isa Matrix{Int}
@assert table("a,1\n\"b,\"\"c\",\n", ',') == Any["a" 1; "b,\"c" ""]
@assert table("skipped\nx y\n# note\n1 2 # more\n"; skipstart = 1, header = true, comments = true) == ([1.0 2.0], ["x" "y"])
@assert (try table("1 x", Int) catch e; e.msg end) == "file entry \"x\" cannot be converted to Int64"
@assert sprint(writedlm, Any[1 "a,b"; 2.5 :c], ',') == "1,\"a,b\"\n2.5,c\n"
@assert sprint(writedlm, [1, 2]) == "1\n2\n" && sprint(writedlm, zip(1:2, "ab")) == "1\ta\n2\tb\n"
