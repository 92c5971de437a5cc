# Running results along one dimension of an array, and their inverse, `diff`.
# A running sum of floats is built from halves, which keeps its rounding error small.

"""
    accumulate(op, A; [dims], [init])

Every intermediate result of folding `A` with `op` from the left, along `dims` if given.
"""
function accumulate(op, A; dims::Union{Nothing,Integer} = nothing, init = _InitialValue())
    dims === nothing && !(A isa AbstractVector) && return collect(Iterators.accumulate(op, A; init))
    accumulate!(op, similar(A, _running_type(op, init isa _InitialValue ? eltype(A) : typeof(init), eltype(A))), A; dims, init)
end

_running_type(op, ::Type{S}, ::Type{T}) where {S,T} = promote_op(op, S, T)
_running_type(op::ArithmeticFold, ::Type{S}, ::Type{T}) where {S<:Number,T<:Number} =
    _is_own_number(S) && _is_own_number(T) ? typeof(op(one(S), one(T))) : promote_op(op, S, T)

"""
    accumulate!(op, dest, A; [dims], [init])

Like `accumulate`, but store the results in `dest`.
"""
function accumulate!(op, dest::AbstractArray, A; dims::Union{Nothing,Integer} = nothing, init = _InitialValue())
    dims === nothing && !(A isa AbstractVector) &&
        throw(ArgumentError("Keyword argument dims must be provided for multidimensional arrays"))
    d = dims === nothing ? 1 : Int(dims)
    d > 0 || throw(ArgumentError("dims must be a positive integer"))
    axes(dest) == axes(A) || throw(DimensionMismatch("shape of B must match A"))
    d > ndims(A) && return init isa _InitialValue ? copyto!(dest, A) : map!(x -> op(init, x), dest, A)
    isempty(A) ? dest : _accumulate_along!(op, dest, A, d, init)
end

@inline _first_result(op, init, x) = init isa _InitialValue ? reduce_first(op, x) : op(init, x)

function _accumulate_along!(op::Op, dest::AbstractVector, v::AbstractVector, ::Int, init) where {Op}
    start = firstindex(v)
    running = _first_result(op, init, v[start])
    dest[start] = running
    for i in start+1:lastindex(v)
        running = op(running, v[i])
        dest[i] = running
    end
    dest
end

function _accumulate_along!(op::Op, dest::AbstractArray, A::AbstractArray{T,N}, d::Int, init) where {Op,T,N}
    start, back = firstindex(A, d), CartesianIndex(ntuple(k -> Int(k == d), Val(N)))
    for at in CartesianIndices(A)
        dest[at] = at[d] == start ? _first_result(op, init, A[at]) : op(dest[at-back], A[at])
    end
    dest
end

# Writes `before` plus each running sum of `v[start:start+n-1]`, and returns the sum of those elements.
function _cumsum_by_halves!(dest::AbstractVector, v::AbstractVector, before, start::Int, n::Int)
    if n >= 128
        half = n >> 1
        left = _cumsum_by_halves!(dest, v, before, start, half)
        return left + _cumsum_by_halves!(dest, v, before + left, start + half, n - half)
    end
    total = v[start]
    dest[start] = before + total
    for i in start+1:start+n-1
        total += v[i]
        dest[i] = before + total
    end
    total
end

"""
    cumsum(A; dims)
    cumsum(iterable)

The running sums along dimension `dims`, which a vector does not need.
"""
cumsum(A::AbstractArray{T}; dims::Integer) where {T} = cumsum!(similar(A, _running_type(add_sum, T, T)), A; dims)
cumsum(v::AbstractVector{T}; dims::Integer = 1) where {T} = cumsum!(similar(v, _running_type(add_sum, T, T)), v; dims)
cumsum(iterable) = accumulate(add_sum, iterable)

"Like `cumsum`, but store the results in the first argument."
cumsum!(dest::AbstractArray, A::AbstractArray; dims::Integer) = accumulate!(add_sum, dest, A; dims)
function cumsum!(dest::AbstractArray, v::AbstractVector; dims::Integer = 1)
    rounds = eltype(v) <: Union{AbstractFloat,Complex{<:AbstractFloat}}
    rounds && dims == 1 && length(v) > 1 && axes(dest) == axes(v) || return accumulate!(add_sum, dest, v; dims)
    start = Int(firstindex(v))
    dest[start] = v[start]
    _cumsum_by_halves!(dest, v, v[start], start + 1, Int(length(v)) - 1)
    dest
end

"""
    cumprod(A; dims)
    cumprod(iterable)

The running products along dimension `dims`, which a vector does not need.
"""
cumprod(A::AbstractArray; dims::Integer) = accumulate(mul_prod, A; dims)
cumprod(v::AbstractVector; dims::Integer = 1) = accumulate(mul_prod, v; dims)
cumprod(iterable) = accumulate(mul_prod, iterable)

"Like `cumprod`, but store the results in the first argument."
cumprod!(dest::AbstractArray, A::AbstractArray; dims::Integer) = accumulate!(mul_prod, dest, A; dims)
cumprod!(dest::AbstractArray, v::AbstractVector; dims::Integer = 1) = accumulate!(mul_prod, dest, v; dims)

"""
    diff(A; dims)

The differences between neighbours along dimension `dims`, which a vector does not need.
"""
diff(A::AbstractArray; dims::Integer) = _differences(A, dims)
diff(v::AbstractVector; dims::Integer = 1) = _differences(v, dims)

function _differences(A::AbstractArray{T,N}, d::Integer) where {T,N}
    require_one_based_indexing(A)
    1 <= d <= N || throw(ArgumentError(string("dimension ", d, " out of range (1:", N, ")")))
    later = view(A, ntuple(k -> (k == d ? 2 : 1):size(A, k), Val(N))...)
    earlier = view(A, ntuple(k -> 1:size(A, k)-(k == d), Val(N))...)
    materialize(Broadcasted(-, (later, earlier)))
end
