# `ReinterpretArray`: the bytes of an array of plain data, seen as elements of another type.
# An `Array` is read through its address, once the index is checked; any other parent through its own elements.

struct ReinterpretArray{T,N,S,A<:AbstractArray{S},IsReshaped} <: AbstractArray{T,N}
    parent::A
    function ReinterpretArray{T,N,S,A,IsReshaped}(parent::A) where {T,N,S,A<:AbstractArray{S},IsReshaped}
        _check_reinterpretable(T, S)
        new{T,N,S,A,IsReshaped}(parent)
    end
end

function _check_reinterpretable(::Type{T}, ::Type{S}) where {T,S}
    for U in (T, S)
        isbitstype(U) || throw(ArgumentError(string("cannot reinterpret `", S, "` as `", T, "`, type `", U, "` is not a bits type")))
    end
    (sizeof(T) == 0) == (sizeof(S) == 0) || throw(ArgumentError(string(
        "cannot reinterpret a `", S, "` array to `", T, "` which is ", sizeof(T) == 0 ? "" : "not ", "a singleton type")))
    nothing
end

"""
    reinterpret(T, A::AbstractArray)
    reinterpret(reshape, T, A::AbstractArray)

A view of the bytes of `A` as elements of type `T`. When the element sizes differ, the first form
changes the length of the first dimension, and the second adds or removes that dimension.
"""
function reinterpret(::Type{T}, A::AbstractArray{S,N}) where {T,S,N}
    _check_reinterpretable(T, S)
    if sizeof(T) != sizeof(S)
        firstindex(A, 1) == 1 || throw(ArgumentError(string(
            "cannot reinterpret a `", S, "` array to `", T, "` when the first axis is ", axes(A, 1), ". Try reshaping first.")))
        N == 0 && throw(ArgumentError(string(
            "cannot reinterpret a zero-dimensional `", S, "` array to `", T, "` which is of a different size")))
        size(A, 1) * sizeof(S) % sizeof(T) == 0 || throw(ArgumentError(string(
            "cannot reinterpret an `", S, "` array to `", T, "` whose first dimension has size `", size(A, 1),
            "`.\nThe resulting array would have non-integral first dimension.\n")))
    end
    T === S ? A : ReinterpretArray{T,N,S,typeof(A),false}(A)
end

reinterpret(::Type{T}, R::ReinterpretArray{<:Any,N,S,A,false}) where {T,N,S,A} = reinterpret(T, R.parent)

function reinterpret(::typeof(reshape), ::Type{T}, A::AbstractArray{S,N}) where {T,S,N}
    A isa ReinterpretArray{<:Any,<:Any,T,<:AbstractArray{T},true} && return A.parent
    _check_reinterpretable(T, S)
    T === S && return A
    sizeof(T) == sizeof(S) && return ReinterpretArray{T,N,S,typeof(A),true}(A)
    ratio, left = divrem(max(sizeof(T), sizeof(S)), min(sizeof(T), sizeof(S)))
    left == 0 || throw(ArgumentError(string(
        "`reinterpret(reshape, T, a)` requires that one of `sizeof(T)` (got ", sizeof(T),
        ") and `sizeof(eltype(a))` (got ", sizeof(S), ") be an integer multiple of the other")))
    sizeof(T) < sizeof(S) && return ReinterpretArray{T,N + 1,S,typeof(A),true}(A)
    N > 0 && axes(A, 1) == 1:ratio || throw(ArgumentError(string(
        "`reinterpret(reshape, ", T, ", a)` where `eltype(a)` is ", S, " requires that `axes(a, 1)` (got ",
        axes(A, 1), ") be equal to 1:", ratio, " (from the ratio of element sizes)")))
    ReinterpretArray{T,N - 1,S,typeof(A),true}(A)
end

function axes(R::ReinterpretArray{T,N,S,A,IsReshaped}) where {T,N,S,A,IsReshaped}
    shape = axes(R.parent)
    sizeof(T) == sizeof(S) && return shape
    IsReshaped || return (OneTo{Int}(div(length(shape[1]) * sizeof(S), sizeof(T))), tail(shape)...)
    N > ndims(A) ? (OneTo{Int}(div(sizeof(S), sizeof(T))), shape...) : tail(shape)
end
size(R::ReinterpretArray) = map(length, axes(R))

similar(R::ReinterpretArray, ::Type{T}, dims::Dims) where {T} = similar(R.parent, T, dims)
parent(R::ReinterpretArray) = R.parent
IndexStyle(::Type{<:ReinterpretArray}) = IndexLinear()
dataids(R::ReinterpretArray) = dataids(R.parent)
unaliascopy(R::ReinterpretArray) = typeof(R)(unaliascopy(R.parent))

# The parent's elements that hold element `i`: the index of the first, copies of them all, and where `i` starts in those.
function _covering_elements(R::ReinterpretArray{T,N,S}, i::Int) where {T,N,S}
    skipped, offset = divrem((i - 1) * sizeof(T), sizeof(S))
    start = firstindex(R.parent) + skipped
    S[R.parent[start+k] for k in 0:div(offset + sizeof(T) - 1, sizeof(S))], start, offset
end

# Whether element `i` may be reached through a pointer, which a sandbox never allows.
@inline _lies_within(A::AbstractArray{S}, ::Type{T}, i::Int) where {S,T} =
    A isa Array && Core._system_is_allowed() && 0 < i * sizeof(T) <= length(A) * sizeof(S)

@inline function getindex(R::ReinterpretArray{T,N,S}, index::Int) where {T,N,S}
    checkbounds(R, index)
    sizeof(T) == 0 && return T.instance
    i, stored = index - firstindex(R) + 1, R.parent
    _lies_within(stored, T, i) && return GC.@preserve stored unsafe_load(Ptr{T}(pointer(stored)), i)
    if sizeof(T) == sizeof(S) && isprimitivetype(T) && isprimitivetype(S)
        return bitcast(T, R.parent[firstindex(R.parent)+i-1])
    end
    R.parent isa Array && return Core._array_load(T, R.parent, (i - 1) * sizeof(T))::T
    elements, _, offset = _covering_elements(R, i)
    Core._array_load(T, elements, offset)::T
end

@inline function setindex!(R::ReinterpretArray{T,N,S}, x, index::Int) where {T,N,S}
    value = convert(T, x)::T
    checkbounds(R, index)
    i, stored = index - firstindex(R) + 1, R.parent
    if _lies_within(stored, T, i)
        GC.@preserve stored unsafe_store!(Ptr{T}(pointer(stored)), value, i)
    elseif sizeof(T) == sizeof(S) && isprimitivetype(T) && isprimitivetype(S)
        R.parent[firstindex(R.parent)+i-1] = bitcast(S, value)
    elseif R.parent isa Array
        Core._array_store(R.parent, (i - 1) * sizeof(T), value)
    elseif sizeof(T) > 0
        elements, start, offset = _covering_elements(R, i)
        Core._array_store(elements, offset, value)
        copyto!(R.parent, start, elements, 1, length(elements))
    end
    R
end
