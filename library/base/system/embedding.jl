# The library's half of the embedding API: host methods and objects, lent arrays, and the plain forms that Rust reads.
# A script may replace any of these. The engine trusts none of their results.

"An object of the host's, which only the host's functions can look into."
abstract type HostObject end

# The engine makes a new wrapper each time that an object crosses, so equality goes by the object's address.
==(a::T, b::T) where {T<:HostObject} = a.identity == b.identity
hash(object::HostObject, h::UInt) = hash(object.identity, h)
show(io::IO, object::HostObject) = print(io, nameof(typeof(object)), "(…)")

function _host_object_type(name::Symbol, is_bound::Bool)
    T = Core._struct_type(Main, name, Core.svec(), Core.svec(:handle, :identity), Core.svec(), false, 2)
    Core._set_supertype(T, HostObject)
    Core._set_field_types(T, Core.svec(Core.Handle, Int))
    is_bound ? Core._bind_type(Main, name, T) : T
end

function _add_host_method(mod::Module, name::Symbol, handle::Core.Handle, Result::Type, types::Type...)
    names = [Symbol("x", position) for position in 1:length(types)]
    arguments = [:($(names[position])::$(types[position])) for position in 1:length(types)]
    Core.eval(mod, :($name($(arguments...)) = $(Core._call_host)($handle, $(names...))::$Result))
end

"Elements that the host has lent for one call, to be read and not written."
struct HostArray{T,N} <: AbstractArray{T,N}
    loan::Core.Handle
    dims::NTuple{N,Int}
end

_shared_array(::Type{T}, loan::Core.Handle, dims::NTuple{N,Int}) where {T,N} = HostArray{T,N}(loan, dims)

size(A::HostArray) = A.dims
IndexStyle(::Type{<:HostArray}) = IndexLinear()

@inline function getindex(A::HostArray{T}, i::Int) where {T}
    @boundscheck checkbounds(A, i)
    Core._lent_element(A.loan, i)::T
end

showerror(io::IO, e::Core.SandboxError) =
    print(io, "SandboxError: ", e.operation, " is not allowed in a sandboxed engine")

_offer_module(name::String, source::String) = (HOST_MODULES[Symbol(name)] = source; nothing)

_run_source(bytes::String, path::String) = Core._include_string(Main, decode_source(bytes, path), path)

# A call that is cut short runs no `finally`, so this undoes what they would have, and drops the tasks it started.
function _abandon_tasks()
    foreach(task -> task.queue = nothing, SCHEDULER.runnable)
    empty!(SCHEDULER.runnable)
    empty!(SCHEDULER.timers)
    empty!(PACKAGES_IN_PROGRESS)
    root = current_task()
    leave_queue!(root)
    deliver!(root, nothing, false)
    root.logstate = nothing
    root.storage === nothing || delete!(root.storage, :SOURCE_PATH)
    nothing
end

_plain_string(x) = x isa AbstractString ? String(x) : x

_plain_vector(x) = x isa Union{AbstractVector,Tuple} ? collect(x) : x

_plain_entries(x) = x isa AbstractDict ? [(key, value) for (key, value) in x] : nothing

function _plain_number(x)
    x isa Real || return x
    if isinteger(x) && !(x isa AbstractFloat)
        typemin(Int128) <= x <= typemax(Int128) && return Int128(x)
        0 <= x <= typemax(UInt128) && return UInt128(x)
    end
    isequal(Float64(x), x) ? Float64(x) : x
end

_dictionary_of(keys::Vector{K}, values::Vector{V}) where {K,V} = Dict{K,V}(zip(keys, values))

# What the cargo feature `serde` builds from keys and items, and reads back as a form and a flat list of parts.
_narrow_vector_of(keys::Vector, items::Vector) = map(identity, items)
_narrow_dictionary_of(keys::Vector, items::Vector) = _dictionary_of(map(identity, keys), map(identity, items))
_tuple_of(keys::Vector, items::Vector) = (items...,)
_named_tuple_of(keys::Vector, items::Vector) = NamedTuple{(keys...,)}((items...,))

_variant_name(x) = x isa Union{AbstractString,Symbol,Enum} ? string(x) : nothing

function _plain_parts(x)
    x isa Union{AbstractString,Symbol,AbstractChar,Enum} && return (:text, Any[string(x)])
    x isa Union{AbstractVector,AbstractSet,Tuple,Pair} && return (:sequence, Any[item for item in x])
    x isa AbstractDict && return (:entries, Any[part for entry in x for part in entry])
    (x isa Union{AbstractArray,Function,Type,Module} || !isstructtype(typeof(x))) && return (:other, Any[])
    (:entries, Any[part for name in fieldnames(typeof(x)) for part in (name, getfield(x, name))])
end
