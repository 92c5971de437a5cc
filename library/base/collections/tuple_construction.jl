# Making tuples: from a function of the index, from an iterable, and by converting another tuple.
# The short cases are written out so that a known length gives a known type.

"""
    ntuple(f, n)
    ntuple(f, Val(n))

The tuple `(f(1), ..., f(n))`.
"""
@inline function ntuple(f, n::Integer)
    n == 0 && return ()
    n == 1 && return (f(1),)
    n == 2 && return (f(1), f(2))
    n == 3 && return (f(1), f(2), f(3))
    n == 4 && return (f(1), f(2), f(3), f(4))
    n == 5 && return (f(1), f(2), f(3), f(4), f(5))
    n == 6 && return (f(1), f(2), f(3), f(4), f(5), f(6))
    n == 7 && return (f(1), f(2), f(3), f(4), f(5), f(6), f(7))
    n == 8 && return (f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8))
    _ntuple_by_loop(f, Int(n))
end

@noinline function _ntuple_by_loop(f, n::Int)
    n < 0 && _throw_tuple_length(n)
    items = Vector{Any}(undef, n)
    for i in 1:n
        items[i] = f(i)
    end
    (items...,)
end
@noinline _throw_tuple_length(n::Int) = throw(ArgumentError("tuple length should be ≥ 0, got $n"))

ntuple(f, ::Val{0}) = ()
@inline ntuple(f, ::Val{1}) = (f(1),)
@inline ntuple(f, ::Val{2}) = (f(1), f(2))
@inline ntuple(f, ::Val{3}) = (f(1), f(2), f(3))
@inline ntuple(f, ::Val{4}) = (f(1), f(2), f(3), f(4))
@inline ntuple(f, ::Val{5}) = (f(1), f(2), f(3), f(4), f(5))
@inline ntuple(f, ::Val{6}) = (f(1), f(2), f(3), f(4), f(5), f(6))
@inline ntuple(f, n::Val{N}) where {N} = 0 <= N::Int <= 256 ? _ntuple_unrolled(f, n) : _ntuple_by_loop(f, N)

@generated function _ntuple_unrolled(f, ::Val{N}) where {N}
    calls = Expr(:tuple)
    for i in 1:N
        push!(calls.args, :(f($i)))
    end
    calls
end

"""
    Base.fill_to_length(t, value, Val(n))

The tuple `t`, padded with `value` to length `n`.
"""
@inline function fill_to_length(t::Tuple, value, ::Val{N}) where {N}
    nfields(t) > N && _throw_argument("input tuple of length $(nfields(t)), requested $N")
    (t..., ntuple(_ -> value, Val(N - nfields(t)))...)
end

convert(::Type{T}, t::T) where {T<:Tuple} = t
convert(::Type{T}, t::Tuple) where {T<:Tuple} = _convert_elements(T, t)

_convert_elements(::Type{Tuple{A}}, t::Tuple{Any}) where {A} = (convert(A, t[1]),)
_convert_elements(::Type{Tuple{A,B}}, t::Tuple{Any,Any}) where {A,B} = (convert(A, t[1]), convert(B, t[2]))
function _convert_elements(::Type{Tuple{A,B,C}}, t::Tuple{Any,Any,Any}) where {A,B,C}
    (convert(A, t[1]), convert(B, t[2]), convert(C, t[3]))
end
function _convert_elements(::Type{T}, t::NTuple{N,Any}) where {T,N}
    _admits_length(T, Val(N)) || throw(MethodError(convert, (T, t)))
    ntuple(i -> convert(fieldtype(T, i), t[i]), Val(N))
end
@generated _admits_length(::Type{T}, ::Val{N}) where {T,N} = Core._intersect(T, NTuple{N,Any}) !== Union{}

Tuple{}() = ()
(::Type{T})(t::Tuple) where {T<:Tuple} = t isa T ? t : convert(T, t)
(::Type{T})(nt::NamedTuple) where {T<:Tuple} = convert(T, (nt...,))
(::Type{T})(itr) where {T<:Tuple} = _tuple_from(T, itr)

_tuple_from(::Type{Tuple}, itr) = (itr...,)
_tuple_from(::Type{Tuple}, x::Union{Number,Ref,AbstractArray{<:Any,0}}) = (x[],)
function _tuple_from(::Type{T}, itr) where {T}
    n = _fixed_length(T)
    if n === nothing
        items = (itr...,)
        _admits_length(T, Val(nfields(items))) || _throw_too_few(T)
        return convert(T, items)
    end
    convert(T, _take_tuple(T, Val(n), itr))::T
end

@generated function _fixed_length(::Type{T}) where {T}
    parameters = unwrap_unionall(T).parameters
    n = length(parameters)
    n > 0 && parameters[n] isa Core.TypeofVararg ? nothing : n
end

# Straight-line code that takes exactly `N` elements, so an infinite iterator is fine.
@generated function _take_tuple(::Type{T}, ::Val{N}, itr) where {T,N}
    body, result = Expr(:block), Expr(:tuple)
    for i in 1:N
        item = Symbol(:item, i)
        push!(body.args, i == 1 ? :(next = iterate(itr)) : :(next = iterate(itr, next[2])))
        push!(body.args, :(next === nothing && _throw_too_few(T)), :($item = next[1]))
        push!(result.args, item)
    end
    push!(body.args, result)
    body
end
@noinline _throw_too_few(T::Type) = throw(ArgumentError("too few elements for tuple type $T"))
