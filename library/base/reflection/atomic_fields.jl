# `@atomic` and the functions that swap, modify or replace a field in one step.
# Tasks switch only where they yield, so each of these is an ordinary read and write, and every ordering is met.

"""
    swapfield!(x, name, new, [order])

Store `new` in a field and return what it held.
"""
function swapfield!(x, name, new, order::Symbol = :not_atomic)
    old = getfield(x, name)
    setfield!(x, name, new)
    old
end

"""
    modifyfield!(x, name, op, value, [order])

Replace a field's content `old` by `op(old, value)`, and return `old => new`.
"""
function modifyfield!(x, name, op, value, order::Symbol = :not_atomic)
    old = getfield(x, name)
    T = fieldtype(typeof(x), name)
    Pair{T,T}(old, setfield!(x, name, op(old, value)))
end

"""
    replacefield!(x, name, expected, desired, [orders...])

Store `desired` if the field holds `expected`, and return `(; old, success)`.
"""
function replacefield!(x, name, expected, desired, orders::Symbol...)
    old = getfield(x, name)
    success = old === expected
    success && setfield!(x, name, desired)
    NamedTuple{(:old, :success),Tuple{fieldtype(typeof(x), name),Bool}}((old, success))
end

"""
    swapproperty!(x, name, new, [order])

Like `swapfield!`, after converting `new` to the field's type.
"""
swapproperty!(x, name::Symbol, new, order::Symbol = :not_atomic) =
    swapfield!(x, name, convert(fieldtype(typeof(x), name), new))

"""
    modifyproperty!(x, name, op, value, [order])

The form of `modifyfield!` that `@atomic` calls.
"""
modifyproperty!(x, name::Symbol, op, value, order::Symbol = :not_atomic) = modifyfield!(x, name, op, value)

"""
    replaceproperty!(x, name, expected, desired, [orders...])

Like `replacefield!`, after converting `desired` to the field's type.
"""
function replaceproperty!(x, name::Symbol, expected, desired, orders::Symbol...)
    replacefield!(x, name, expected, convert(fieldtype(typeof(x), name), desired))
end

"Store `new` at a pointer and return what was there. A wrong address can crash the process."
function unsafe_swap!(p::Ptr, new, order::Symbol = :not_atomic)
    old = unsafe_load(p)
    unsafe_store!(p, new)
    old
end

"""
Replace the value `old` at a pointer by `op(old, value)`, and return `old => new`. A wrong address can crash the
process.
"""
function unsafe_modify!(p::Ptr, op, value, order::Symbol = :not_atomic)
    new = op(unsafe_load(p), value)
    unsafe_swap!(p, new) => new
end

"""
Store `desired` if the pointer leads to `expected`, and return `(; old, success)`. A wrong address can crash the
process.
"""
function unsafe_replace!(p::Ptr, expected, desired, orders::Symbol...)
    old = unsafe_load(p)
    success = old === expected
    success && unsafe_store!(p, desired)
    (; old, success)
end

getproperty(x, name::Symbol, order::Symbol) = getproperty(x, name)
setproperty!(x, name::Symbol, value, order::Symbol) = setproperty!(x, name, value)

function _atomic_place(x)
    isexpr(x, :., 2) || error("@atomic expression missing field access")
    esc(x.args[1]), esc(x.args[2])
end

"""
    @atomic [order] x.field
    @atomic [order] x.field = value
    @atomic [order] x.field += value
    @atomic [order] x.field op value

Read, write or modify a field in one step. In a `mutable struct`, `@atomic field` declares such a field.
"""
macro atomic(args...)
    isodd(length(args)) || (args = args[2:end])
    length(args) == 3 && return :(modifyproperty!($(_atomic_place(args[1])...), $(esc(args[2])), $(esc(args[3]))))
    x = args[1]
    if isa(x, Symbol) || isexpr(x, :(::)) || isexpr(x, (:., :(=)))
        return esc(x)
    elseif isexpr(x, :call, 3)
        return :(modifyproperty!($(_atomic_place(x.args[2])...), $(esc(x.args[1])), $(esc(x.args[3]))))
    elseif isa(x, Expr) && endswith(string(x.head), '=')
        return :(modifyproperty!($(_atomic_place(x.args[1])...), $(esc(Symbol(chop(string(x.head))))),
            $(esc(x.args[2])))[2])
    end
    error("could not parse @atomic expression ", x)
end

"""
    @atomicswap [order] x.field = new

Store `new` and return the old content, in one step.
"""
macro atomicswap(args...)
    isexpr(args[end], :(=), 2) || error("@atomicswap expression missing assignment")
    :(swapproperty!($(_atomic_place(args[end].args[1])...), $(esc(args[end].args[2]))))
end

"""
    @atomicreplace [orders] x.field expected => desired

Store `desired` if the field holds `expected`, in one step, and return `(; old, success)`.
"""
macro atomicreplace(args...)
    :(replaceproperty!($(_atomic_place(args[end-1])...), ($(esc(args[end]))::Pair)...))
end
