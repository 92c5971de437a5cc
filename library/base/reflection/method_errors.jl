# The message of a `MethodError`: what was called, why it failed, and the methods that come closest.
# The exception holds only the function and its arguments, so the reason is worked out here.

function showerror(io::IO, e::MethodError)
    f = e.f
    types = isa(e.args, Type) ? Any[unwrap_unionall(e.args).parameters...] :
        Any[Typeof(argument) for argument in e.args]
    keywords = Pair{Symbol,Any}[]
    if f === kwcall && isa(e.args, Tuple) && length(e.args) >= 2
        append!(keywords, (name => typeof(value) for (name, value) in pairs(e.args[1])))
        f, types = e.args[2], types[3:end]
    end
    signature = Tuple{Typeof(f),types...}
    print(io, "MethodError: ")
    chosen = _call_latest(Core._which, signature)
    chosen === false && return _show_ambiguity(io, signature)
    if f === convert && length(types) == 2 && isType(types[1])
        _show_failed_conversion(io, types[1].parameters[1], types[2])
    elseif isa(f, Function) && nameof(f) in (:reduce_empty, :mapreduce_empty) && parentmodule(f) === Base
        return print(io, "reducing over an empty collection is not allowed; consider supplying `init` to the reducer")
    elseif isa(f, Type) && isabstracttype(f) && isempty(methods(f))
        return print(io, "no constructors have been defined for ", f)
    elseif !isa(f, Union{Function,Type}) && isempty(methods(f))
        print(io, "objects of type ", typeof(f), " are not callable")
        isa(f, AbstractArray) && print(io, "\nUse square brackets [] for indexing an Array.")
        isa(f, Number) && print(io, "\nMaybe you forgot to use an operator such as *, ^, %, / etc. ?")
    else
        print(io, "no method matching ")
        _show_failed_call(io, f, types, keywords)
        _show_call_advice(io, f, types)
    end
    if isa(chosen, Method) && isempty(keywords) && e.world < Core._world()
        print(io, "\nThe applicable method may be too new: running in world age ", e.world, ", while current world is ",
            Core._world(), '.')
    end
    Experimental.show_error_hints(io, e, types, keywords)
    _show_candidates(io, f, types, keywords)
end

function _show_failed_conversion(io::IO, target, source)
    target === Union{} &&
        return print(io, "Cannot `convert` an object of type ", source, " to an object of type Union{}")
    same_family = isa(target, DataType) && isa(source, DataType) && target.name === source.name
    gap = same_family ? "\n  " : ""
    print(io, "Cannot `convert` an object of type ", gap, source, " to an object of type ", gap, target)
end

function _show_failed_call(io::IO, f, types::Vector{Any}, keywords)
    _show_callable(io, Typeof(f))
    print(io, '(')
    join(io, (sprint(print, "::", T; context = io) for T in types), ", ")
    isempty(keywords) || print(io, "; ", join((string(name, "::", T) for (name, T) in keywords), ", "))
    print(io, ')')
end

function _show_call_advice(io::IO, f, types::Vector{Any})
    all(T -> isa(T, Type), types) || return
    if (f === (+) || f === (-)) && length(types) == 2 && any(T -> T <: Number, types) &&
        any(T -> T <: AbstractArray{<:Number}, types)
        operands = map(T -> T <: Number ? "scalar" : "array", types)
        print(io, "\nFor element-wise ", f === (+) ? "addition" :
            "subtraction", ", use broadcasting with dot syntax: ", operands[1], " .", f, ' ', operands[2])
    elseif f === (+) && !isempty(types) && all(T -> T <: AbstractString, types)
        print(io, "\nString concatenation is performed with * (See also: https://docs.julialang.org/en/v1/manual/strings/#man-concatenation).")
    elseif isa(f, Function) && parentmodule(f) !== Base && isexported(Base, nameof(f)) && isdefined(Base, nameof(f))
        shadowed = getglobal(Base, nameof(f))
        shadowed !== f && hasmethod(shadowed, types) &&
            print(io, "\nYou may have intended to import ", GlobalRef(Base, nameof(f)))
    end
end

function _show_ambiguity(io::IO, signature::Type)
    show_tuple_as_call(io, :call, signature)
    applicable = Method[m for m in _call_latest(Core._methods, signature) if signature <: m.sig]
    rivals = filter(m -> !any(other -> other !== m && morespecific(other.sig, m.sig), applicable), applicable)
    print(io, " is ambiguous.\n\nCandidates:\n")
    shared = Any
    for method in rivals
        print(io, "  ")
        _show_signature(io, method)
        print(io, "\n    @ ", method.module, ' ', _source_place(method), '\n')
        shared = typeintersect(shared, method.sig)
    end
    if isa(unwrap_unionall(shared), DataType) && shared <: Tuple
        print(io, "\nPossible fix, define\n  ")
        show_tuple_as_call(io, :call, shared)
        println(io)
    end
end

# The positions at which the arguments do not fit the method, counting missing ones.
function _mismatched_positions(method::Method, types::Vector{Any})
    declared = unwrap_unionall(method.sig).parameters
    wrong = Int[]
    for i in 1:length(declared)-1
        repeated = isvarargtype(declared[i+1])
        expected = rewrap_unionall(unwrapva(declared[i+1]), method.sig)
        given = repeated ? types[i:end] : i <= length(types) ? types[i:i] : nothing
        (given === nothing || !all(T -> unwrapva(T) <: expected, given)) && push!(wrong, i)
    end
    wrong
end

# The library has many methods that fit by accident: for another number of arguments, for anything, or for rare types.
function _irrelevance(method::Method, types::Vector{Any}, wrong::Vector{Int})
    _is_library_frame(StackFrame(method.name, method.file, method.line)) || return 0
    declared = Any[rewrap_unionall(unwrapva(T), method.sig) for T in unwrap_unionall(method.sig).parameters[2:end]]
    is_rare(i::Int) = !any(T -> T <: declared[i], (Int, Float64, String, Vector{Float64}, Matrix{Float64}))
    is_vague(T) = T === Any || length(uniontypes(T)) > 4
    1 + 4 * (length(declared) != length(types)) + 2 * count(is_vague, declared) + count(is_rare, wrong)
end

function _show_candidates(io::IO, f, types::Vector{Any}, keywords)
    scored = Tuple{Int,Method,Vector{Int}}[]
    for method in methods(f)
        declared = length(unwrap_unionall(method.sig).parameters) - 1
        wrong = _mismatched_positions(method, types)
        right = min(declared, length(types)) - count(<=(length(types)), wrong)
        f === convert && 1 in wrong && continue
        (right > 0 || length(types) < 2) &&
            push!(scored, (-2 * right + (declared != length(types)) + _irrelevance(method, types, wrong), method, wrong))
    end
    isempty(scored) && return
    sort!(scored; by = first)
    print(io, "\n\nClosest candidates are:")
    for (_, method, wrong) in scored[1:min(3, end)]
        print(io, "\n  ")
        _show_signature(io, method, fill("", length(_argument_labels(method))); marked = wrong)
        accepted = kwarg_decl(method)
        unsupported = any(name -> endswith(string(name), "..."), accepted) ? Symbol[] :
            Symbol[name for (name, _) in keywords if !(name in accepted)]
        isempty(unsupported) ||
            print(io, " got unsupported keyword argument", length(unsupported) > 1 ? "s " :
                " ", join((string('"', name, '"') for name in unsupported), ", "))
        print(io, "\n   @ ", method.module, ' ', _source_place(method))
    end
    length(scored) > 3 && print(io, "\n  ...")
    println(io)
end
