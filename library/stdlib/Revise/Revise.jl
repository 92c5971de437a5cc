# Keeps the methods of a running session in step with the files that define them.
# When a tracked file changes, its definitions are evaluated again, and its methods that this did not replace are deleted.

"Tracking of source files. See `includet`."
module Revise

using Base: isexpr, is_function_def

export includet, revise

mutable struct TrackedFile
    const mod::Module
    const path::String
    text::String
end

const TRACKED = TrackedFile[]

"""
    includet([mod], path)

Include a file and track it. After it is edited, its methods are updated before the REPL's next prompt, or by `revise()`.
Its other statements, such as assignments and calls, are not run again.
"""
function includet(mod::Module, path::AbstractString)
    outer = Base.source_path(nothing)
    file = outer === nothing ? abspath(path) : normpath(dirname(outer), path)
    filter!(tracked -> tracked.path != file || tracked.mod !== mod, TRACKED)
    push!(TRACKED, TrackedFile(mod, file, Base.read_source(file)))
    if isinteractive()
        hooks = Base.require_standard_library(:REPL).refresh_hooks
        revise in hooks || push!(hooks, revise)
    end
    Base.include(mod, file)
    nothing
end
includet(path::AbstractString) = includet(Main, path)

function defines_something(x)
    isa(x, Expr) || return false
    x.head === :function && return !isexpr(x.args[1], :tuple)
    x.head === :(=) && return is_function_def(x)
    x.head in (:macro, :struct, :abstract, :primitive, :using, :import, :export) && return true
    x.head in (:toplevel, :block, :macrocall, :if, :elseif, :for, :let, :global) && any(defines_something, x.args)
end

function is_new_constant(mod::Module, x)
    isexpr(x, :const) && isexpr(x.args[1], :(=)) || return false
    name = x.args[1].args[1]
    isa(name, Symbol) && !isdefined(mod, name)
end

function update(mod::Module, statements::Vector{Any})
    position = nothing
    for statement in statements
        isa(statement, LineNumberNode) && (position = statement; continue)
        inner = isexpr(statement, :macrocall) && isexpr(statement.args[end], :module) ? statement.args[end] : statement
        if isexpr(inner, :module) && isdefined(mod, inner.args[2])
            update(getglobal(mod, inner.args[2]), inner.args[3].args)
        elseif isexpr(inner, :module) || defines_something(statement) || is_new_constant(mod, statement)
            Core.eval(mod, Expr(:toplevel, position, statement))
        end
    end
end

# Closures that already exist keep their methods, and so do the `eval` and `include` that each module is given.
function is_revisable(method::Method)
    callee = Base.unwrap_unionall(Base.unwrap_unionall(method.sig).parameters[1])
    is_closure = isa(callee, DataType) && count('#', string(nameof(callee))) > 1
    !is_closure && !(method.name in (:eval, :include))
end

methods_from(path::String) = Method[method for method in Core._methods(Tuple) if method.file === Symbol(path) && is_revisable(method)]

function revise(file::TrackedFile)
    text = isfile(file.path) ? Base.read_source(file.path) : file.text
    text == file.text && return
    file.text = text
    statements = Meta.parseall(text; filename = file.path).args
    try
        !isempty(statements) && isexpr(statements[end], (:error, :incomplete)) && throw(statements[end].args[1])
        before = methods_from(file.path)
        task_local_storage(() -> update(file.mod, statements), :SOURCE_PATH, file.path)
        foreach(Base.delete_method, filter!(in(before), methods_from(file.path)))
    catch exception
        println(stderr, "Failed to revise ", file.path, ". Its old definitions are kept.")
        invokelatest(Base.display_error, stderr, exception)
    end
end

"Bring the methods of every tracked file up to date."
revise() = foreach(revise, TRACKED)

end
