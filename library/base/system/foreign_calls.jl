# Calling C: what `ccall` is lowered to, the macros `@ccall` and `@cfunction`, and references as C pointers.
# A function's address is looked up at its first call and then remembered.

const _FOREIGN_ADDRESSES = IdDict{Any,UInt}()

"Directories in which `ccall` and `Libdl.dlopen` look for a library before the system does."
const DL_LOAD_PATH = String[]

# The handle of a library, or 0 with the reason. `libc.so` and `libm.so` are linker scripts, hence the versioned name.
function open_shared_library(name::AbstractString, is_global::Bool)
    isempty(name) && return Core._library_open(nothing, is_global), ""
    reason = ""
    for directory in [DL_LOAD_PATH; ""], suffix in ("", ".so", ".so.6", ".dylib")
        handle = Core._library_open(string(joinpath(directory, name), suffix), is_global)
        handle == 0 || return handle, ""
        message = Core._library_error()
        (isempty(reason) || suffix == ".so") && (reason = message)
    end
    UInt(0), reason
end

function shared_library(name::AbstractString, is_global::Bool = false)
    handle, reason = open_shared_library(name, is_global)
    handle == 0 ? error("could not load library \"$name\"\n$reason") : handle
end

function foreign_symbol(handle::UInt, name::Union{Symbol,AbstractString})
    address = Core._library_symbol(handle, string(name))
    address == 0 ? error("could not load symbol \"$name\":\n", Core._library_error()) : address
end

function find_foreign(name::Union{Symbol,AbstractString})
    name === memhash && return UInt(Core._cfunction(_hash_memory, UInt, svec(Ptr{UInt8}, Csize_t, UInt32)))
    address = Core._library_symbol(shared_library(""), string(name))
    address == 0 || return address
    # C programs expect the mathematical functions at hand, whether or not this process links them.
    mathematics, _ = open_shared_library("libm", false)
    foreign_symbol(mathematics, name)
end
find_foreign((name,)::Tuple{Union{Symbol,AbstractString}}) = find_foreign(name)
find_foreign((name, library)::Tuple{Union{Symbol,AbstractString},Union{Symbol,AbstractString}}) =
    foreign_symbol(shared_library(string(library)), name)
find_foreign(target) =
    throw(TypeError(:ccall, "first argument not a pointer or valid constant expression", Ptr, target))

foreign_address(target::Ptr) = UInt(target)
foreign_address(target) = get!(() -> find_foreign(target), _FOREIGN_ADDRESSES, target)

foreign_result(::Type{R}, value) where {R} = value::R
foreign_result(::Type{Ref{T}}, value) where {T} = value::T

"""
    cglobal(name, T = Cvoid)
    cglobal((name, library), T = Cvoid)

A `Ptr{T}` to a global variable of C.
"""
cglobal(target, ::Type{T} = Cvoid) where {T} = Ptr{T}(foreign_address(target))

cconvert(::Union{Type{Ref{BigInt}},Type{Ref{BigFloat}}}, x::Union{Number,RefValue}) =
    error("passing a big number to C is not supported: Julienne does not lay it out as GMP and MPFR do")
cconvert(::Type{Ref{T}}, p::Ptr) where {T} = p
unsafe_convert(::Type{Ref{T}}, x) where {T} = unsafe_convert(Ptr{T}, x)
unsafe_convert(::Type{Ref{T}}, r::Ref{T}) where {T} = unsafe_convert(Ptr{T}, r)
unsafe_convert(::Type{Ptr{T}}, r::RefValue{T}) where {T} = Ptr{T}(Core._address_of(isbitstype(T) ? r : r[]))
unsafe_convert(::Type{Ptr{Cvoid}}, r::RefValue{T}) where {T} = Ptr{Cvoid}(unsafe_convert(Ptr{T}, r))
unsafe_convert(::Type{Ptr{Cvoid}}, r::RefValue{Cvoid}) = Core._address_of(r)
unsafe_convert(::Type{Ptr{T}}, r::RefArray) where {T} = Ptr{T}(pointer(r.x, r.i))
cconvert(::Type{<:Union{Ptr{UInt8},Ptr{Int8}}}, name::Symbol) = String(name)

# An array of strings or arrays, as C's array of pointers with a null at its end.
function cconvert(::Type{<:Union{Ptr{P},Ref{P}}},
    items::Array{<:Union{AbstractString,Array}}) where {P<:Union{Ptr,Cstring}}
    owners = Any[cconvert(P, item) for item in items]
    pointers = push!(P[unsafe_convert(P, owner) for owner in vec(owners)], bitcast(P, 0))
    RefArray{P,Vector{P},Any}(pointers, 1, owners)
end

function typed_argument(argument)
    isexpr(argument, :(::), 2) ||
        throw(ArgumentError("args in @ccall need type annotations. '$argument' doesn't have one."))
    argument.args
end

"""
    @ccall [library.]name(value::Type, ...; variadic::Type, ...)::Result

Call a C function. `\$pointer` in place of the name calls through a pointer.
"""
macro ccall(expression)
    isexpr(expression, :(::), 2) || throw(ArgumentError("@ccall needs a function signature with a return type"))
    call, result = expression.args
    isexpr(call, :call) || throw(ArgumentError("@ccall has to take a function call"))
    name, arguments = call.args[1], call.args[2:end]
    target = isa(name, Symbol) ? QuoteNode(name) :
        isexpr(name, :$, 1) ? name.args[1] :
        isexpr(name, :., 2) ? Expr(:tuple, name.args[2], name.args[1]) :
        throw(ArgumentError("@ccall function name must be a symbol, a `.` node (e.g. `libc.printf`) or an interpolated function pointer (with `\$`)"))
    variadic = !isempty(arguments) && isexpr(arguments[1], :parameters) ? popfirst!(arguments).args : []
    isempty(arguments) && !isempty(variadic) &&
        throw(ArgumentError("C ABI prohibits vararg without one required argument"))
    typed = map(typed_argument, Any[arguments; variadic])
    types = Expr(:tuple, map(last, typed)...)
    esc(Expr(:call, :ccall, target, Expr(:cconv, length(arguments)), result, types, map(first, typed)...))
end

# What `@cfunction` gives for an interpolated function.
mutable struct CFunction <: Ref{Cvoid}
    const ptr::Ptr{Cvoid}
    const f::Any
end
unsafe_convert(::Type{Ptr{Cvoid}}, callable::CFunction) = callable.ptr

"""
    @cfunction(f, Result, (Argument, ...))
    @cfunction(\$closure, Result, (Argument, ...))

A pointer through which C can call `f` during a `ccall`. If `f` throws, C gets a zero, and the `ccall` throws when it
returns.
"""
macro cfunction(f, result, arguments)
    isexpr(arguments, :tuple) || throw(ArgumentError("@cfunction argument types must be a literal tuple"))
    is_interpolated = isexpr(f, :$, 1)
    pointer = :(Ptr{Cvoid}(Core._cfunction(callable, $(esc(result)), Core.svec($(map(esc, arguments.args)...)))))
    :(let callable = $(esc(is_interpolated ? f.args[1] : f))
        $(is_interpolated ? :(CFunction($pointer, callable)) : pointer)
    end)
end
