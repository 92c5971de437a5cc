words = ["two words", "\$(not run); x"]
@assert read(`printf "%s|" $words`, String) == "two words|\$(not run); x|"
@assert readchomp(pipeline(`printf 'b\na\n'`, `sort`)) == "a\nb"
@assert read(pipeline(IOBuffer("shout"), `tr a-z A-Z`), String) == "SHOUT"
@assert withenv(() -> readchomp(`sh -c 'echo $GREETING'`), "GREETING" => "hello") == "hello"
@assert !haskey(ENV, "GREETING")
@assert run(ignorestatus(`sh -c "exit 3"`)).exitcode == 3
@assert (try run(`false`) catch e; e end) isa ProcessFailedException

original = stdout
reader, writer = redirect_stdout()
println("ours")
run(`echo theirs`)
redirect_stdout(original)
close(writer)
@assert readlines(reader) == ["ours", "theirs"]
