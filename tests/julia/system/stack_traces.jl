@noinline inner(count::Int) = stacktrace()
@noinline outer() = inner(1)
frames = outer()
@assert frames[1].func === :inner || frames[1].func === :outer
@assert all(frame -> frame.func !== :stacktrace, frames)

@noinline failing(value; scale = 2) = error("no")
text = try failing(1; scale = 3) catch e; sprint(showerror, e, catch_backtrace()) end
@assert occursin("failing(value::Int64; scale::Int64)\n   @ Main ", text)
