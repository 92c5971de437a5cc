# Parts and rearrangements of a range that are ranges again.
# None of them touches the elements.

getindex(r::AbstractRange, ::Colon) = r
copy(r::AbstractRange) = r

@inline function getindex(r::AbstractRange, positions::OrdinalRange{<:Integer,<:Integer})
    @boundscheck checkbounds(r, positions)
    eltype(positions) === Bool && return _slice(r, _true_positions(positions))
    firstindex(positions) == 1 || return [r[i] for i in positions]
    return _slice(r, positions)
end

function _true_positions(mask::OrdinalRange{Bool})
    at = findfirst(collect(mask))
    return at === nothing ? (1:0) : (at:at)
end

_slice(r::OneTo{T}, positions::OneTo) where {T} = OneTo{T}(positions.stop)
function _slice(r::AbstractUnitRange{T}, positions::AbstractUnitRange) where {T}
    isempty(positions) && T <: Union{Bool,Unsigned} && return oneunit(T):zero(T)
    return unsafe_getindex(r, first(positions)):unsafe_getindex(r, last(positions))
end
function _slice(r::AbstractRange, positions::OrdinalRange)
    start = unsafe_getindex(r, first(positions))
    stride = step(r) * step(positions)
    r isa OrdinalRange || return range_start_step_length(start, stride, length(positions))
    return StepRange(start, stride, unsafe_getindex(r, last(positions)))
end
function _slice(r::LinRange{T}, positions::OrdinalRange) where {T}
    return LinRange{T}(unsafe_getindex(r, first(positions)), unsafe_getindex(r, last(positions)), length(positions))
end
function _slice(r::StepRangeLen{T}, positions::OrdinalRange) where {T}
    len = length(positions)
    offset = clamp(1 + div(r.offset - first(positions), step(positions), RoundNearest), 1, max(len, 1))
    steps = first(positions) + (offset - 1) * step(positions) - r.offset
    ref = iszero(steps) ? r.ref : r.ref + steps * r.step
    return _restepped(T, ref, isone(step(positions)) ? r.step : r.step * step(positions), len, offset)
end

_restepped(::Type{T}, ref, step, len::Integer, offset::Integer) where {T} =
    StepRangeLen{T}(ref, step isa TwicePrecision{Float64} ? _with_room_for_index(step, len, offset) : step, len, offset)

_reverse_range(r::OrdinalRange) = last(r):(step(r) isa Union{Unsigned,Bool} ? -signed(step(r)) : -step(r)):first(r)
_reverse_range(r::AbstractUnitRange{T}) where {T<:BitInteger} = StepRange{T,signed(T)}(last(r), -1, first(r))
_reverse_range(r::LinRange) = typeof(r)(r.stop, r.start, r.len)
_reverse_range(r::AbstractRange) = range_start_step_length(last(r), -step(r), length(r))
function _reverse_range(r::StepRangeLen)
    isempty(r) && return typeof(r)(r.ref - r.step, -r.step, 0, 1)
    return typeof(r)(r.ref, -r.step, r.len, r.len - r.offset + 1)
end
reverse(r::AbstractRange) = _reverse_range(r)

issorted(r::AbstractRange) = length(r) <= 1 || step(r) >= zero(step(r))
sort(r::AbstractRange) = issorted(r) ? r : reverse(r)
sort(r::AbstractUnitRange) = r
sort!(r::AbstractUnitRange) = r
sortperm(r::AbstractUnitRange) = 1:length(r)
sortperm(r::AbstractRange) = issorted(r) ? (1:1:length(r)) : (length(r):-1:1)
