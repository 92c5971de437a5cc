@noinline inner(count::Int) = stacktrace()
@noinline outer() = inner(1)
frames = outer()
@assert frames[1].func === :inner || frames[1].func === :outer
@assert all(frame -> frame.func !== :stacktrace, frames)

@noinline failing(value; scale = 2) = error("no")
text = try failing(1; scale = 3) catch e; sprint(showerror, e, catch_backtrace()) end
@assert occursin("failing(value::Int64; scale::Int64)\n   @ Main ", text)

report = try
    sum(x -> parse(Int, x), ["1", "two"]) # the failing line
catch e
    sprint(Base.display_error, e, catch_backtrace())
end
@assert occursin("12 |     sum(x -> parse(Int, x), [\"1\", \"two\"]) # the failing line\n", report)
@assert occursin(" ^^^^^^^^^^^^^ in parse(::Type{Int64}, ::String)\n", report)
@assert occursin(r"\[1\] \(::var.*\n.*\n +⋮ sum .*in the library\n", report)

catcher() = try error("inner") catch; stacktrace(catch_backtrace()) end
@assert any(frame -> frame.func === Symbol("top-level scope"), catcher())
