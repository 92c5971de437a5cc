# Printing methods, lists of methods, and call signatures.
# Stack traces and the messages of `MethodError` are built from the same pieces.

# Prints what is called: `f`, `Point{T}` or `(::Adder)`.
function _show_callable(io::IO, T)
    body = unwrap_unionall(T)
    if isa(body, DataType) && body.name.function_name !== nothing && !isType(body)
        name = body.name.function_name
        _names_global_function(body.name) ? show_sym(io, name; allow_macroname = false) : print(io, "(::", T, ')')
    elseif isType(T) && !isa(T.parameters[1], TypeVar)
        text = sprint(show, T.parameters[1]; context = io)
        print(io, isa(T.parameters[1], UnionAll) && occursin(" where ", text) ? string('(', text, ')') : text)
    else
        print(io, "(::")
        show(io, T)
        print(io, ')')
    end
end

# The names of a method's arguments, without the function itself. An unnamed one is empty.
function _argument_labels(method::Method)
    count = length(unwrap_unionall(method.sig).parameters) - 1
    labels = String[isgensym(name) ? "" : string(name) for name in method_argnames(method)]
    length(labels) >= count ? labels[end-count+1:end] : fill("", count)
end

function _show_argument(io::IO, label::String, T)
    repeated = isvarargtype(T) && !isdefined(T, :N)
    element = repeated ? unwrapva(T) : T
    print(io, label)
    (element !== Any || isempty(label) || label == "!Matched") && (print(io, "::"); show(io, element))
    repeated && print(io, "...")
end

# `marked` lists the positions of the arguments to flag as the ones that did not match.
function _show_signature(io::IO, method::Method, labels::Vector{String} = _argument_labels(method); marked = ())
    body, variables = _split_wheres(method.sig)
    inner = _with_variables(io, variables)
    _show_callable(inner, body.parameters[1])
    print(io, '(')
    for i in 2:length(body.parameters)
        i > 2 && print(io, ", ")
        if i - 1 in marked && get(io, :color, false)::Bool
            printstyled(io, sprint(_show_argument, "", body.parameters[i]; context = inner); color = :light_red)
        else
            _show_argument(inner, i - 1 in marked ? "!Matched" : labels[i-1], body.parameters[i])
        end
    end
    keywords = kwarg_decl(method)
    isempty(keywords) || print(io, "; ", join(keywords, ", "))
    print(io, ')')
    _show_wheres(io, variables)
end

_source_place(method::Method) = string(method.file, ':', method.line)

function show(io::IO, method::Method)
    _show_signature(io, method)
    print(io, " @ ", method.module, ' ', _source_place(method))
end

function show(io::IO, ::MIME"text/plain", method::Method)
    _show_signature(io, method)
    print(io, "\n     @ ", method.module, ' ', _source_place(method))
end

function show(io::IO, list::MethodList)
    f, count = list.f, length(list)
    print(io, "# ", count, count == 1 ? " method" : " methods", " for ")
    named = isa(f, Function) && typeof(f).name.function_name !== nothing
    if named
        kind = isa(f, Core.Builtin) ? "builtin function" : startswith(string(nameof(f)), '@') ? "macro" :
               _names_global_function(typeof(f).name) ? "generic function" : "anonymous function"
        print(io, kind, " \"", nameof(f), '"')
        kind == "anonymous function" || print(io, " from ", parentmodule(f))
    else
        print(io, isa(f, Type) ? "type constructor" : "callable object")
    end
    count > 0 && print(io, ':')
    width = ndigits(count) + 3
    for (i, method) in enumerate(list)
        print(io, '\n', lpad(string('[', i, ']'), width), ' ')
        _show_signature(io, method)
        print(io, '\n', " "^width, " @ ")
        named && method.module === parentmodule(f) || print(io, method.module, ' ')
        print(io, _source_place(method))
    end
end
show(io::IO, ::MIME"text/plain", list::MethodList) = show(io, list)

# What remains of `budget` after one is taken for each part of a type. It stops counting below zero.
function _parts_left(T, budget::Int)
    for parameter in (isa(T, DataType) ? T.parameters : ())
        budget < 0 && break
        budget = _parts_left(parameter, budget - 1)
    end
    budget
end

# Prints a signature as `f(::Int64, ::String)`. With `abbreviate`, a type of very many parts loses its parameters.
function show_tuple_as_call(io::IO, name::Symbol, signature::Type, labels::Vector{String} = String[];
    abbreviate::Bool = false)
    body, variables = _split_wheres(signature)
    inner = _with_variables(io, variables)
    has_keywords =
        body.parameters[1] === typeof(kwcall) && length(body.parameters) >= 3 && isconcretetype(body.parameters[2])
    callee = has_keywords ? 3 : 1
    _show_callable(inner, body.parameters[callee])
    print(io, '(')
    for i in callee+1:length(body.parameters)
        i > callee + 1 && print(io, ", ")
        print(inner, get(labels, i - callee, ""))
        T = body.parameters[i]
        is_cut = abbreviate && isa(T, DataType) && _parts_left(T, 40) < 0
        is_cut ? print(inner, "::", nameof(T), "{…}") : _show_argument(inner, "", T)
    end
    if has_keywords
        keywords = body.parameters[2]
        print(io, "; ", join((string(key, "::", fieldtype(keywords, key)) for key in fieldnames(keywords)), ", "))
    end
    print(io, ')')
    _show_wheres(io, variables)
end
