# How a value is shown when its type has no `show` method: its type and its fields.
# Functions and pointers, which have no literal form, are here too.

show(io::IO, x) = _show_default(io, x)
show_default(io::IO, x) = _show_default(io, x)

function _show_default(io::IO, x)
    T = typeof(x)
    show(io, T)
    print(io, '(')
    if isprimitivetype(T)
        print(io, "0x", _hex_digits_of(x))
    elseif nfields(x) > 0 && !show_circular(io, x)
        inner = IOContext(io, :SHOWN_SET => x, :typeinfo => Any)
        for i in 1:nfields(x)
            i > 1 && print(io, ", ")
            isdefined(x, i) ? show(inner, getfield(x, i)) : print(io, "#undef")
        end
    end
    print(io, ')')
end

_hex_digits_of(x) = string(sizeof(x) == 16 ? bitcast(UInt128, x) : zext_int(UInt128, x); base = 16, pad = 2 * sizeof(x))

show(io::IO, ::Nothing) = print(io, "nothing")
show(io::IO, p::Ptr) = print(io, typeof(p), " @0x", string(UInt(p); base = 16, pad = 16))
show(io::IO, ::UndefInitializer) = print(io, "UndefInitializer()")
show(io::IO, ::MIME"text/plain", ::UndefInitializer) =
    print(io, "UndefInitializer()", get(io, :compact, false)::Bool ? "" : ": array initializer with undefined values")

function show(io::IO, v::SimpleVector)
    print(io, "svec(")
    _show_separated(io, v)
    print(io, ')')
end

"""
    summary([io], x)

A brief description of `x`: its type, and for a collection its size.
"""
summary(io::IO, x) = print(io, typeof(x))
summary(x) = sprint(summary, x)

function show(io::IO, f::Function)
    name = typeof(f).name
    if name.function_name === nothing
        show_default(io, f)
    elseif get(io, :compact, false)::Bool
        print(io, name.function_name)
    elseif _names_global_function(name)
        _is_public_function(name) || print(io, name.module, '.')
        show_sym(io, name.function_name; allow_macroname = false)
    else
        show_default(io, f)
    end
end

function _is_public_function(name::TypeName)
    home, own = name.module, name.function_name
    home === Main && return true
    root = moduleroot(home)
    (root === Base || root === Core) && (isexported(Base, own) || isexported(Core, own)) && isvisible(own, home, Base)
end

print(io::IO, f::Function) = typeof(f).name.function_name === nothing ? show(io, f) : print(io, nameof(f))

function show(io::IO, ::MIME"text/plain", f::Function)
    get(io, :compact, false)::Bool && return show(io, f)
    isa(f, Core.Builtin) && return print(io, nameof(f), " (built-in function)")
    count = length(methods(f))
    label = typeof(f).name.function_name === nothing ? string("(::", typeof(f), ')') : string(nameof(f))
    kind = startswith(label, '@') ? "macro" : "generic function"
    print(io, label, " (", kind, " with ", count, count == 1 ? " method)" : " methods)")
end
