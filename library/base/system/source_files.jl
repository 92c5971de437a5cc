# Evaluating source text and files. A relative path is resolved against the file that the task is including.
# This file is the last that the boot reads, because it replaces the `include` that the boot uses.

# Stands in for a source path while a standard library is being read, so that its `include`s stay in the library.
struct InsideLibrary end

including() = (storage = current_task().storage; storage === nothing ? nothing : get(storage, :SOURCE_PATH, nothing))

"The file that this task is including, or `default`."
source_path(default::Union{AbstractString,Nothing} = "") = (path = including(); isa(path, String) ? path : default)

source_dir() = (path = source_path(nothing); path === nothing ? pwd() : dirname(path))

"""
    @__DIR__

The absolute directory of the file in which this call stands, or the working directory if there is no file.
"""
macro __DIR__()
    directory = __source__.file === nothing ? "" : dirname(String(__source__.file))
    isempty(directory) ? pwd() : abspath(directory)
end

"""
    include_string([transform], mod, code, filename = "string")

Evaluate the text `code` at the top level of `mod`, and return the last value. `transform` is applied to each parsed
expression first.
"""
include_string(mod::Module, code::AbstractString, filename::AbstractString = "string") =
    Core._include_string(mod, String(code), String(filename))

function include_string(transform::Function, mod::Module, code::AbstractString, filename::AbstractString = "string")
    position, value = LineNumberNode(1, Symbol(filename)), nothing
    try
        for statement in Meta.parseall(code; filename).args
            isa(statement, LineNumberNode) && (position = statement; continue)
            value = Core.eval(mod, Expr(:toplevel, position, transform(statement)))
        end
    catch exception
        rethrow(LoadError(filename, position.line, exception))
    end
    value
end

include_library(mod::Module, path::String) =
    task_local_storage(() -> Core._include_library(mod, path), :SOURCE_PATH, InsideLibrary())

# What `--watch` watches.
const INCLUDED_FILES = String[]

function include_file(evaluate, path::AbstractString)
    outer = source_path(nothing)
    file = outer === nothing ? abspath(path) : normpath(dirname(outer), path)
    file in INCLUDED_FILES || push!(INCLUDED_FILES, file)
    code = read_source(file)
    task_local_storage(() -> evaluate(code, file), :SOURCE_PATH, file)
end

"""
    evalfile(path, arguments = String[])

Include a file in a new module whose `ARGS` is `arguments`, and return its last value.
"""
function evalfile(path::AbstractString, arguments::AbstractVector = String[])
    mod = Core.eval(Module(:__toplevel__), :(module __anon__ const ARGS = $(collect(String, arguments)) end))
    include(mod, path)
end

include(transform::Function, mod::Module, path::AbstractString) =
    include_file((code, file) -> include_string(transform, mod, code, file), path)
include(mod::Module, path::AbstractString) = include(mod, String(path))

"""
    include([transform], path)
    Base.include([transform], mod, path)

Evaluate a file at the top level of a module, and return its last value. A relative path starts at the file that is
being included.
"""
function include(mod::Module, path::String)
    including() === InsideLibrary() && return Core._include_library(mod, path)
    include_file((code, file) -> Core._include_string(mod, code, file), path)
end
