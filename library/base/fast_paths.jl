# The commonest small methods. Each `@_opcode` names an opcode of the interpreter that means the same as the body,
# so a change to one of these bodies must be made in `vm/src/interpreter.rs` too.

export UnitRange, getproperty, setproperty!, getindex, setindex!, iterate, length, push!, +, -, *, /, <, <=, >, >=, ==, !=

macro _opcode(name, definition)
    esc(pushmeta!(pushmeta!(definition, :inline), Symbol("opcode_", name)))
end

@_opcode add_int (+)(a::Int, b::Int) = add_int(a, b)
@_opcode subtract_int (-)(a::Int, b::Int) = sub_int(a, b)
@_opcode multiply_int (*)(a::Int, b::Int) = mul_int(a, b)
@_opcode less_int (<)(a::Int, b::Int) = slt_int(a, b)
@_opcode at_most_int (<=)(a::Int, b::Int) = sle_int(a, b)
@_opcode greater_int (>)(a::Int, b::Int) = slt_int(b, a)
@_opcode at_least_int (>=)(a::Int, b::Int) = sle_int(b, a)
@_opcode equal_int (==)(a::Int, b::Int) = eq_int(a, b)
@_opcode unequal_int (!=)(a::Int, b::Int) = ne_int(a, b)

@_opcode add_float (+)(a::Float64, b::Float64) = add_float(a, b)
@_opcode subtract_float (-)(a::Float64, b::Float64) = sub_float(a, b)
@_opcode multiply_float (*)(a::Float64, b::Float64) = mul_float(a, b)
@_opcode divide_float (/)(a::Float64, b::Float64) = div_float(a, b)
@_opcode less_float (<)(a::Float64, b::Float64) = lt_float(a, b)
@_opcode at_most_float (<=)(a::Float64, b::Float64) = le_float(a, b)
@_opcode greater_float (>)(a::Float64, b::Float64) = lt_float(b, a)
@_opcode at_least_float (>=)(a::Float64, b::Float64) = le_float(b, a)
(==)(a::Float64, b::Float64) = eq_float(a, b)
(!=)(a::Float64, b::Float64) = ne_float(a, b)

@_opcode same_value convert(::Type{T}, x::T) where {T} = x

"""
    getproperty(x, name::Symbol)

What `x.name` means. Unless a type says otherwise, it is the field of that name.
"""
@_opcode get_property getproperty(x, name::Symbol) = getfield(x, name)
getproperty(x::Module, name::Symbol) = getglobal(x, name)
getproperty(x::Tuple, index::Int) = getfield(x, index)

"""
    setproperty!(x, name::Symbol, value)

What `x.name = value` means. Unless a type says otherwise, it converts `value` and stores it in the field of that name.
"""
@_opcode set_property function setproperty!(x, name::Symbol, value)
    T = fieldtype(typeof(x), name)
    setfield!(x, name, isa(value, T) ? value : convert(T, value))
end
function setproperty!(x::Module, name::Symbol, value)
    T = Core._binding_type(x, name)
    setglobal!(x, name, isa(value, T) ? value : convert(T, value))
end

@_opcode array_length length(a::Array) = arraylen(a)
@_opcode get_element getindex(a::Array, i::Int) = arrayref(a, i)
@_opcode get_element getindex(a::Array{T,2}, i::Int, j::Int) where {T} = arrayref(a, i, j)
@inline getindex(a::Array, i::Int, j::Int, rest::Int...) = arrayref(a, i, j, rest...)

@_opcode set_element setindex!(a::Array{T}, x, i::Int) where {T} = arrayset(a, isa(x, T) ? x : convert(T, x), i)
@_opcode set_element setindex!(a::Array{T,2}, x, i::Int, j::Int) where {T} = arrayset(a, isa(x, T) ? x : convert(T, x), i, j)
@inline setindex!(a::Array{T}, x, i::Int, j::Int, rest::Int...) where {T} =
    arrayset(a, isa(x, T) ? x : convert(T, x), i, j, rest...)

@inline function push!(a::Array{T,1}, x) where {T}
    item = isa(x, T) ? x : convert(T, x)
    _grow_end(a, 1)
    @inbounds arrayset(a, item, arraylen(a))
    a
end

@_opcode iterate_array iterate(a::Array) = slt_int(0, arraylen(a)) ? (@inbounds(arrayref(a, 1)), 2) : nothing
@_opcode iterate_array iterate(a::Array, i::Int) =
    ult_int(sub_int(i, 1), arraylen(a)) ? (@inbounds(arrayref(a, i)), add_int(i, 1)) : nothing

@_opcode tuple_element getindex(t::Tuple, i::Int) = getfield(t, i)
@inline iterate(t::Tuple) = nfields(t) === 0 ? nothing : (getfield(t, 1), 2)
@inline iterate(t::Tuple, i::Int) = ult_int(sub_int(i, 1), nfields(t)) ? (getfield(t, i), add_int(i, 1)) : nothing
@_opcode unpack_tuple indexed_iterate(t::Tuple, i::Int) = (getfield(t, i), add_int(i, 1))
@_opcode unpack_tuple indexed_iterate(t::Tuple, i::Int, state) = (getfield(t, i), add_int(i, 1))

"""
    UnitRange{T}(start, stop)

The numbers from `start` to `stop` in steps of one, usually written `start:stop`.
"""
struct UnitRange{T<:Real} <: AbstractUnitRange{T}
    start::T
    stop::T
    UnitRange{T}(start::T, stop::T) where {T<:Real} = new(start, unitrange_last(start, stop))
end

"""
    Base.OneTo(n)

The range `1:n`, with the first element known from the type.
"""
struct OneTo{T<:Integer} <: AbstractUnitRange{T}
    stop::T
    OneTo{T}(stop::T) where {T<:Integer} = new(max(zero(T), stop))
end

unitrange_last(start::Int, stop::Int) = Core.ifelse(sle_int(start, stop), stop, sub_int(start, 1))
(::Colon)(start::Int, stop::Int) = _new(UnitRange{Int}, start, Core.ifelse(sle_int(start, stop), stop, sub_int(start, 1)))
OneTo(stop::Int) = _new(OneTo{Int}, Core.ifelse(slt_int(stop, 0), 0, stop))

@_opcode iterate_range function iterate(r::UnitRange{Int})
    start = getfield(r, :start)
    sle_int(start, getfield(r, :stop)) ? (start, start) : nothing
end
@_opcode iterate_range iterate(r::OneTo{Int}) = sle_int(1, getfield(r, :stop)) ? (1, 1) : nothing
@_opcode iterate_range function iterate(r::Union{UnitRange{Int},OneTo{Int}}, i::Int)
    eq_int(i, getfield(r, :stop)) && return nothing
    next = add_int(i, 1)
    (next, next)
end
