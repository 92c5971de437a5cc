# Undocumented operations on arrays, indices, broadcasts and ranges.
# Array packages extend several of them, which has no effect on the library's own code.

const NonReshapedReinterpretArray{T,N,S,A<:AbstractArray{S,N}} = ReinterpretArray{T,N,S,A,false}
const ReshapedReinterpretArray{T,N,S,A<:AbstractArray{S}} = ReinterpretArray{T,N,S,A,true}

findnextnot(bits::BitArray, start::Integer) = findnext(!, bits, start)
findprevnot(bits::BitArray, start::Integer) = findprev(!, bits, start)
findfirstnot(bits::BitArray) = findnextnot(bits, 1)
findlastnot(bits::BitArray) = findprevnot(bits, length(bits))

unsafe_getindex(A::AbstractArray, indices...) = getindex(A, indices...)
unsafe_setindex!(A::AbstractArray, value, indices...) = setindex!(A, value, indices...)

to_dim(n::Integer) = n
to_dim(axis::OneTo) = last(axis)
index_ndims(indices...) = ntuple(_ -> true, Val(_count_dimensions(_coordinates_spread(indices))))
_coordinates_spread(::Tuple{}) = ()
_coordinates_spread(I::Tuple) = ((I[1] isa CartesianIndex ? I[1].I : (I[1],))..., _coordinates_spread(tail(I))...)
_to_linear_index(A::AbstractArray, I::Integer...) = _linear_position(axes(A), I)
first_index(V::SubArray) = _linear_position(axes(V.parent), map(first, V.indices))

reduced_indices0(A::AbstractArray, dims) = reduced_indices0(axes(A), dims)
reduced_indices0(shape::Indices, dims) =
    map((whole, reduced) -> isempty(whole) ? whole : reduced, shape, reduced_indices(shape, dims))
reducedim_initarray(A::Reducible, dims, init, ::Type{T} = typeof(init)) where {T} =
    fill!(_reduction_array(A, T, reduced_indices(A, dims)), init)
copyfirst!(R::AbstractArray, A::AbstractArray) = _fill_with_first_slice!(identity, R, A)
accumulate_pairwise(op, v::AbstractVector) = accumulate(op, v)

promote_eltypeof() = Union{}
promote_eltypeof(x, rest...) = promote_type(x isa AbstractArray ? eltype(x) : typeof(x), promote_eltypeof(rest...))

# The one of two container types that already has the element type `T`, or else what they have in common.
el_same(::Type{T}, A::Type, B::Type) where {T} = eltype(A) === T ? A : eltype(B) === T ? B : typejoin(A, B)

permute!!(A, order::AbstractVector{<:Integer}) = permute!(A, order)
invpermute!!(A, order::AbstractVector{<:Integer}) = invpermute!(A, order)

# The heading of one matrix of a higher-dimensional array.
_show_nd_label(io::IO, ::AbstractArray, indices) = println(io, "[:, :, ", join(indices, ", "), "] =")

@eval IteratorsMD inc(position::Tuple, ranges::Tuple) = Base._next_position(position, ranges)[2]

@eval Broadcast begin
    _broadcast_getindex_eltype(x) = eltype(x)
    _broadcast_getindex_eltype(bc::Broadcasted) = combine_eltypes(bc.f, bc.args)
    eltypes(arguments::Tuple) = Tuple{map(_broadcast_getindex_eltype, arguments)...}
    # Finishes a broadcast whose first `count` values are in `dest`, which is replaced if it cannot hold a later one.
    function copyto_nonleaf!(dest, bc::Broadcasted, positions, state, count::Integer)
        for at in Iterators.rest(positions, state)
            value = bc[at]
            value isa eltype(dest) || (dest = Base.setindex_widen_up_to(dest, value, count + 1))
            dest[at] = value
            count += 1
        end
        dest
    end
    axistype(a, b) = typeof(a) === typeof(b) || a isa Base.OneTo && b isa Base.OneTo ? a : UnitRange{Int}(a)
end

range_step_stop_length(step, stop, len::Integer) = reverse(range_start_step_length(stop, -step, len))
range_error(start, step, stop, len) = _throw_range_arguments(start, step, stop, len)
_linspace(::Type{T}, start::Integer, stop::Integer, len::Integer, bottom::Integer = 1) where {T<:IEEEFloat} =
    range_start_stop_length(T(start / bottom), T(stop / bottom), len)
steprangelen_hp(::Type{T}, ref::Real, step::Real, spare_bits::Integer, len::Integer, offset::Integer) where {T<:IEEEFloat} =
    _float_range(T, TwicePrecision(Float64(ref)), _with_spare_bits(TwicePrecision(Float64(step)), spare_bits), len, offset)
rat(x::IEEEFloat) = _simple_fraction(x)
nbitslen(::Type{T}, len::Integer, offset::Integer) where {T<:IEEEFloat} = min(cld(precision(T), 2), _index_bits(len, offset))
twiceprecision(x::IEEEFloat, spare_bits::Integer) = _with_spare_bits(TwicePrecision(x), spare_bits)
twiceprecision(x::TwicePrecision{<:IEEEFloat}, spare_bits::Integer) = _with_spare_bits(x, spare_bits)
