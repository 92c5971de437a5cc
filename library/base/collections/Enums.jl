# Enumerations: `@enum` makes a primitive type whose values have names.
# The generated code is small; the behaviour is generic over `Enum`.

"""
    instances(T)

A tuple of all values of an enumerated type.
"""
function instances end

"Enumerated types."
module Enums

export Enum, @enum

"The supertype of the types that `@enum` makes. `T` is the integer type that holds their values."
abstract type Enum{T<:Integer} end

# For each enumerated type, a dictionary from its integer values to their names.
function namemap end

basetype(::Type{<:Enum{T}}) where {T<:Integer} = T

@noinline enum_argument_error(name::Symbol, value::Integer) = throw(ArgumentError("invalid value for Enum $name: $value"))
refuse(message::String) = throw(ArgumentError(message))

"""
    @enum Name[::BaseType] member[=value] ...

Define the type `Name` and a constant for each member. Values count up from 0, or from the last one given.
The members may also stand in a `begin` block.
"""
macro enum(declaration::Union{Symbol,Expr}, items...)
    isempty(items) && refuse("no arguments given for Enum $declaration")
    name, base = parse_declaration(__module__, declaration)
    if length(items) == 1 && items[1] isa Expr && items[1].head === :block
        items = items[1].args
    end
    members = parse_members(__module__, name, base, items)
    names = Dict{base,Symbol}(value => member for (member, value) in members)
    low, high = extrema(last, members)
    contiguous = length(members) == 1 || high % UInt128 - low % UInt128 == length(members) - 1
    T = esc(name)
    definitions = quote
        Base.@__doc__ primitive type $T <: Enum{$base} $(8 * sizeof(base)) end
        function $T(value::Integer)
            $(contiguous ? :($low <= value <= $high) : :(haskey($names, value))) || enum_argument_error($(QuoteNode(name)), value)
            Core.Intrinsics.bitcast($T, convert($base, value))
        end
        Enums.namemap(::Type{$T}) = $names
        Base.typemin(::Type{$T}) = $T($low)
        Base.typemax(::Type{$T}) = $T($high)
        Base.instances(::Type{$T}) = $(Expr(:tuple, (:(Core.Intrinsics.bitcast($T, $value)) for (_, value) in members)...))
    end
    for (member, value) in members
        push!(definitions.args, :(const $(esc(member)) = Core.Intrinsics.bitcast($T, $value)))
    end
    Expr(:toplevel, definitions.args..., nothing)
end

function parse_declaration(m::Module, declaration::Union{Symbol,Expr})
    declaration isa Symbol && return declaration, Int32
    if !(declaration.head === :(::) && length(declaration.args) == 2 && declaration.args[1] isa Symbol)
        refuse("invalid type expression for enum $declaration")
    end
    name, base = declaration.args[1], Core.eval(m, declaration.args[2])
    if !(base isa DataType && base <: Integer && isbitstype(base))
        refuse("invalid base type for Enum $name, $declaration=::$base; base type must be an integer primitive type")
    end
    name, base
end

function parse_members(m::Module, name::Symbol, base::DataType, items)
    members = Pair{Symbol,Integer}[]
    for item in items
        item isa LineNumberNode && continue
        if item isa Symbol
            member, previous = item, isempty(members) ? nothing : members[end].second
            previous === typemax(base) && refuse("overflow in value \"$member\" of Enum $name")
            value = convert(base, previous === nothing ? 0 : previous + 1)
        elseif item isa Expr && item.head in (:(=), :kw) && item.args[1] isa Symbol
            member, given = item.args[1], Core.eval(m, item.args[2])
            given isa Integer || refuse("invalid value for Enum $name, $item; values must be integers")
            value = convert(base, given)
        else
            refuse("invalid argument for Enum $name: $item")
        end
        Base.isidentifier(member) || refuse("invalid name for Enum $name; \"$member\" is not a valid identifier")
        for (other, taken) in members
            taken === value && refuse("both $member and $other have value $value in Enum $name; values must be unique")
            other === member && refuse("name \"$member\" in Enum $name is not unique")
        end
        push!(members, member => value)
    end
    members
end

end

using .Enums

(::Type{T})(x::Enum{B}) where {T<:Integer,B<:Integer} = T(bitcast(B, x))::T
cconvert(::Type{T}, x::Enum) where {T<:Integer} = T(x)
write(io::IO, x::Enum{B}) where {B<:Integer} = write(io, B(x))
read(io::IO, ::Type{T}) where {T<:Enum} = T(read(io, Enums.basetype(T)))
isless(a::T, b::T) where {T<:Enum} = isless(Integer(a), Integer(b))

Core.Symbol(x::Enum) = get(() -> Symbol("<invalid #", Integer(x), ">"), Enums.namemap(typeof(x)), Integer(x))
print(io::IO, x::Enum) = print(io, Symbol(x))

function show(io::IO, x::Enum)
    name, home = Symbol(x), parentmodule(typeof(x))
    from = get(io, :module, Main)
    visible = from !== nothing && isdefined(from, name) && getglobal(from, name) === x
    visible || get(io, :compact, false)::Bool || print(io, home, '.')
    print(io, name)
end

function show(io::IO, ::MIME{Symbol("text/plain")}, x::Enum)
    print(io, x, "::")
    show(IOContext(io, :compact => true), typeof(x))
    print(io, " = ")
    show(io, Integer(x))
end

function show(io::IO, mime::MIME{Symbol("text/plain")}, T::Type{<:Enum})
    isconcretetype(T) || return invoke(show, Tuple{IO,typeof(mime),Type}, io, mime, T)
    print(io, "Enum ", T, ":")
    for x in instances(T)
        print(io, "\n", Symbol(x), " = ")
        show(io, Integer(x))
    end
end
