# Ranges with a step of one: `UnitRange` and `OneTo`.
# Their structs, and iteration over those of `Int`, are in `fast_paths.jl`.

# An empty range ends just before its start, so that its length needs no test.
unitrange_last(start::T, stop::T) where {T<:Integer} = stop >= start ? stop : convert(T, start - oneunit(start - stop))
unitrange_last(start::T, stop::T) where {T<:BitInteger} = Core.ifelse(stop >= start, stop, start - one(T))
unitrange_last(start::T, stop::T) where {T} = convert(T, stop >= start ? start + floor(stop - start) : start - oneunit(stop - start))

UnitRange{T}(start, stop) where {T<:Real} = UnitRange{T}(convert(T, start)::T, convert(T, stop)::T)
UnitRange(start::T, stop::T) where {T<:Real} = UnitRange{T}(start, stop)
UnitRange(start::Real, stop::Real) = UnitRange(promote(start, stop)...)
UnitRange(r::AbstractUnitRange) = UnitRange(first(r), last(r))
UnitRange{T}(r::AbstractUnitRange) where {T<:Real} = UnitRange{T}(first(r), last(r))
AbstractUnitRange{T}(r::AbstractUnitRange) where {T} = r isa AbstractUnitRange{T} ? r : r isa OneTo ? OneTo{T}(r) : UnitRange{T}(r)

OneTo(stop::T) where {T<:Integer} = T === Bool ? throw(ArgumentError("invalid element: $stop of type Bool")) : OneTo{T}(stop)
OneTo{T}(stop::Real) where {T<:Integer} = OneTo{T}(convert(T, stop)::T)
OneTo(r::AbstractRange{T}) where {T<:Integer} = OneTo{T}(r)
function OneTo{T}(r::AbstractRange) where {T<:Integer}
    first(r) == 1 || throw(ArgumentError("first element must be 1, got $(first(r))"))
    step(r) == 1 || throw(ArgumentError("step must be 1, got $(step(r))"))
    return OneTo{T}(convert(T, last(r)))
end
oneto(n) = OneTo(n)
oneto(n::Int) = OneTo(n)
OneTo{Int}(stop::Int) = _new(OneTo{Int}, Core.ifelse(slt_int(stop, 0), 0, stop))

first(r::UnitRange) = r.start
last(r::UnitRange) = r.stop
first(r::OneTo{T}) where {T} = oneunit(T)
first(::OneTo{Int}) = 1
last(r::OneTo) = r.stop
first(r::OrdinalRange{T}) where {T} = convert(T, r.start)
last(r::OrdinalRange{T}) where {T} = convert(T, r.stop)

"The difference between neighbouring elements of a range."
step(::AbstractUnitRange{T}) where {T} = oneunit(T) - zero(T)
step(::AbstractUnitRange{Int}) = 1
step(::AbstractUnitRange{Bool}) = true

isempty(r::AbstractUnitRange) = first(r) > last(r)
isempty(r::UnitRange{Int}) = r.start > r.stop

length(r::UnitRange{Int}) = r.stop - r.start + 1
length(r::OneTo{Int}) = r.stop
function length(r::AbstractUnitRange{T}) where {T}
    T <: NarrowInteger && return max(Int(last(r)) - Int(first(r)) + 1, 0)
    isempty(r) && return Integer(first(r) - first(r))
    count = last(r) - first(r)
    return Integer(count + oneunit(count))
end
function checked_length(r::AbstractUnitRange{T}) where {T<:Union{Int64,UInt64,Int128,UInt128}}
    return isempty(r) ? zero(T) : checked_add(checked_sub(last(r), first(r)), one(T))
end

size(r::AbstractRange) = (length(r),)
axes(r::Union{UnitRange{Int},OneTo{Int}}) = (OneTo{Int}(length(r)),)
firstindex(::Union{UnitRange,OneTo}) = 1
lastindex(r::Union{UnitRange,OneTo}) = length(r)

iterate(r::OrdinalRange) = isempty(r) ? nothing : (first(r), first(r))
function iterate(r::OrdinalRange{T}, current) where {T}
    current == last(r) && return nothing
    next = convert(T, current + step(r))
    return (next, next)
end

@noinline _throw_bool_index(i::Bool) = throw(ArgumentError("invalid index: $i of type Bool"))

@inline function getindex(r::UnitRange{Int}, i::Int)
    @boundscheck ult_int(i - 1, r.stop - r.start + 1) || throw_boundserror(r, i)
    return r.start + (i - 1)
end
@inline function getindex(r::OneTo{Int}, i::Int)
    @boundscheck ult_int(i - 1, r.stop) || throw_boundserror(r, i)
    return i
end
@inline function getindex(r::AbstractRange, i::Integer)
    i isa Bool && _throw_bool_index(i)
    @boundscheck checkbounds(r, i)
    return unsafe_getindex(r, i)
end

# The element that would be at `i`, in range or not.
function unsafe_getindex(r::AbstractRange{T}, i::Integer) where {T}
    value = first(r) + (i - oftype(i, firstindex(r))) * step(r)
    return value isa BitInteger && T <: BitInteger ? value % T : convert(T, value)
end

show(io::IO, r::AbstractRange) = print(io, repr(first(r)), ':', repr(step(r)), ':', repr(last(r)))
show(io::IO, r::UnitRange) = print(io, repr(first(r)), ':', repr(last(r)))
show(io::IO, r::OneTo) = print(io, "Base.OneTo(", r.stop, ")")
show(io::IO, ::MIME"text/plain", r::AbstractRange) = show(io, r)
