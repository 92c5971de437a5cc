sort_in_c!(values, compare) =
    ccall(:qsort, Cvoid, (Ptr{Float64}, Csize_t, Csize_t, Ptr{Cvoid}), values, length(values), 8, compare)

ascending(a, b)::Cint = cmp(a, b)
values = [2.5, -1.0, 7.0, 0.0]
sort_in_c!(values, @cfunction(ascending, Cint, (Ref{Float64}, Ref{Float64})))
@assert values == [-1.0, 0.0, 2.5, 7.0]

let sign = -1
    closure = (a, b) -> Cint(sign * cmp(a, b))
    sort_in_c!(values, @cfunction($closure, Cint, (Ref{Float64}, Ref{Float64})))
end
@assert values == [7.0, 2.5, 0.0, -1.0]

# An exception waits for C to return.
failing(a, b) = error("no order")
thrown = try sort_in_c!(values, @cfunction(failing, Cint, (Ref{Float64}, Ref{Float64}))) catch exception exception end
@assert thrown == ErrorException("no order")

@assert ccall(@cfunction(+, Int8, (Int8, Int8)), Int8, (Int8, Int8), -3, 1) === Int8(-2)
