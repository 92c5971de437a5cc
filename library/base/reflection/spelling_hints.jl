# Advice printed under an error that nothing caught: a likely spelling, a missing `using`, or a missing dot.
# It is kept out of `showerror`, whose text programs compare with Julia's.

# The number of insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
function _edit_distance(a::Vector{Char}, b::Vector{Char})
    cost = zeros(Int, length(a) + 1, length(b) + 1)
    cost[:, 1] = 0:length(a)
    cost[1, :] = 0:length(b)
    for j in 1:length(b), i in 1:length(a)
        best = min(cost[i, j+1] + 1, cost[i+1, j] + 1, cost[i, j] + (a[i] != b[j]))
        swapped = i > 1 && j > 1 && a[i] == b[j-1] && a[i-1] == b[j]
        cost[i+1, j+1] = swapped ? min(best, cost[i-1, j-1] + 1) : best
    end
    cost[end, end]
end

function _nearest_name(name::Symbol, candidates)
    word = collect(string(name))
    best, best_distance = nothing, length(word) ÷ 4 + 1 + (length(word) == 3)
    for candidate in candidates
        text = string(candidate)
        (candidate !== name && abs(length(text) - length(word)) < best_distance) || continue
        distance = _edit_distance(word, collect(text))
        distance < best_distance && ((best, best_distance) = (candidate, distance))
    end
    best
end

# The standard library whose `export` lines mention `name`. Reading the source avoids loading each one.
function _library_exporting(name::Symbol)
    for library in _STANDARD_LIBRARIES
        source = Core._library_source(_standard_library_path(library))
        source === nothing && continue
        for statement in eachmatch(r"^export((?:.*,\n)*.*)"m, source)
            string(name) in split(statement[1], (',', ' ', '\n')) && return library
        end
    end
    nothing
end

_show_advice(io::IO, exception) = nothing
_show_advice(io::IO, e::InitError) = _show_advice(io, e.error)

function _show_advice(io::IO, e::LoadError)
    line = isa(e.error, UndefVarError) ? _source_line(StackFrame(:top, e.file, e.line)) : nothing
    old = line === nothing ? nothing : match(r"^\s*(?:function\s+)?(\w+!?)\{(.+?)\}\(.*\)", line)
    (old !== nothing && e.error.var === Symbol(old[1])) || return _show_advice(io, e.error)
    print(io, "\nHint: type parameters now follow the arguments, as in `", old[1], "(...) where {", old[2], "}`.")
end

function _show_advice(io::IO, e::UndefVarError)
    library = _library_exporting(e.var)
    library === nothing ||
        return print(io, "\nHint: `", e.var, "` is in a standard library; add `using ", library, "`.")
    nearest = _nearest_name(e.var, vcat(names(Main), names(Base), names(Core)))
    nearest === nothing || print(io, "\nHint: did you mean `", nearest, "`?")
end

function _show_advice(io::IO, e::ErrorException)
    found = match(r"^type (\w+) has no field (\w+)$", e.msg)
    (found !== nothing && isdefined(Main, Symbol(found[1]))) || return
    T = getglobal(Main, Symbol(found[1]))
    (isstructtype(T) && !(T <: Union{Tuple,NamedTuple})) || return
    nearest = _nearest_name(Symbol(found[2]), fieldnames(T))
    nearest === nothing || print(io, "\nHint: did you mean `", nearest, "`?")
end

function _show_advice(io::IO, e::MethodError)
    isa(e.args, Tuple) || return
    if e.f === kwcall
        accepted = Symbol[name for method in methods(e.args[2]) for name in kwarg_decl(method)]
        for name in keys(e.args[1])
            nearest = name in accepted ? nothing : _nearest_name(name, accepted)
            nearest === nothing || print(io, "\nHint: did you mean the keyword `", nearest, "`?")
        end
    elseif isa(e.f, Number)
        print(io, "\nHint: a number was called. To pass a function, write it as `x -> ...`.")
    elseif isa(e.f, Function) && any(a -> isa(a, AbstractArray), e.args) &&
        hasmethod(e.f, map(a -> isa(a, AbstractArray) ? eltype(a) : Typeof(a), e.args))
        print(io, "\nHint: to apply `", e.f, "` to each element, add a dot: `", isoperator(nameof(e.f)) ?
            string('.', e.f) : string(e.f, ".(...)"), "`.")
    end
end
