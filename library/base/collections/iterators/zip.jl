# Iterators that advance several sources in step: `zip`, and `enumerate`, whose first source is a counter.
# A zip of two has methods of its own, since nearly every zip is one.

struct Enumerate{I}
    itr::I
end

"""
    enumerate(itr)

An iterator of `(i, x)`, where `x` is the `i`th element of `itr`, counting from 1.
"""
enumerate(itr) = Enumerate(itr)

@inline function iterate(e::Enumerate)
    next = iterate(e.itr)
    next === nothing ? nothing : ((1, next[1]), (2, next[2]))
end
@inline function iterate(e::Enumerate, state)
    next = iterate(e.itr, state[2])
    next === nothing ? nothing : ((state[1], next[1]), (state[1] + 1, next[2]))
end
isdone(e::Enumerate) = isdone(e.itr)
isdone(e::Enumerate, state) = isdone(e.itr, state[2])
length(e::Enumerate) = length(e.itr)
size(e::Enumerate) = size(e.itr)
last(e::Enumerate) = (length(e.itr), last(e.itr))
eltype(::Type{Enumerate{I}}) where {I} = _tuple_type(Int, eltype(I))
IteratorSize(::Type{Enumerate{I}}) where {I} = IteratorSize(I)
IteratorEltype(::Type{Enumerate{I}}) where {I} = IteratorEltype(I)

# There is no tuple with a field of the empty type.
_tuple_type(A::Type, B::Type) = A === Union{} || B === Union{} ? Union{} : Tuple{A,B}

_counttuple(::Type{<:NTuple{N,Any}}) where {N} = @isdefined(N) ? N : nothing
_counttuple(::Type) = nothing
_map_fields(f, ::Type{T}) where {T<:Tuple} = ntuple(i -> f(fieldtype(T, i)), Val(_counttuple(T)))

_joint_eltype(::Type{Tuple{A,B}}) where {A,B} = _tuple_type(eltype(A), eltype(B))
function _joint_eltype(::Type{T}) where {T<:Tuple}
    types = _map_fields(eltype, T)
    any(E -> E === Union{}, types) ? Union{} : Tuple{types...}
end

tail_if_any(t::Tuple) = Base.safe_tail(t)

struct Zip{Is<:Tuple}
    is::Is
end

"""
    zip(iterables...)

An iterator of tuples that hold one element of each iterable. It ends with the shortest.
"""
zip(iterables...) = Zip(iterables)

# No source is advanced while another says that it is done, so stateful ones lose no element.
@inline function iterate(z::Zip{<:Tuple{Any,Any}})
    a, b = z.is
    (isdone(a) === true || isdone(b) === true) && return nothing
    if isdone(a) === missing
        x = iterate(a)
        x === nothing && return nothing
        y = iterate(b)
        y === nothing ? nothing : ((x[1], y[1]), (x[2], y[2]))
    else
        _advance(z.is, ((), ()))
    end
end
@inline function iterate(z::Zip{<:Tuple{Any,Any}}, state)
    a, b = z.is
    if isdone(a, state[1]) === missing && isdone(b, state[2]) === missing
        x = iterate(a, state[1])
        x === nothing && return nothing
        y = iterate(b, state[2])
        y === nothing ? nothing : ((x[1], y[1]), (x[2], y[2]))
    else
        _advance(z.is, ((state[1],), (state[2],)))
    end
end
@inline iterate(z::Zip) = _advance(z.is, Base.map(_ -> (), z.is))
@inline iterate(z::Zip, state) = _advance(z.is, Base.map(tuple, state))

# Sources that cannot say whether they are done go first: only they can still end the zip.
@inline function _advance(sources::Tuple, states::Tuple)
    done = Base.map((source, state) -> isdone(source, state...), sources, states)
    any(d -> d === true, done) && return nothing
    early = _advance_unsure(sources, states, done)
    early === nothing ? nothing : _advance_remaining(sources, states, early)
end
_advance_unsure(::Tuple{}, ::Tuple{}, ::Tuple{}) = ()
@inline function _advance_unsure(sources::Tuple, states::Tuple, done::Tuple)
    next = done[1] === missing ? iterate(sources[1], states[1]...) : missing
    next === nothing && return nothing
    others = _advance_unsure(tail(sources), tail(states), tail(done))
    others === nothing ? nothing : (next, others...)
end
_advance_remaining(::Tuple{}, ::Tuple{}, ::Tuple{}) = ((), ())
@inline function _advance_remaining(sources::Tuple, states::Tuple, early::Tuple)
    next = early[1] === missing ? iterate(sources[1], states[1]...) : early[1]
    next === nothing && return nothing
    others = _advance_remaining(tail(sources), tail(states), tail(early))
    others === nothing ? nothing : ((next[1], others[1]...), (next[2], others[2]...))
end

isdone(z::Zip) = any(isdone, z.is)
isdone(z::Zip, state) = any(Base.map(isdone, z.is, state))

function length(z::Zip)
    n = _shortest(z.is)
    n === nothing ? _throw_argument("iterator is of undefined length") : n
end
_shortest(::Tuple{}) = nothing
function _shortest(sources::Tuple)
    others = _shortest(tail(sources))
    IteratorSize(sources[1]) isa IsInfinite && return others
    others === nothing ? length(sources[1]) : min(length(sources[1]), others)
end

size(z::Zip) = mapfoldl(size, _common_shape, z.is)
axes(z::Zip) = mapfoldl(axes, _common_shape, z.is)
_common_shape(a::Tuple{Integer}, b::Tuple{Integer}) = (min(a[1], b[1]),)
_common_shape(a::Tuple{OneTo}, b::Tuple{OneTo}) = (OneTo(min(a[1].stop, b[1].stop)),)
_common_shape(a::Tuple, b::Tuple) = promote_shape(a, b)

function last(z::Zip)
    n = length(z)
    Base.map(source -> Base.haslength(source) && length(source) == n ? last(source) : first(drop(source, n - 1)), z.is)
end

eltype(::Type{Zip{Is}}) where {Is<:Tuple} = _joint_eltype(Is)
IteratorSize(::Type{Zip{Is}}) where {Is<:Tuple} = zip_iteratorsize(_map_fields(IteratorSize, Is)...)
IteratorEltype(::Type{Zip{Is}}) where {Is<:Tuple} = zip_iteratoreltype(_map_fields(IteratorEltype, Is)...)

zip_iteratorsize() = IsInfinite()
zip_iteratorsize(a::IteratorSize) = a
zip_iteratorsize(a::IteratorSize, b::IteratorSize, others::IteratorSize...) = zip_iteratorsize(_zip_size(a, b), others...)
function _zip_size(a::IteratorSize, b::IteratorSize)
    a === b && return a
    a isa SizeUnknown || b isa SizeUnknown ? SizeUnknown() : HasLength()
end
zip_iteratoreltype(traits::IteratorEltype...) = traits isa Tuple{Vararg{HasEltype}} ? HasEltype() : EltypeUnknown()
