# The entry points of Julia's C runtime that packages reach with `ccall(:jl_..., ...)`.
# Lowering turns such a call into `runtime_entry(Val(name), arguments...)`, so none of these involves C.

runtime_entry(::Val{name}, arguments...) where {name} =
    error("`$name` is internal to Julia's runtime, and Julienne does not provide it")

llvmcall(arguments...) = error("`llvmcall` is not supported: Julienne does not compile with LLVM")

# Packages ask this to learn whether they are being precompiled.
runtime_entry(::Val{:jl_generating_output}) = Cint(0)
runtime_entry(::Val{:jl_get_world_counter}) = get_world_counter()
runtime_entry(::Val{:jl_get_tls_world_age}) = Core._keep_world(Core._current_world())
runtime_entry(::Val{:jl_object_id}, x) = objectid(x)
runtime_entry(::Val{:jl_getpagesize}) = ccall(:getpagesize, Cint, ()) % Clong
runtime_entry(::Val{:jl_arrayunset}, array::Array, offset::Integer) = (_unsetindex!(array, Int(offset) + 1); nothing)
runtime_entry(::Val{:jl_array_grow_end}, vector::Vector, count::Integer) = (_grow_end(vector, Int(count)); nothing)
runtime_entry(::Val{:jl_array_del_end}, vector::Vector, count::Integer) = (_delete_end(vector, Int(count)); nothing)
runtime_entry(::Val{:jl_array_grow_beg}, vector::Vector, count::Integer) = (_grow_begin(vector, Int(count)); nothing)
runtime_entry(::Val{:jl_array_del_beg}, vector::Vector, count::Integer) = (_delete_begin(vector, Int(count)); nothing)
runtime_entry(::Val{:jl_module_usings}, mod::Module) = Any[Core._module_usings(mod)...]
runtime_entry(::Val{:jl_is_const}, mod::Module, name::Symbol) = Cint(isconst(mod, name))
runtime_entry(::Val{:jl_type_morespecific}, a, b) = Cint(Core._more_specific(a, b))
runtime_entry(::Union{Val{:jl_type_intersection},Val{:jl_intersect_types}}, a, b) = typeintersect(a, b)
runtime_entry(::Val{:jl_type_intersection_with_env}, a, b) = Core._intersect_signature(a, b)
runtime_entry(::Val{:jl_type_unionall}, variable, body) = UnionAll(variable, body)
runtime_entry(::Val{:jl_new_structt}, T, fields::Tuple) = Core._new_from_tuple(T, fields)
runtime_entry(::Val{:jl_new_structv}, T, fields::Vector{Any}, count::Integer) = _new(T, fields[1:count]...)
runtime_entry(::Val{:jl_egal}, a, b) = Cint(a === b)
runtime_entry(::Val{:jl_value_ptr}, x) = x isa Ptr ? unsafe_pointer_to_objref(x) : Ptr{Cvoid}(Core._address_of(x))
runtime_entry(::Val{:jl_ver_major}) = Cint(VERSION.major)
runtime_entry(::Val{:jl_ver_minor}) = Cint(VERSION.minor)
runtime_entry(::Val{:jl_ver_patch}) = Cint(VERSION.patch)
runtime_entry(::Val{:jl_alloc_string}, count::Integer) = _string_n(count)
runtime_entry(::Val{:jl_array_to_string}, bytes::Vector{UInt8}) = String(bytes)
runtime_entry(::Val{:jl_pchar_to_string}, bytes, count::Integer) = _text_at(bytes, 0, count)
runtime_entry(::Val{:jl_symbol_n}, bytes, count::Integer) = Symbol(_text_at(bytes, 0, count))
runtime_entry(::Val{:jl_try_substrtod}, bytes, offset::Integer, count::Integer) = _float_at(Float64, bytes, offset, count)
runtime_entry(::Val{:jl_try_substrtof}, bytes, offset::Integer, count::Integer) = _float_at(Float32, bytes, offset, count)

# A prefetch is a hint, and has no effect on what a program computes.
runtime_entry(::Val{Symbol("llvm.prefetch")}, arguments...) = nothing

function _text_at(bytes, offset::Integer, count::Integer)
    owner = cconvert(Ptr{UInt8}, bytes)
    GC.@preserve owner unsafe_string(unsafe_convert(Ptr{UInt8}, owner) + offset, count)
end

function _float_at(::Type{T}, bytes, offset::Integer, count::Integer) where {T}
    value = tryparse(T, _text_at(bytes, offset, count))
    (value !== nothing, something(value, zero(T)))
end
