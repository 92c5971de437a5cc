# Advice about a call that had a method, and a value that it could not take.
# The library's plainer errors are known by their messages.

const FLOAT_INDEX = "an index is an integer, and `/` always gives a float; divide with `÷`, or use `round(Int, x)`."

function hint(e::BoundsError, failure::Failure)
    isdefined(e, :a) && isdefined(e, :i) || return nothing
    e.a === ARGS && return "the program was given $(length(ARGS)) argument$(length(ARGS) == 1 ? "" : "s"); they follow the file's name."
    call = library_call(failure.frames)
    call !== nothing && call.func === :indexed_iterate && return "the left side names more values than the right side has."
    indices = Int[first(index) for index in (isa(e.i, Tuple) ? e.i : (e.i,)) if isa(index, Union{Int,UnitRange{Int}})]
    isa(e.a, Union{Array,AbstractString,Tuple,AbstractRange}) || return nothing
    any(<(0), indices) && return "indices do not count backwards; the last element is `x[end]`."
    isa(e.a, Vector) && call !== nothing && call.func === :setindex! && indices == [length(e.a) + 1] &&
        return "assignment does not grow a vector; `push!` does."
    any(iszero, indices) && !isempty(e.a) ? "indices start at 1." : nothing
end

function hint(e::KeyError, failure::Failure)
    isa(e.key, Pair) && return "iterating a `Dict` gives pairs; write `for (key, value) in d`, or iterate `keys(d)`."
    occursin(r"\]\s*[-+*]=", statement(failure)) && return "`d[key] = get(d, key, 0) + 1` starts a missing key at zero."
    for word in eachmatch(r"\w+(?=\[)", statement(failure))
        table = isdefined(Main, Symbol(word.match)) ? getglobal(Main, Symbol(word.match)) : nothing
        (isa(table, Dict) && length(table) <= 10_000 && isa(e.key, Union{AbstractString,Symbol,Char})) || continue
        known = Dict(string(key) => key for key in keys(table) if isa(key, Union{AbstractString,Symbol,Char}))
        found = haskey(known, string(e.key)) ? string(e.key) : nearest(string(e.key), sort!(collect(keys(known))))
        found === nothing || isequal(known[found], e.key) || return "did you mean `$(repr(known[found]))`?"
    end
    nothing
end

function hint(e::TypeError, failure::Failure)
    e.expected === Bool || return nothing
    occursin(r"^(if|elseif|while)\s+\w+\s*=[^=]", statement(failure)) && return "`=` assigns; `==` compares."
    isa(e.got, AbstractArray{Bool}) && return "reduce the array to one answer with `all(...)` or `any(...)`."
    isa(e.got, Missing) && return "a comparison with `missing` is `missing`; use `ismissing`, `isequal` or `coalesce`."
    test = isa(e.got, Number) ? "x != 0" : e.got === nothing ? "x !== nothing" :
           isa(e.got, Union{AbstractArray,AbstractString,AbstractDict}) ? "!isempty(x)" : nothing
    test === nothing ? nothing : "only `true` and `false` are conditions; write a test such as `$test`."
end

function hint(e::InexactError, failure::Failure)
    isa(e.val, AbstractFloat) && isfinite(e.val) && !isinteger(e.val) || return nothing
    call = library_call(failure.frames)
    call !== nothing && call.func in (:setindex!, :push!, :materialize!, :fill!) ?
    "the collection holds only `$(e.T)`; make it of floats, as `[1.0, 2.0]`, `Float64[]` and `float(x)` do." :
    "`round($(e.T), x)`, `floor($(e.T), x)` or `÷` gives an integer."
end

hint(::StringIndexError, ::Failure) =
    "a string's indices count bytes; use `eachindex(s)`, `first(s, n)`, or `collect(s)` for a vector of characters."

hint(::StackOverflowError, failure::Failure) =
    (frame = users_frame(failure.frames); frame !== nothing && count(==(frame), failure.frames) > 10 ?
     "`$(frame.func)` keeps calling itself; check that it reaches a case that returns." : nothing)

function hint(e::DimensionMismatch, failure::Failure)
    call = library_call(failure.frames)
    call === nothing && return nothing
    call.func === :* && return "`*` is the matrix product; `.*` multiplies element by element."
    startswith(e.msg, "matrix is not square") || return nothing
    call.func in (:^, :literal_pow) && return "`^` is the matrix power; `.^` raises each element."
    call.func in (:exp, :log, :sqrt, :inv, :sin, :cos, :tan, :sinh, :cosh, :tanh) ?
        "this is the function of a whole matrix; for each element, add a dot: `$(call.func).(...)`." : nothing
end

function hint(e::SystemError, failure::Failure)
    file = match(r"^opening file \"(.+)\"$", e.prefix)
    (file !== nothing && e.errnum == Libc.ENOENT) || return nothing
    directory, name = splitdir(unescape_string(file[1]))
    startswith(directory, '~') && return "`~` is not expanded in a path; `expanduser(path)` does that."
    place = isempty(directory) ? "." : directory
    found = isdir(place) ? nearest(name, readdir(place)) : nothing
    found === nothing || return "did you mean $(repr(short_path(joinpath(directory, found))))?"
    failure.place !== nothing && !isabspath(directory) && isfile(joinpath(dirname(failure.place.file), directory, name)) ?
    "the file is beside the program, not in the working directory; write `joinpath(@__DIR__, path)`." : nothing
end

function hint(e::ArgumentError, failure::Failure)
    package = match(r"^Package (\w+) not found in current path\.", e.msg)
    package === nothing || return package_hint(package[1])
    occursin(r"^invalid index: .* of type Float\d+$", e.msg) && return FLOAT_INDEX
    startswith(e.msg, "Cannot construct range") && occursin(r"\brange\([^,]+\)", statement(failure)) &&
        return "the numbers from 1 to `n` are `1:n`."
    startswith(e.msg, "invalid base 10 digit '.'") && return "this text has a fraction; read it with `parse(Float64, text)`."
    nothing
end

function hint(e::ErrorException, failure::Failure)
    field = match(r"^type (\S+) has no field (\S+)$", e.msg)
    field === nothing || return field_hint(Symbol(field[1]), Symbol(field[2]), failure)
    fixed = match(r"^setfield!: immutable struct of type (\w+) cannot be changed", e.msg)
    fixed === nothing || return fixed[1] == "NamedTuple" ? "make a new one, as `merge(x, (name = value,))` does." :
                                "declare it as `mutable struct $(fixed[1])`, or make a new one."
    startswith(e.msg, "syntax: { } vector syntax") && return "a dictionary is `Dict(\"a\" => 1)`, and a vector `[1, 2]`."
    startswith(e.msg, "syntax: invalid assignment location") && occursin(r"&&|\|\|", statement(failure)) &&
        return "`==` and `!=` compare; an assignment after `&&` or `||` needs brackets: `test && (x = 1)`."
    startswith(e.msg, "invalid redefinition of") && occursin(r"^(mutable\s+)?struct\b", statement(failure)) &&
        return "a type cannot be changed in a running session; restart, or keep it in a module that you evaluate again."
    nothing
end
