using Logging

function logged(f)
    io = IOBuffer()
    with_logger(f, ConsoleLogger(io))
    String(take!(io))
end

count = 3
@assert logged(() -> @info "plain") == "[ Info: plain\n"
@assert logged(() -> @info "values" count half = count / 2) == "┌ Info: values\n│   count = 3\n└   half = 1.5\n"
@assert logged(() -> @warn "careful" _file = "a.jl" _line = 7) == "┌ Warning: careful\n└ @ Main a.jl:7\n"
@assert logged(() -> @debug error("never computed")) == ""
@assert logged(() -> foreach(_ -> (@info "once" maxlog = 1), 1:3)) == "[ Info: once\n"
@assert logged(() -> wait(@async @info "inherited")) == "[ Info: inherited\n"
