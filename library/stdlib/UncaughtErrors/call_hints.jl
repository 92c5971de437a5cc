# Advice about a call that has no method.
# Most of it asks whether a slightly different call would have had one.

arguments_of(e::MethodError) = e.f === Core.kwcall ? e.args[3:end] : e.args
is_collection(x) = isa(x, Union{AbstractArray,Tuple})
is_users(method::Method) = !_is_library_frame(StackFrame(method.name, method.file, method.line))

function hint(e::MethodError, failure::Failure)
    isa(e.args, Tuple) && (e.f !== Core.kwcall || length(e.args) >= 2) || return nothing
    f, arguments = callee(e), Any[arguments_of(e)...]
    isa(f, Union{Function,Type}) || !isempty(methods(f)) || return not_callable_hint(f, failure)
    e.f === Core.kwcall && hasmethod(f, map(Typeof, arguments)) && return keyword_hint(f, keys(e.args[1]))
    call = library_call(failure.frames)
    # A dot helps only where the user wrote the call, perhaps as an operator that the library spells out.
    written = call === nothing || call.func === :literal_pow ? callee_name(f) : Base.isoperator(call.func) ? call.func : nothing
    with_dot(f, arguments) = written === nothing ? nothing : dot_hint(f, arguments, written)
    for find in (conversion_hint, collection_hint, nothing_hint, with_dot, declaration_hint)
        advice = find(f, arguments)
        advice === nothing || return advice
    end
    nothing
end

function not_callable_hint(value, failure::Failure)
    code = code_only(statement(failure))
    for call in eachmatch(r"(?<![\w.])([^\W\d][\w!]*)\(", code)
        name = Symbol(call[1])
        isdefined(Main, name) && getglobal(Main, name) === value && Base.isexported(Base, name) &&
            return "the variable `$name` hides the function of that name; rename it, or call `Base.$name`."
    end
    isa(value, Union{AbstractDict,Tuple,AbstractString}) && return "indexing takes square brackets: `x[i]`."
    isa(value, Number) || return nothing
    passed = match(r"\b(\w+!?)\(\s*([\w!]+)\(([\w.]+)\)\s*,", code)
    passed !== nothing && library_call(failure.frames) !== nothing &&
        return "`$(passed[2])($(passed[3]))` is a number, not a function; pass `$(passed[2])`, or `x -> $(passed[2])(x)`."
    "a number was called. To pass or apply a function, write it as `x -> ...`, as in `(x -> x + 2).(1:5)`."
end

function keyword_hint(f, given)
    accepted = unique!(Symbol[name for method in methods(f) for name in Base.kwarg_decl(method)])
    filter!(name -> !endswith(string(name), "..."), accepted)
    for name in setdiff(given, accepted)
        name in (:step, :sep, :end) && f in (print, println) && return "`$f` takes no keywords; `join(items, separator)` puts text between items."
        name === :key && :by in accepted && return "did you mean the keyword `by`?"
        name in (:axis, :dim) && :dims in accepted && return "did you mean the keyword `dims`?"
        name === :reverse && :rev in accepted && return "did you mean the keyword `rev`?"
        found = nearest(name, accepted)
        found === nothing || return "did you mean the keyword `$found`?"
        any(method -> is_users(method) && name in Base.method_argnames(method), methods(f)) &&
            return "`$name` is a positional argument of `$f`; pass it without its name, or declare it after a `;`."
    end
    isempty(accepted) ? nothing : "the keyword$(length(accepted) == 1 ? " of `$f` is" : "s of `$f` are") $(quoted_list(accepted))."
end

function conversion_hint(f, arguments::Vector{Any})
    texts, numbers = count(x -> isa(x, AbstractString), arguments), count(x -> isa(x, Number), arguments)
    if f === convert && length(arguments) == 2 && isa(arguments[1], Type)
        T, x = arguments
        T <: Number && texts == 1 && return "this place holds only `$T`; `parse($T, text)` reads a number from text."
        T <: AbstractString && isa(x, Union{Number,Char,Symbol}) && return "this place holds only text; `string(x)` makes some."
        T <: AbstractChar && texts == 1 && return "a character is written in single quotes, as in `'a'`."
        T <: Number && isa(x, AbstractArray) && return "this place holds one `$T`; `append!` or `.=` stores each element."
    elseif isa(f, Type) && f <: Number && texts == length(arguments) == 1
        return "to read a number from text, write `parse($f, text)`."
    elseif f === String && numbers == length(arguments) == 1
        return "to make text of any value, write `string(x)`."
    elseif f === parse && length(arguments) == 2 && numbers == 1
        return "`parse` reads text; to change a number's type, write `$(arguments[1])(x)` or `round($(arguments[1]), x)`."
    elseif f === parse && texts == length(arguments) == 1
        return "name the type first, as in `parse(Int, text)`; `Meta.parse` reads code."
    elseif texts == numbers == 1 && length(arguments) == 2 && f in (+, *, -, /, isless)
        return "`parse(Float64, text)` makes a number of text" *
               (f in (+, *) ? "; `\"\$text\$number\"` joins them, and `text^n` repeats text." : ".")
    elseif f in (round, floor, ceil, trunc) && numbers == length(arguments) == 2 && isa(arguments[2], Integer)
        return "the number of digits is a keyword: `$f(x; digits = $(arguments[2]))`."
    end
    nothing
end

function collection_hint(f, arguments::Vector{Any})
    isempty(arguments) && return nothing
    x, rest = arguments[1], arguments[2:end]
    if f in (setindex!, push!, pop!, append!, sort!, deleteat!) && isa(x, Union{AbstractString,Tuple,NamedTuple,AbstractRange})
        return "a `$(nameof(typeof(x)))` cannot be changed; make a new one, or change the vector that `collect` gives."
    elseif f in (max, min) && isempty(rest) && is_collection(x)
        return "`$f` compares its arguments; for the elements of a collection, use `$(f)imum`."
    elseif f in (maximum, minimum) && length(arguments) > 2
        return "`$f` takes a collection; for separate values, use `$(first(string(f), 3))`."
    elseif isa(f, Type) && f <: Array && all(size -> isa(size, Integer), arguments)
        return "since Julia 1.0 this is `$f(undef, $(join(arguments, ", ")))`; `zeros` and `fill` also set the elements."
    elseif isa(x, AbstractArray) && length(rest) == 1 && isa(rest[1], Integer) && isa(f, Function) &&
           f in (sum, prod, maximum, minimum, cumsum, sort, any, all)
        return "the dimension is a keyword: `$f(x; dims = $(rest[1]))`."
    elseif f === getindex && isa(x, Union{Function,Type})
        return "a function is called with round brackets: `$x(...)`."
    elseif f === getindex && isa(x, Union{AbstractSet,Base.Generator,Base.ValueIterator})
        return "a `$(nameof(typeof(x)))` has no indices; `collect` makes a vector of it."
    elseif f === getindex && isa(x, Union{AbstractString,Tuple}) && any(index -> isa(index, AbstractFloat), rest)
        return FLOAT_INDEX
    elseif f === replace && isa(x, AbstractString) && length(rest) == 2
        return "the replacement is a pair: `replace(text, old => new)`."
    elseif f in (iterate, length) && isa(x, Function)
        return "`$x` is a function here; call it, or give the variable a value."
    end
    nothing
end

function nothing_hint(f, arguments::Vector{Any})
    any(isnothing, arguments) || return nothing
    "an argument is `nothing`, which is the value of a search that failed and of a function that ends with a loop or " *
    "`println`."
end

function dot_hint(f, arguments::Vector{Any}, name::Symbol)
    isa(f, Union{Function,Type}) && any(is_collection, arguments) && f !== convert || return nothing
    element_type(x) = !is_collection(x) ? Typeof(x) : isempty(x) ? eltype(x) : Typeof(first(x))
    types = Any[element_type(x) for x in arguments]
    hasmethod(f, types) && Core.Compiler.return_type(f, Tuple{types...}) !== Union{} || return nothing
    Base.isoperator(name) ? "to apply `$name` to each element, add a dot: `.$name`." :
    "to apply `$f` to each element, add a dot: `$f.(...)`."
end

# What stands in the way in the user's own definitions.
function declaration_hint(f, arguments::Vector{Any})
    own = filter(is_users, collect(methods(f)))
    if isa(f, Type) && length(own) == length(methods(f)) && isstructtype(f) && all(method -> method.nargs - 1 != length(arguments), own)
        return "`$f` has the field$(fieldcount(f) == 1 ? "" : "s") $(quoted_list(fieldnames(f)))."
    end
    for method in own
        declared = unwrap_unionall(method.sig).parameters[2:end]
        keywords = Base.kwarg_decl(method)
        !isempty(keywords) && 0 < length(arguments) - length(declared) <= length(keywords) && !method.isva &&
            return "a keyword is passed by name, as in `$f(...; $(keywords[1]) = value)`."
        length(declared) == length(arguments) || continue
        for (T, x) in zip(declared, arguments)
            (isa(T, DataType) && !Base.has_free_typevars(T) && !isa(x, T)) || continue
            T <: Real && isa(x, Real) &&
                return "arguments are not converted; pass a `$T`, or declare the argument as `::Real`."
            T <: Vector && isa(x, AbstractVector) && eltype(x) <: eltype(T) && eltype(x) != eltype(T) &&
                return "a `$(typeof(x))` is not a `$T`; declare the argument as `::AbstractVector{<:$(eltype(T))}`."
            T <: Vector && isa(x, AbstractVector) && eltype(x) == Any &&
                return "`[]` makes a `Vector{Any}`; start from `$(eltype(T))[]`, or declare the argument as `::AbstractVector`."
            T <: Vector && isa(x, AbstractVector) && eltype(x) == eltype(T) &&
                return "declare the argument as `::AbstractVector{$(eltype(T))}`, which also takes ranges and views."
            T === String && isa(x, AbstractString) &&
                return "`split` and `strip` give a `SubString`; declare the argument as `::AbstractString`."
        end
    end
    name = callee_name(f)
    isa(f, Function) && !isempty(own) && length(own) == length(methods(f)) && Base.isexported(Base, name) &&
        getglobal(Base, name) !== f && return "this `$name` hides the one in `Base`; to add a method to that one, define `Base.$name`."
    nothing
end
