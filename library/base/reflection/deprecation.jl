# Keeping an old name working while a package moves to a new one.
# As with Julia's default of `--depwarn=no`, a warning is printed only when it is forced.

"""
    Base.depwarn(message, function_name; force = false)

Report the use of something deprecated.
"""
function depwarn(message, function_name; force::Bool = false)
    force && CoreLogging.log_plain(CoreLogging.Warn, message, Symbol(function_name))
    nothing
end

"""
    @deprecate old new [export_old = true]

Define `old`, a name or a call, to forward to `new`.
"""
macro deprecate(old, new, export_old = true)
    signature = old
    while isexpr(signature, (:where, :(::)))
        signature = signature.args[1]
    end
    name = isexpr(signature, :call) ? signature.args[1] : signature
    definition = if isexpr(signature, :call)
        Expr(:function, old, Expr(:block, __source__, new))
    elseif isa(old, Symbol) || isexpr(old, :.)
        :($old(args...; keywords...) = $new(args...; keywords...))
    else
        error("invalid usage of @deprecate")
    end
    exported = isexpr(name, :curly) ? name.args[1] : name
    esc(Expr(:toplevel, export_old === true && isa(exported, Symbol) ? Expr(:export, exported) : nothing, definition))
end

macro deprecate_binding(old, new, export_old = true, message = nothing, constant = true)
    esc(Expr(:toplevel, export_old === true ? Expr(:export, old) : nothing, Expr(:const, Expr(:(=), old, new))))
end

# Defines `old` as a function that says which package it has moved to.
macro deprecate_moved(old, package, export_old = true)
    definition = :($old(args...; keywords...) = error($("$old has been moved to the package "), $package, ".jl."))
    esc(Expr(:toplevel, export_old === true ? Expr(:export, old) : nothing, definition))
end
