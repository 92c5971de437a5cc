# A bundled stand-in for the package of this name: keeping the definitions of a file up to date while it is edited.
# Each top-level expression is remembered with the methods that it defined, so that deleting it deletes them.

"Reloading edited source files without restarting: `includet` and `revise`."
module Revise

using Base: isexpr

export includet, revise

struct Statement
    mod::Module
    # The expression without its line numbers, so that moving it is not a change.
    key::Any
    code::Expr
    methods::Vector{Method}
end

mutable struct TrackedFile
    const mod::Module
    const path::String
    text::String
    statements::Vector{Statement}
end

const TRACKED = TrackedFile[]

function without_lines(x)
    isa(x, Expr) || return x
    Expr(x.head, Any[without_lines(part) for part in x.args if !Base.is_linenumber(part)]...)
end

function parse_file(text::String, path::String)
    tree = Meta.parseall(text; filename = path)
    isempty(tree.args) || !isexpr(tree.args[end], (:error, :incomplete)) ? tree : throw(tree.args[end].args[1])
end

# The callees of the method definitions in `x`, as expressions.
function callees(x, found::Vector{Any} = Any[])
    if Base.is_function_def(x) || isexpr(x, :macro)
        signature = x.args[1]
        while isexpr(signature, (:where, :(::)))
            signature = signature.args[1]
        end
        isexpr(signature, :call) && push!(found, x.head === :macro ? Symbol('@', signature.args[1]) : signature.args[1])
    elseif isa(x, Expr)
        foreach(part -> callees(part, found), x.args)
    end
    found
end

# The type of what a definition with this callee adds a method to, or `nothing` if that is not global.
function callee_type(mod::Module, callee)
    is_object = isexpr(callee, :(::))
    name = Base.Docs.subject(is_object ? callee.args[end] : callee)
    (name === nothing || (isa(name, Symbol) && !isdefined(mod, name))) && return nothing
    value = Core.eval(mod, name)
    is_object ? (isa(value, Type) ? value : nothing) : isa(value, Type) ? Type{<:value} : typeof(value)
end

# The present methods of the functions that a statement defines methods of, those that take keywords included.
function related_methods(statement::Statement)
    found = Method[]
    for callee in callees(statement.code)
        F = callee_type(statement.mod, callee)
        F === nothing && continue
        for signature in (Tuple{F,Vararg{Any}}, Tuple{typeof(Core.kwcall),Any,F,Vararg{Any}})
            union!(found, invokelatest(Core._methods, signature))
        end
    end
    found
end

is_definition(x) =
    Base.is_function_def(x) || isexpr(x, (:struct, :abstract, :primitive, :macro, :const, :using, :import, :export)) ||
                   (isexpr(x, (:macrocall, :block, :let, :if, :for)) && any(is_definition, x.args))

# Calls `visit(mod, position, x)` for each statement. A module that exists is entered, and a new one is made empty
# first.
function each_statement(visit, mod::Module, tree::Expr, fresh::Bool)
    position = nothing
    for x in tree.args
        if isa(x, LineNumberNode)
            position = x
        elseif isexpr(x, :module)
            standard_imports, name, body = x.args
            inner = !fresh && isdefined(mod, name) ? getglobal(mod, name) :
                Core.eval(mod, Expr(:module, standard_imports, name, Expr(:block)))
            each_statement(visit, inner, body, fresh)
            fresh && isdefined(inner, :__init__) && invokelatest(inner.__init__)
        else
            visit(mod, position, x)
        end
    end
end

function evaluate!(statement::Statement, path::String)
    world = Core._world()
    task_local_storage(() -> Core.eval(statement.mod, statement.code), :SOURCE_PATH, path)
    append!(statement.methods, filter!(method -> method.primary_world > world, related_methods(statement)))
    statement
end

# Evaluates what is new in the file, and deletes the methods of what is gone. Only the first reading runs statements
# that define nothing.
function load!(file::TrackedFile, fresh::Bool)
    tree = parse_file(file.text, file.path)
    stale, current = copy(file.statements), Statement[]
    each_statement(file.mod, tree, fresh) do mod, position, x
        statement = Statement(mod, without_lines(x), Expr(:toplevel, position, x), Method[])
        kept = findfirst(old -> old.mod === mod && old.key == statement.key, stale)
        if kept !== nothing
            push!(current, popat!(stale, kept))
        elseif fresh || is_definition(x)
            push!(current, evaluate!(statement, file.path))
            push!(file.statements, statement)
        end
    end
    for statement in stale
        foreach(Base.delete_method, intersect(statement.methods, related_methods(statement)))
    end
    file.statements = current
    nothing
end

"""
    includet([mod], path)

Include a file, and keep its definitions in step with later edits. The REPL calls `revise` before each evaluation.
"""
function includet(mod::Module, path::AbstractString)
    location = normpath(Base.source_dir(), path)
    file = TrackedFile(mod, location, Base.read_source(location), Statement[])
    push!(filter!(other -> other.mod !== mod || other.path != location, TRACKED), file)
    load!(file, true)
end
includet(path::AbstractString) = includet(Main, path)

"""
    revise()

Apply the edits made to the tracked files. A file with a syntax error is reported, and keeps its old definitions.
"""
function revise()
    for file in TRACKED
        try
            text = isfile(file.path) ? Base.read_source(file.path) : file.text
            text == file.text && continue
            file.text = text
            load!(file, false)
        catch exception
            @error "Failed to revise $(file.path)" exception
        end
    end
end

__init__() = push!(Base.PROMPT_HOOKS, revise)

end
