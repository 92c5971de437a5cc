# Reductions along some dimensions of an array, which keep those dimensions with length 1.
# Arithmetic accumulates in memory order; anything else folds slice by slice, so that the result's type can widen.

const Reducible = Union{AbstractArray,Broadcasted}

reduced_index(axis::OneTo) = typeof(axis)(1)
reduced_index(axis::SelfIndexedRange) = typeof(axis)(reduced_index(axis.indices))
reduced_index(axis::AbstractUnitRange) = oftype(axis, first(axis):first(axis))

reduced_indices(A::Reducible, dims) = reduced_indices(axes(A), dims)
function reduced_indices(shape::Indices{N}, dims) where {N}
    for d in dims
        d isa Integer || throw(ArgumentError("reduced dimension(s) must be integers"))
        d >= 1 || throw(ArgumentError(string("region dimension(s) must be ≥ 1, got ", d)))
    end
    ntuple(d -> d in dims ? reduced_index(shape[d]) : shape[d], Val(N))
end

_reduction_array(A::AbstractArray, ::Type{T}, shape::Tuple) where {T} = similar(A, T, shape)
_reduction_array(::Broadcasted, ::Type{T}, shape::Tuple) where {T} = similar(Array{T}, shape)

# The positions of `A` that are reduced into position `at` of a result with axes `shape`.
@inline _slice_of(A::Reducible, shape::Tuple, at::CartesianIndex) =
    CartesianIndices(map((whole, kept, i) -> whole == kept ? (i:i) : UnitRange{Int}(whole), axes(A), shape, at.I))

_mapreduce_dims(f, op, A::Reducible, dims, init) =
    mapreducedim!(f, op, fill!(_reduction_array(A, typeof(init), reduced_indices(A, dims)), init), A)

function _mapreduce_dims(f::F, op::Op, A::Reducible, dims, ::_InitialValue) where {F,Op}
    shape = reduced_indices(A, dims)
    length(A) == 0 && return _reduce_no_elements(f, op, A, shape, dims)
    T = eltype(A)
    if f isa ArithmeticMap && op isa Union{typeof(+),typeof(add_sum)} && T <: Number && isconcretetype(T)
        nothing_yet = mapreduce_empty(f, op, T)
        return mapreducedim!(f, op, fill!(_reduction_array(A, typeof(nothing_yet), shape), nothing_yet), A)
    end
    if f === identity && (op === max || op === min) && A isa Array && _is_own_number(T)
        return mapreducedim!(f, op, _fill_with_first_slice!(f, similar(A, shape), A), A)
    end
    results = map(at -> mapfoldl_impl(i -> f(A[i]), op, _InitialValue(), _slice_of(A, shape, at)), CartesianIndices(shape))
    # A loosely typed array keeps its element type, whatever values it happens to hold.
    loose = f === identity && op isa ArithmeticFold && !isconcretetype(T) && (T !== Any || op === max || op === min)
    A isa Array && !loose && return results
    copyto!(_reduction_array(A, loose && A isa AbstractArray ? promote_typejoin(T, eltype(results)) : eltype(results), shape), results)
end

function _reduce_no_elements(f, op, A::Reducible, shape::Tuple, dims)
    T = f === identity ? eltype(A) : promote_typejoin_union(promote_op(f, eltype(A)))
    if op === (|) || op === (&)
        return fill!(_reduction_array(A, Bool, shape), op === (&))
    elseif op isa Union{typeof(+),typeof(add_sum),typeof(*),typeof(mul_prod)} || (op === max && (f === abs || f === abs2))
        neutral = op === max ? zero(T) : reduce_empty(op, T)
        return fill!(_reduction_array(A, typeof(neutral), shape), neutral)
    end
    any(d -> length(axes(A, d)) == 0, dims) && throw(ArgumentError("reducing over an empty collection is not allowed"))
    _reduction_array(A, T, shape)
end

function check_reducedims(R::AbstractArray, A::Reducible)
    for d in 1:max(ndims(R), ndims(A))
        length(axes(R, d)) == 1 || axes(R, d) == axes(A, d) || throw(DimensionMismatch(string(
            "reduction on array with indices ", axes(A), " with output with indices ", axes(R))))
    end
end

"""
    Base.mapreducedim!(f, op, R, A)

Fold `f` of the elements of `A` into `R` with `op`, along each dimension in which `R` has length 1.
"""
function mapreducedim!(f::F, op::Op, R::AbstractArray, A::Reducible) where {F,Op}
    check_reducedims(R, A)
    length(A) == 0 && return R
    shape = axes(A)
    target = _leading(axes(R), Val(length(shape)), OneTo{Int}(1))
    if shape isa Tuple{}
        R[] = op(R[], f(A[]))
        return R
    end
    rows, top = shape[1], Int(first(target[1]))
    for outer in CartesianIndices(tail(shape))
        J = outer.I
        K = Broadcast._own_position(tail(target), J)
        if length(target[1]) > 1 && R isa Array && A isa Array
            to, from = _linear_position(target, (1, K...)) - 1, _linear_position(shape, (1, J...)) - 1
            for i in rows
                R[to+i] = op(R[to+i], f(A[from+i]))
            end
        elseif length(target[1]) > 1
            for i in rows
                R[i, K...] = op(R[i, K...], f(A[i, J...]))
            end
        elseif A isa Array && length(rows) > 16
            start = _linear_position(shape, (1, J...))
            R[top, K...] = op(R[top, K...], mapreduce_impl(f, op, A, start, start + length(rows) - 1))
        else
            total = R[top, K...]
            for i in rows
                total = op(total, f(A[i, J...]))
            end
            R[top, K...] = total
        end
    end
    R
end

reducedim!(op, R::AbstractArray, A::Reducible) = mapreducedim!(identity, op, R, A)

function _fill_with_first_slice!(f, R::AbstractArray, A::AbstractArray)
    check_reducedims(R, A)
    isempty(A) && !isempty(R) && throw(ArgumentError("reducing over an empty collection is not allowed"))
    for at in CartesianIndices(R)
        R[at] = f(A[ntuple(d -> size(R, d) == 1 ? firstindex(A, d) : at[d], Val(ndims(A)))...])
    end
    R
end

"""
    sum!([f,] R, A; init = true)

Sum `A` into `R` along the dimensions in which `R` has length 1. With `init = false`, add to what `R` holds.
"""
sum!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) = mapreducedim!(f, add_sum, init ? fill!(R, zero(eltype(R))) : R, A)

"Like `sum!`, for products."
prod!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) = mapreducedim!(f, mul_prod, init ? fill!(R, one(eltype(R))) : R, A)

"Like `sum!`, for the number of true elements."
count!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) = sum!(x -> f(x)::Bool, R, A; init)

"Like `sum!`, for whether every element is true."
all!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) = mapreducedim!(f, &, init ? fill!(R, true) : R, A)

"Like `sum!`, for whether some element is true."
any!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) = mapreducedim!(f, |, init ? fill!(R, false) : R, A)

"Like `sum!`, for the largest element."
maximum!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) = mapreducedim!(f, max, init ? _fill_with_first_slice!(f, R, A) : R, A)

"Like `sum!`, for the smallest element."
minimum!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) = mapreducedim!(f, min, init ? _fill_with_first_slice!(f, R, A) : R, A)

"Like `sum!`, for the smallest and largest elements, as a tuple."
extrema!(f, R::AbstractArray, A::AbstractArray; init::Bool = true) =
    mapreducedim!(ExtremaMap(f), _extrema_rf, init ? _fill_with_first_slice!(ExtremaMap(f), R, A) : R, A)

for name in (:sum!, :prod!, :count!, :all!, :any!, :maximum!, :minimum!, :extrema!)
    @eval $name(R::AbstractArray, A::AbstractArray; init::Bool = true) = $name(identity, R, A; init)
end

function _findminmax_dims(f, beaten, A::AbstractArray, dims)
    shape = reduced_indices(A, dims)
    any(d -> size(A, d) == 0, dims) && throw(ArgumentError("collection slices must be non-empty"))
    found = map(at -> _find_in_slice(f, beaten, A, _slice_of(A, shape, at)), CartesianIndices(shape))
    best = f === identity ? map!(first, similar(A, shape), found) : map(first, found)
    best, map!(last, similar(Array{keytype(A)}, shape), found)
end

function _find_in_slice(f, beaten, A::AbstractArray, slice::CartesianIndices)
    best, at = mapfoldl_impl(i -> (f(A[i]), i), (a, b) -> beaten(a[1], b[1]) ? b : a, _InitialValue(), slice)
    best, A isa AbstractVector ? at[1] : at
end

function _findminmax!(beaten, best::AbstractArray, positions::AbstractArray, A::AbstractArray, init::Bool)
    check_reducedims(best, A)
    axes(best) == axes(positions) || throw(DimensionMismatch("Find-reduction: outputs must have the same indices"))
    isempty(A) && return best, positions
    shape = _leading(axes(best), Val(ndims(A)), OneTo{Int}(1))
    for at in CartesianIndices(shape)
        value, position = _find_in_slice(identity, beaten, A, _slice_of(A, shape, at))
        if init || beaten(best[at], value)
            best[at], positions[at] = value, position
        end
    end
    best, positions
end

"""
    findmax!(values, indices, A)

Store the largest elements of `A` and their indices, along the dimensions in which the outputs have length 1.
"""
findmax!(best::AbstractArray, positions::AbstractArray, A::AbstractArray; init::Bool = true) = _findminmax!(isless, best, positions, A, init)

"Like `findmax!`, for the smallest elements."
findmin!(best::AbstractArray, positions::AbstractArray, A::AbstractArray; init::Bool = true) = _findminmax!(isgreater, best, positions, A, init)

# A lazy broadcast is reduced as the array would be, without making it.
function _reduce_array(f, op, bc::Broadcasted, dims, init)
    dims isa Colon || return _mapreduce_dims(f, op, Broadcast.instantiate(bc), dims, init)
    init isa _InitialValue && IndexStyle(bc) isa IndexLinear && length(bc) >= 16 || return mapfoldl_impl(f, op, init, bc)
    _reduce_array(i -> f(bc[i]), op, eachindex(bc), :, init)
end

mapreduce(f, op, bc::Broadcasted; dims = :, init = _InitialValue()) = _reduce_array(f, op, bc, dims, init)
reduce(op, bc::Broadcasted; dims = :, init = _InitialValue()) = _reduce_array(identity, op, bc, dims, init)
for (name, op) in (:sum => :add_sum, :prod => :mul_prod, :maximum => :max, :minimum => :min)
    @eval $name(bc::Broadcasted; dims = :, init = _InitialValue()) = _reduce_array(identity, $op, bc, dims, init)
end
