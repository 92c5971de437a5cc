# `dump`: the structure of a value as an indented tree of fields.
# It shows the representation and ignores `show` methods, except for the leaves.

"""
    dump([io], x; maxdepth = 8)

Print every part of the representation of `x`, down to `maxdepth` levels.
"""
dump(x; maxdepth::Integer = 8) = dump(IOContext(stdout, :limit => true), x; maxdepth)
function dump(io::IO, x; maxdepth::Integer = 8)
    dump(IOContext(io), x, Int(maxdepth), "")
    println(io)
end

function dump(io::IOContext, x, depth::Int, indent)
    T = typeof(x)
    print(io, isa(x, Function) ? string(x, " (function of type ", T, ')') : T)
    if nfields(x) == 0
        isa(x, Function) || (print(io, ' '); show(io, x))
    elseif depth > 0 && !show_circular(io, x)
        inner = IOContext(io, :SHOWN_SET => x)
        for i in 1:nfields(x)
            print(io, '\n', indent, "  ", fieldname(T, i), ": ")
            isdefined(x, i) ? dump(inner, getfield(x, i), depth - 1, indent * "  ") : print(io, "#undef")
        end
    end
end

dump(io::IOContext, x::Module, depth::Int, indent) = print(io, "Module ", x)
dump(io::IOContext, x::String, depth::Int, indent) = (print(io, "String "); show(io, x))
dump(io::IOContext, x::Symbol, depth::Int, indent) = print(io, "Symbol ", x)
dump(io::IOContext, x::Union, depth::Int, indent) = print(io, x)
dump(io::IOContext, x::Ptr, depth::Int, indent) = print(io, x)

function _dump_elements(io::IOContext, x, positions, depth::Int, indent)
    for i in positions
        print(io, '\n', indent, "  ", i, ": ")
        isassigned(x, i) ? dump(io, x[i], depth - 1, indent * "  ") : print(io, "#undef")
    end
end

function dump(io::IOContext, x::SimpleVector, depth::Int, indent)
    isempty(x) && return print(io, "empty SimpleVector")
    print(io, "SimpleVector")
    depth > 0 && _dump_elements(io, x, 1:length(x), depth, indent)
end

function dump(io::IOContext, x::Array, depth::Int, indent)
    print(io, "Array{", eltype(x), "}(", size(x), ')')
    if eltype(x) <: Number
        print(io, ' ')
        show(io, x)
    elseif depth > 0 && !isempty(x) && !show_circular(io, x)
        inner = IOContext(io, :SHOWN_SET => x)
        count = length(x)
        if get(io, :limit, false)::Bool && count > 10
            _dump_elements(inner, x, 1:5, depth, indent)
            print(io, '\n', indent, "  ...")
            _dump_elements(inner, x, count-4:count, depth, indent)
        else
            _dump_elements(inner, x, 1:count, depth, indent)
        end
    end
end

function dump(io::IOContext, T::DataType, depth::Int, indent)
    print(io, T)
    T === Any || print(io, " <: ", supertype(T))
    (depth > 0 && isstructtype(T) && !(T <: Tuple)) || return
    inner = _with_variables(io, TypeVar[p for p in T.parameters if isa(p, TypeVar)])
    for (name, field_type) in zip(T.name.names, _field_types(T))
        print(inner, '\n', indent, "  ", name, "::", field_type)
    end
end
