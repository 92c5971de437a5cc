@assert ccall(:strlen, Csize_t, (Cstring,), "four") == 4
@assert ccall(:abs, Cint, (Cint,), -3) === Int32(3)
@assert ccall((:cbrt, "libm"), Float64, (Float64,), 8) == 2.0
@assert (@ccall fabsf((-1.5)::Cfloat)::Cfloat) === 1.5f0

exponent = Ref{Cint}()
@assert ccall(:frexp, Float64, (Float64, Ref{Cint}), 8.0, exponent) == 0.5 && exponent[] == 4

struct Division
    quotient::Clong
    remainder::Clong
end
@assert ccall(:ldiv, Division, (Clong, Clong), 17, 5) == Division(3, 2)

buffer = zeros(UInt8, 32)
count = @ccall snprintf(buffer::Ptr{UInt8}, 32::Csize_t, "%d %.1f %s"::Cstring; (-7)::Cint, 2.5::Cdouble, "x"::Cstring)::Cint
@assert String(buffer[1:count]) == "-7 2.5 x"

missing_symbol = try ccall(:no_such_function_exists, Cvoid, ()) catch exception exception end
@assert startswith(missing_symbol.msg, "could not load symbol \"no_such_function_exists\"")

using Libdl
@assert dlopen(handle -> ccall(dlsym(handle, :floor), Float64, (Float64,), 2.5), "libm") == 2.0
@assert dlopen("no_such_library"; throw_error = false) === nothing

@assert unsafe_load(cglobal(:environ, Ptr{Cstring})) != C_NULL
