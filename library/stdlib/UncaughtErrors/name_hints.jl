# Advice about a name, a field or a package that does not exist.
# The name may be misspelt, out of scope, not imported, or the word of another language or of an older Julia.

const OTHER_LANGUAGES = Dict{Symbol,String}(
    :len => "length(x)", :strlen => "length(x)", :numel => "length(x)", :str => "string(x)", :True => "true",
    :False => "false", :TRUE => "true", :FALSE => "false", :None => "nothing", :null => "nothing", :NULL => "nothing",
    :nil => "nothing", :NA => "missing", :nan => "NaN", :inf => "Inf", :input => "readline()", :sorted => "sort(x)",
    :reversed => "reverse(x)", :list => "collect(x)", :dict => "Dict()", :set => "Set(x)", :isinstance => "x isa T",
    :type => "typeof(x)", :pow => "x^y", :disp => "println(x)", :printf => "@printf`, after `using Printf",
    :sprintf => "@sprintf`, after `using Printf", :arange => "start:step:stop", :ord => "Int(c)", :chr => "Char(n)",
    :int => "Int(x)`, or for text `parse(Int, x)", :double => "Float64", :Float => "Float64", :Double => "Float64",
    :bool => "Bool", :Boolean => "Bool", :quit => "exit()", :assert => "@assert condition", :raise => "throw(exception)",
    :pass => "nothing", :elif => "elseif", :divmod => "divrem(x, y)", :ln => "log(x)",
    :lower => "lowercase(x)", :upper => "uppercase(x)", :trim => "strip(x)", :shape => "size(x)", :append => "push!(x, item)",
    :extend => "append!(x, items)", :items => "pairs(x)", :add => "push!(x, item)",
)

const BEFORE_JULIA_1 = Dict{Symbol,String}(
    :linspace => "range(start, stop, length)", :eye => "Matrix(I, n, n)`, after `using LinearAlgebra", :find => "findall",
    :repmat => "repeat", :srand => "Random.seed!", :STDIN => "stdin", :STDOUT => "stdout", :STDERR => "stderr",
    :Void => "Nothing", :indmax => "argmax", :indmin => "argmin", :readstring => "read(source, String)",
    :readall => "read(source, String)", :shift! => "popfirst!", :unshift! => "pushfirst!", :endof => "lastindex",
    :tic => "@time", :toc => "@time", :Associative => "AbstractDict", :Range => "AbstractRange",
    :Complex128 => "ComplexF64", :ASCIIString => "String", :UTF8String => "String", :method_exists => "hasmethod",
    :ismatch => "occursin", :bits => "bitstring", :strwidth => "textwidth", :squeeze => "dropdims", :isnumber => "isnumeric",
    :flipdim => "reverse(x; dims)", :ucfirst => "uppercasefirst", :whos => "varinfo", :eig => "eigen",
    :Nullable => "Union{T,Nothing}", :IntSet => "BitSet", :isalpha => "isletter", :matchall => "eachmatch",
)

# Each name that a standard library exports, with the library. Reading the source avoids loading each one.
function standard_exports()
    found = Pair{String,Symbol}[]
    for library in Base._STANDARD_LIBRARIES
        source = something(Core._library_source(Base._standard_library_path(library)), "")
        push!(found, string(library) => library)
        for statement in eachmatch(r"^export((?:.*,\n)*.*)"m, source), name in eachmatch(r"[^,\s]+", statement[1])
            push!(found, String(name.match) => library)
        end
    end
    found
end

own_names(mod::Module) = Symbol[name for name in Base.unsorted_names(mod; all = true, imported = true) if isdefined(mod, name)]
visible_names(mod::Module) = reduce(append!, map(names, Core._module_usings(mod)); init = sort!(own_names(mod)))

function failing_method(failure::Failure)
    frame = users_frame(failure.frames)
    frame === nothing ? nothing : Base.StackTraces.method_of(frame)
end

# The code from the start of the failing method, or of the file, to the end of the failing statement.
function preceding_code(failure::Failure, from::Integer)
    place = failure.place
    place === nothing && return ""
    lines = split(something(source_of(place.file), ""), '\n')[max(from, place.line - 200, 1):place.line-1]
    code_only(printable(join(lines, '\n')) * '\n' * place.text)
end

assigns(code::String, name::Symbol) =
    occursin(Regex("(?:for\\s+|^\\s*|[,;]\\s*)$(literally(name))\\s*(?:[-+*/]?=(?!=)|in\\b)", "m"), code)

function qualifier(failure::Failure, home::Module)
    path = failure.place === nothing ? nothing : match(r"(\w+)\.$", text_before(failure.place))
    value = path !== nothing && isdefined(home, Symbol(path[1])) ? getglobal(home, Symbol(path[1])) : nothing
    isa(value, Module) ? value : nothing
end

function scope_hint(name::Symbol, failure::Failure, home::Module)
    method = failing_method(failure)
    code = preceding_code(failure, method === nothing ? 1 : method.line)
    if isdefined(home, name)
        users_frame(failure.frames) === nothing && return nothing
        return "assigning to `$name` here makes a new local variable; write `global $name` to use the global one."
    elseif occursin(Regex("^\\s*$(literally(name))\\s*[-+*/]="), statement(failure))
        return "`$name` needs a first value before it can be updated."
    elseif assigns(code, name)
        return "`$name` is assigned only in a branch that did not run, or inside a loop, `let`, `try` or function, " *
               "which keeps its variables to itself."
    end
    nothing
end

function module_hint(name::Symbol, home::Module)
    for holder in own_names(home)
        mod = getglobal(home, holder)
        (isa(mod, Module) && !(mod in (Base, Core, home)) && name in own_names(mod)) || continue
        Base.isexported(mod, name) && return "`$name` is in the module `$holder`; write `$holder.$name`, or add `using " *
                                             (parentmodule(mod) === home ? "." : "") * "$holder`."
        parentmodule(mod) === home && return "`$holder` does not export `$name`; write `$holder.$name`."
    end
    home !== Main && isdefined(Main, name) ? "`$name` is in `Main`, whose names the module `$home` does not see." : nothing
end

function hint(e::UndefVarError, failure::Failure)
    name, method = e.var, failing_method(failure)
    home = method === nothing ? Main : method.module
    old = match(r"^(?:function\s+)?(\w+!?)\{(.+?)\}\((.*?)\)(?=\s*(?:=|$|;))", statement(failure))
    old === nothing || return "type parameters now follow the arguments: `$(old[1])($(old[3])) where {$(old[2])}`."
    name === :++ && return "Julia has no `++`; write `x += 1` to count, and `*` to join strings."
    mod = qualifier(failure, home)
    mod === nothing || return did_you_mean(name, visible_names(mod))
    advice = scope_hint(name, failure, home)
    advice === nothing || return advice
    exports = standard_exports()
    libraries = Dict(reverse(exports))
    library = get(libraries, string(name), nothing)
    library === nothing || return library === name ? "`$name` is a standard library; add `using $name`." :
                                  "`$name` is in a standard library; add `using $library`."
    advice = module_hint(name, home)
    advice === nothing || return advice
    locals = method === nothing ? String[] :
             String[word.match for word in eachmatch(r"[^\W\d][\w!]*", preceding_code(failure, method.line))]
    advice = did_you_mean(name, Any[locals; own_names(home)])
    advice === nothing || return advice
    name === :e && return "Euler's number is `ℯ`, typed as \\euler and Tab; `exp(x)` gives its powers."
    isdefined(home, Symbol(name, '!')) && name !== :append && return "did you mean `$(name)!`?"
    haskey(OTHER_LANGUAGES, name) && return "in Julia this is `$(OTHER_LANGUAGES[name])`."
    haskey(BEFORE_JULIA_1, name) && return "since Julia 1.0, `$name` is `$(BEFORE_JULIA_1[name])`."
    isdefined(home, Symbol('@', name)) && return "did you mean the macro `@$name`?"
    found = length(string(name)) < 3 ? nothing :
            nearest(name, Any[visible_names(home); ["true", "false", "end", "else", "break", "continue", "return"]; first.(exports)])
    found === nothing && return nothing
    needs_using = haskey(libraries, found) && !isdefined(home, Symbol(found))
    needs_using ? "did you mean `$found`, after `using $(libraries[found])`?" : "did you mean `$found`?"
end

# The type that lacks a field. The message gives only its name, so the failing call is asked first.
function owner_type(name::Symbol, failure::Failure)
    for frame in first(failure.frames, 2)
        isa(frame.linfo, DataType) || continue
        for T in frame.linfo.parameters[2:end]
            isa(T, DataType) && nameof(T) === name && return T
        end
    end
    for word in eachmatch(r"\w+(?=\.\w)", statement(failure))
        value = isdefined(Main, Symbol(word.match)) ? getglobal(Main, Symbol(word.match)) : nothing
        nameof(typeof(value)) === name && return typeof(value)
    end
    method = failing_method(failure)
    home = method === nothing ? Main : method.module
    isdefined(home, name) && isstructtype(getglobal(home, name)) ? getglobal(home, name) : nothing
end

function field_hint(type_name::Symbol, field::Symbol, failure::Failure)
    T = owner_type(type_name, failure)
    fields = T === nothing || T === NamedTuple || T <: Union{Tuple,Array,Dict,Set,String} ? () : fieldnames(T)
    advice = did_you_mean(field, fields)
    advice === nothing || return advice
    is_called = occursin(Regex("\\.$(literally(field))\\("), statement(failure))
    call = isempty(fields) && haskey(OTHER_LANGUAGES, field) ? OTHER_LANGUAGES[field] :
           isdefined(Main, Symbol(field, '!')) && !isdefined(Main, field) ? "$field!(x, ...)" :
           isdefined(Main, field) && isa(getglobal(Main, field), Function) ? "$field(x$(is_called ? ", ..." : ""))" : nothing
    call !== nothing && (is_called || isempty(fields)) && return "functions do not belong to objects; write `$call`."
    type_name === :Dict && return "a `Dict` is read with brackets: `d[:$field]` or `d[\"$field\"]`."
    1 <= length(fields) <= 12 ? "its field$(length(fields) == 1 ? " is" : "s are") $(quoted_list(fields))." : nothing
end

function package_hint(name::AbstractString)
    Symbol(name) in Base._ABSENT_STANDARD_LIBRARIES && return nothing
    something(did_you_mean(name, Base._STANDARD_LIBRARIES), "there is no package manager; put the folder that holds " *
        "the package in `JULIA_LOAD_PATH`, or start with `--project`.")
end
