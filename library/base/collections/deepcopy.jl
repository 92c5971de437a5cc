# Copying an object and everything that it reaches. A table from each original to its copy
# preserves sharing and cycles; a type takes part by adding a method of `deepcopy_internal`.

"""
    deepcopy(x)

A copy of `x` that shares no mutable object with it.
"""
deepcopy(x) = isbitstype(typeof(x)) ? x : deepcopy_internal(x, IdDict{Any,Any}())::typeof(x)

deepcopy_internal(x::Union{Symbol,String,Type,TypeVar,Method,GlobalRef,Core.TypeName,Core.Coroutine}, ::IdDict) = x
deepcopy_internal(::Module, ::IdDict) = error("deepcopy of Modules not supported")
deepcopy_internal(t::Tuple, copies::IdDict) = map(x -> deepcopy_internal(x, copies), t)
deepcopy_internal(v::Core.SimpleVector, copies::IdDict) = Core.svec(deepcopy_internal((v...,), copies)...)
deepcopy_internal(w::WeakRef, copies::IdDict) = WeakRef(deepcopy_internal(w.value, copies))

function deepcopy_internal(x, copies::IdDict)
    T = typeof(x)
    (isbitstype(T) || nfields(x) == 0 && !ismutable(x)) && return x
    ismutable(x) && haskey(copies, x) && return copies[x]::T
    fields = Any[]
    # A mutable object must exist before its fields are copied, since they may lead back to it.
    # A constant field cannot be set afterwards, so those that hold references are copied first.
    for i in 1:nfields(x)
        isdefined(x, i) || break
        field = getfield(x, i)
        push!(fields, ismutable(x) && !isconst(T, i) ? field : deepcopy_internal(field, copies))
    end
    ismutable(x) || return Core._new(T, fields...)
    haskey(copies, x) && return copies[x]::T
    duplicate = copies[x] = Core._new(T, fields...)
    for i in 1:nfields(x)
        isdefined(x, i) && !isconst(T, i) && setfield!(duplicate, i, deepcopy_internal(getfield(x, i), copies))
    end
    duplicate
end

function deepcopy_internal(a::Array{T}, copies::IdDict) where {T}
    haskey(copies, a) && return copies[a]::typeof(a)
    duplicate = copies[a] = Core._array_copy(a)
    isbitstype(T) && return duplicate
    for i in 1:length(a)
        Core._array_isassigned(a, i) && (duplicate[i] = deepcopy_internal(a[i], copies))
    end
    duplicate
end

# The copy of a key may hash differently, so the table is built anew.
function deepcopy_internal(d::Union{Dict,IdDict,WeakKeyDict}, copies::IdDict)
    haskey(copies, d) && return copies[d]::typeof(d)
    d isa Dict && isbitstype(eltype(d)) && return copies[d] = copy(d)
    duplicate = copies[d] = empty(d)
    for (key, value) in d
        duplicate[deepcopy_internal(key, copies)] = deepcopy_internal(value, copies)
    end
    duplicate
end
