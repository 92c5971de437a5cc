# What Tab offers: names, properties, paths and LaTeX symbols.
# It reads variables and fields to learn what follows a dot, but never calls the user's functions.

function visible_names(mod::Module)
    found = Base.unsorted_names(mod; all = true, imported = true)
    for used in Core._module_usings(mod)
        append!(found, Base.unsorted_names(used))
    end
    sort!(unique!(String[string(name) for name in found if !Base.isgensym(name)]))
end

# The index at which the run of characters that ends `text`, and that all satisfy `belongs`, starts.
function word_start(belongs, text::AbstractString)
    outside = findlast(!belongs, text)
    outside === nothing ? 1 : nextind(text, outside)
end

# The value of a path such as `a.b.c`, in a `Some`, or `nothing`.
function value_at(path::AbstractString)
    value = Main
    for name in map(Symbol, split(path, '.'))
        (isa(value, Module) || name in fieldnames(typeof(value))) && isdefined(value, name) || return nothing
        value = getfield(value, name)
    end
    Some(value)
end

function members(path::AbstractString)
    found = value_at(path)
    found === nothing && return String[]
    value = something(found)
    listed = isa(value, Module) ? names(value; all = true) : propertynames(value)
    String[string(name) for name in listed if isa(name, Symbol) && !Base.isgensym(name)]
end

function name_completions(text::String)
    start = word_start(character -> Base.is_id_char(character) || character == '@', text)
    before, word = text[1:prevind(text, start)], text[start:end]
    candidates = if endswith(before, '.')
        path = chop(before)
        members(path[word_start(character -> Base.is_id_char(character) || character == '.', path):end])
    elseif occursin(r"^\s*(using|import)\s[^:]*$", before)
        String[string(name) for name in Base._STANDARD_LIBRARIES]
    elseif isempty(word)
        String[]
    else
        vcat(visible_names(Main), filter(name -> isletter(name[1]), collect(keys(KEYWORD_HELP))), ["true", "false"],
            keyword_completions(before))
    end
    start, filter(name -> startswith(name, word) && (!isempty(word) || !startswith(name, '_')), candidates)
end

function path_completions(text::String, start::Int)
    directory, word = splitdir(text[start:end])
    place = isempty(directory) ? "." : expanduser(directory)
    entries = Core._system_is_allowed() && isdir(place) ? filter(startswith(word), readdir(place)) : String[]
    ncodeunits(text) - ncodeunits(word) + 1, String[isdir(joinpath(place, entry)) ? entry * '/' : entry for entry in entries]
end

symbol_table(typed::AbstractString) = startswith(typed, "\\:") ? emoji_symbols : latex_symbols

function symbol_completions(typed::String)
    table = symbol_table(typed)
    haskey(table, typed) && return [table[typed]]
    if length(typed) > 3 && typed[2] in "^_"
        scripts = [get(table, typed[1:2] * character, nothing) for character in typed[3:end]]
        nothing in scripts || return [join(scripts)]
    end
    String[name for name in keys(table) if startswith(name, typed)]
end

const MOST_KEYS = 1000

function key_completions(text::String)
    index = match(r"([\w.!]+)\[\s*(\"[^\"]*|:\w*|)$", text)
    table = index === nothing ? nothing : something(value_at(index[1]), 0)
    isa(table, Union{Dict,IdDict,Base.EnvDict}) || return nothing
    written = (repr(key) * ']' for key in keys(table) if isa(key, Union{String,Symbol,Char,Int}))
    index.offsets[2], collect(String, Iterators.take(Iterators.filter(startswith(index[2]), written), MOST_KEYS))
end

# The function of the innermost call that `text` leaves open, or `nothing`.
function open_call(text::AbstractString)
    call = match(r"([\w.!]*[\w!])\.?\((?:[^()]++|(\((?:[^()]++|(?2))*\)))*$", text)
    f = call === nothing ? nothing : something(value_at(call[1]), 0)
    isa(f, Base.Callable) ? f : nothing
end

function keyword_completions(before::AbstractString)
    f = occursin(r"[,;(]\s*$", before) ? open_call(before) : nothing
    f === nothing && return String[]
    String[string(name, '=') for method in methods(f) for name in Base.kwarg_decl(method) if Base.isidentifier(name)]
end

function completions_from(text::String)
    symbol = match(r"\\(:[\w+-]*:?|[A-Za-z]+|\d/?\d*|[\^_][^\s\\]*)$", text)
    symbol === nothing || return symbol.offset, symbol_completions(String(symbol.match))
    startswith(text, '?') && (found = completions_from(text[2:end]); return found[1] + 1, found[2])
    startswith(text, ';') && return path_completions(text, word_start(!in(" ;"), text))
    keys = key_completions(text)
    keys === nothing || return keys
    plain = replace(text, r"\\.|'.'" => "")
    isodd(count('`', plain)) && return path_completions(text, word_start(!in(" `"), text))
    isodd(count('"', plain)) ? path_completions(text, word_start(!=('"'), text)) : name_completions(text)
end

"The ways to finish `text`: how many of its bytes stay, and what may replace the rest."
function completions(text::String)
    start, candidates = completions_from(text)
    start - 1, sort!(unique!(candidates))
end

const MOST_METHODS = 40

"""
What the editor's menu offers after `text`: how many of its bytes stay, and each replacement with its label. Where an
argument would start, the labels are the methods of the function, and replace nothing.
"""
function menu(text::String)
    kept, candidates = completions(text)
    f = isempty(candidates) && occursin(r"[,(]\s*$", text) ? open_call(text) : nothing
    if f !== nothing
        labels = String[sprint(Base._show_signature, method) for method in first(collect(methods(f)), MOST_METHODS)]
        # A lone offer would be taken without being shown.
        push!(labels, string(length(methods(f)), length(labels) == 1 ? " method" : " methods"))
        return ncodeunits(text), Tuple{String,String}[("", label) for label in labels]
    end
    kept, Tuple{String,String}[(name, startswith(name, '\\') ? string(name, ' ', symbol_table(name)[name]) : name) for name in candidates]
end
