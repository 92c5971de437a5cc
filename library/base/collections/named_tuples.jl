# Named tuples: construction, lookup by name, and the merging that keyword arguments rely on.
# Most operations take the values as a tuple and put the names back.

NamedTuple() = Core._new(NamedTuple{(),Tuple{}})
NamedTuple(itr) = merge(NamedTuple(), itr)

function NamedTuple{names}(t::Tuple) where {names}
    nfields(names) === nfields(t) || _throw_name_count()
    Core._new_from_tuple(NamedTuple{names,typeof(t)}, t)
end
NamedTuple{names}(itr) where {names} = NamedTuple{names}(Tuple(itr))
function NamedTuple{names}(nt::NamedTuple) where {names}
    picked = map(name -> getfield(nt, name), names)
    Core._new_from_tuple(_selection_type(typeof(nt), Val(names)), picked)
end
@generated function _selection_type(::Type{T}, ::Val{names}) where {T,names}
    all(name -> name in T.parameters[1], names) || return Union{}
    NamedTuple{names,Tuple{map(name -> fieldtype(T, name), names)...}}
end
@noinline _throw_name_count() = error("NamedTuple names and field types must have matching lengths")

function NamedTuple{names,T}(t::Tuple) where {names,T<:Tuple}
    nfields(names) === nfields(t) || _throw_argument("Wrong number of arguments to named tuple constructor.")
    Core._new_from_tuple(NamedTuple{names,T}, convert(T, t))
end
NamedTuple{names,T}(nt::NamedTuple) where {names,T<:Tuple} = NamedTuple{names,T}(map(name -> getfield(nt, name), names))
NamedTuple{names,T}(itr) where {names,T<:Tuple} = NamedTuple{names,T}(T(itr))

function convert(::Type{T}, nt::NamedTuple{names}) where {names,T<:NamedTuple}
    nt isa T && return nt
    T <: NamedTuple{names} || throw(MethodError(convert, (T, nt)))
    NamedTuple{names,_values_type(T, Val(names))}((nt...,))
end
_values_type(::Type{T}, ::Val{names}) where {T,names} = T isa DataType ? T.parameters[2] : Tuple{map(name -> fieldtype(T, name), names)...}

length(nt::NamedTuple) = nfields(nt)
isempty(nt::NamedTuple) = nfields(nt) === 0
firstindex(::NamedTuple) = 1
lastindex(nt::NamedTuple) = nfields(nt)
nextind(::NamedTuple, i::Integer) = Int(i) + 1
prevind(::NamedTuple, i::Integer) = Int(i) - 1
empty(::NamedTuple) = NamedTuple()
keys(::NamedTuple{names}) where {names} = names
values(nt::NamedTuple) = (nt...,)
iterate(nt::NamedTuple, i::Int = 1) = i > nfields(nt) ? nothing : (getfield(nt, i), i + 1)

eltype(::Type{T}) where {T<:NamedTuple} = _named_eltype(T)
_named_eltype(::Type{<:NamedTuple{<:Any,T}}) where {T} = @isdefined(T) ? eltype(T) : Any
_named_eltype(::Type) = Any
keytype(::Union{NamedTuple,Type{<:NamedTuple}}) = Symbol
valtype(nt::Union{NamedTuple,Type{<:NamedTuple}}) = eltype(nt)

getindex(nt::NamedTuple, key::Union{Int,Symbol}) = getfield(nt, key)
getindex(nt::NamedTuple, i::Integer) = getfield(nt, Int(i))
getindex(nt::NamedTuple, ::Colon) = nt
@inline getindex(nt::NamedTuple, names::Tuple{Vararg{Symbol}}) = NamedTuple{names}(nt)
getindex(nt::NamedTuple, names::AbstractVector{Symbol}) = NamedTuple{(names...,)}(nt)

haskey(nt::NamedTuple, key::Union{Integer,Symbol}) = isdefined(nt, key isa Symbol ? key : Int(key))
get(nt::NamedTuple, key::Union{Integer,Symbol}, default) = haskey(nt, key) ? nt[key] : default
get(default::Callable, nt::NamedTuple, key::Union{Integer,Symbol}) = haskey(nt, key) ? nt[key] : default()
@inline setindex(nt::NamedTuple, value, name::Symbol) = merge(nt, NamedTuple{(name,)}((value,)))

tail(nt::NamedTuple{names}) where {names} = (tail(names); Core._without_named(nt, (names[1],)))
front(nt::NamedTuple{names}) where {names} = (front(names); Core._without_named(nt, (names[end],)))
reverse(nt::NamedTuple{names}) where {names} = NamedTuple{reverse(names)}(reverse((nt...,)))

==(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && (a...,) == (b...,)
isequal(a::NamedTuple, b::NamedTuple) = keys(a) === keys(b) && isequal((a...,), (b...,))
isless(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = isless((a...,), (b...,))
<(a::NamedTuple{names}, b::NamedTuple{names}) where {names} = (a...,) < (b...,)
hash(nt::NamedTuple{names}, h::UInt) where {names} = xor(objectid(names), hash((nt...,), h))

map(f, nt::NamedTuple{names}) where {names} = NamedTuple{names}(map(f, (nt...,)))
function map(f, nt::NamedTuple{names}, others::NamedTuple...) where {names}
    others isa Tuple{Vararg{NamedTuple{names}}} || _throw_argument("Named tuple names do not match.")
    NamedTuple{names}(map(f, (nt...,), map(values, others)...))
end

function promote_rule(::Type{NamedTuple{names,A}}, ::Type{NamedTuple{names,B}}) where {names,A,B}
    NamedTuple{names,Tuple{map(promote_type, (A.parameters...,), (B.parameters...,))...}}
end

merge(a::NamedTuple) = a
merge(a::NamedTuple, b::NamedTuple) = Core._merge_named(a, b)
merge(a::NamedTuple, b::NamedTuple, others::NamedTuple...) = merge(Core._merge_named(a, b), others...)
function merge(a::NamedTuple, itr)
    names, items = Symbol[], Any[]
    for (name, value) in itr
        at = findfirst(Fix2(===, name::Symbol), names)
        if at === nothing
            push!(names, name)
            push!(items, value)
        else
            items[at] = value
        end
    end
    Core._merge_named(a, NamedTuple{(names...,)}((items...,)))
end

"""
    Base.structdiff(a::NamedTuple, b)

`a` without the fields that the named tuple or named tuple type `b` has.
"""
structdiff(a::NamedTuple, ::Union{NamedTuple{names},Type{NamedTuple{names}}}) where {names} = Core._without_named(a, names)

sym_in(name::Symbol, names::Tuple{Vararg{Symbol}}) = name in names
diff_names(a::Tuple{Vararg{Symbol}}, b::Tuple{Vararg{Symbol}}) = filter(name -> !sym_in(name, b), a)
merge_names(a::Tuple{Vararg{Symbol}}, b::Tuple{Vararg{Symbol}}) = (a..., diff_names(b, a)...)

"""
    @NamedTuple{name::Type, ...}

The type of named tuples with these fields. A `begin` block of declarations works too, and a field without a type is `Any`.
"""
macro NamedTuple(fields)
    if !(fields isa Expr && (fields.head === :braces || fields.head === :block))
        throw(ArgumentError("@NamedTuple expects {...} or begin...end"))
    end
    names, types = Expr(:tuple), Expr(:curly, Tuple)
    for field in fields.args
        field isa LineNumberNode && continue
        typed = field isa Expr && field.head === :(::) && length(field.args) == 2
        name = typed ? field.args[1] : field
        name isa Symbol || throw(ArgumentError("@NamedTuple must contain a sequence of name or name::type expressions"))
        push!(names.args, QuoteNode(name))
        push!(types.args, typed ? esc(field.args[2]) : Any)
    end
    Expr(:curly, NamedTuple, names, types)
end
