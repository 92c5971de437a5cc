# The macros that ask about the method which a call would run, and the functions that open its source.
# A macro evaluates the arguments only to learn their types.

typesof(arguments...; keywords...) = Tuple{map(Core.Typeof, arguments)...}

"Code that calls `query(f, types)` for the function and the argument types of the call `x`."
function gen_call_with_extracted_types(mod::Module, query, x)
    if isexpr(x, :macrocall)
        return :($query($(esc(x.args[1])), $(Tuple{LineNumberNode,Module,map(Core.Typeof, x.args[3:end])...})))
    end
    if isexpr(x, :do)
        call = copy(x.args[1])
        x = Expr(:call,
            insert!(call.args, length(call.args) > 1 && isexpr(call.args[2], :parameters) ? 3 : 2, x.args[2])...)
    end
    builder = isa(x, Expr) ? get((vect = Base.vect, vcat = vcat, hcat = hcat, string = string), x.head, nothing) :
        nothing
    builder !== nothing || isexpr(x, (:call, :., :ref, :(=))) || error("expression is not a function call or symbol")
    f, arguments = builder === nothing ? Base._call_parts(x) : (builder, x.args)
    :($query($(esc(f)), $(esc(Expr(:call, typesof, arguments...)))))
end

"""
    @which f(args...)
    @which name

The method that a call would run, or the module that owns a name.
"""
macro which(x)
    isa(x, Symbol) ? :(which($__module__, $(QuoteNode(x)))) : gen_call_with_extracted_types(__module__, which, x)
end

"`@functionloc f(args...)` gives the file and the line of the method that the call would run."
macro functionloc(x)
    gen_call_with_extracted_types(__module__, functionloc, x)
end

"`@less f(args...)` shows the source of the method that the call would run."
macro less(x)
    gen_call_with_extracted_types(__module__, less, x)
end

"`@edit f(args...)` opens the source of the method that the call would run in an editor."
macro edit(x)
    gen_call_with_extracted_types(__module__, edit, x)
end

# A file that an outside program can open. The library's sources are inside the binary, so they are copied out.
function readable_file(file::AbstractString)
    isfile(file) && return file
    source = Core._library_source(String(file))
    source === nothing && error("could not find source file for function")
    path = joinpath(mktempdir(), basename(file))
    write(path, source)
    path
end

open_at(command::AbstractString, file::AbstractString, line::Integer) =
    (run(`$(Base.shell_split(command)) +$line $file`); nothing)

"""
    less(file, [line])
    less(f, [types])

Show a file, or the definition of a method, in the program that `PAGER` names. Without a terminal, print it from that
line on.
"""
function less(file::AbstractString, line::Integer = 1)
    isa(stdout, Base.TTY) && return open_at(get(ENV, "PAGER", "less"), readable_file(file), line)
    foreach(println, Iterators.drop(eachline(readable_file(file)), line - 1))
end
less(f, types...) = less(functionloc(f, types...)...)

"""
    edit(file, [line])
    edit(f, [types])

Open a file, or the definition of a method, in the editor that `JULIA_EDITOR`, `VISUAL` or `EDITOR` names.
"""
function edit(file::AbstractString, line::Integer = 1)
    editor = get(ENV, "JULIA_EDITOR", get(ENV, "VISUAL", get(ENV, "EDITOR", "vi")))
    open_at(editor, Core._library_source(String(file)) === nothing ? file : readable_file(file), line)
end
edit(f, types...) = edit(functionloc(f, types...)...)
