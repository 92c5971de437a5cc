# The two ways to ask for a range, `:` and `range`, and the conversion of one kind of range to another.
# Both pick the simplest type that steps exactly.

(::Colon)(start::Real, stop::Real) = (:)(promote(start, stop)...)
(::Colon)(start::T, stop::T) where {T<:Real} = UnitRange{T}(start, stop)
(::Colon)(start::T, stop::T) where {T<:AbstractFloat} = start:oftype(start, 1):stop
(::Colon)(start::T, stop::T) where {T} = start:oftype(stop >= start ? stop - start : start - stop, 1):stop

(::Colon)(start::Int, step::Int, stop::Int) = StepRange{Int,Int}(start, step, stop)
(::Colon)(start::Real, step::Real, stop::Real) = _real_range(start, step, stop)
(::Colon)(start::T, step::Real, stop::T) where {T<:Real} = _real_range(start, step, stop)
function _real_range(start::Real, step::Real, stop::Real)
    if start isa AbstractFloat || step isa AbstractFloat || stop isa AbstractFloat || step isa AbstractIrrational
        from, stride, to = promote(start, step, stop)
        from isa IEEEFloat && return from:stride:to
        iszero(stride) && throw(ArgumentError("range step cannot be zero"))
        return StepRangeLen(from, stride, max(0, floor(Int, (to - from) / stride) + 1))
    end
    return _stepped(promote(start, stop)..., step)
end
(::Colon)(start::T, step, stop::T) where {T} = _stepped(start, stop, step)
_stepped(start::T, stop::T, step::S) where {T,S} = StepRange{T === S ? T : typeof(start + zero(step)),S}(start, step, stop)

"""
    range(start, stop, length)
    range(start, stop; length, step)
    range(start; stop, length, step)
    range(; start, stop, length, step)

The range that any three of its start, stop, step and length define. With two, the step is one; with one, so is the start.
"""
range(start, stop, length::Integer) = range_start_stop_length(start, stop, length)
range(start, stop; length::Union{Integer,Nothing}=nothing, step=nothing) = _range(start, step, stop, length)
function range(start; stop=nothing, length::Union{Integer,Nothing}=nothing, step=nothing)
    stop === nothing && length === nothing && _throw_range_arguments(start, step, stop, length)
    return _range(start, step, stop, length)
end
range(; start=nothing, stop=nothing, length::Union{Integer,Nothing}=nothing, step=nothing) = _range(start, step, stop, length)

function _range(start, step, stop, len::Union{Integer,Nothing})
    if len === nothing
        (stop === nothing || start === nothing && step !== nothing) && _throw_range_arguments(start, step, stop, len)
        start === nothing && return stop isa Integer ? OneTo(stop) : oneunit(stop):stop
        return step === nothing ? (start:stop) : (start:step:stop)
    elseif stop === nothing
        start === nothing && return step === nothing ? OneTo(len) : _throw_range_arguments(start, step, stop, len)
        step === nothing || return range_start_step_length(start, step, len)
        start isa Union{Integer,Rational} && return UnitRange(start, _fitted(start, start + (_signed_length(len) - 1)))
        return range_start_step_length(start, oftype(start - start, 1), len)
    elseif start === nothing
        step === nothing && stop isa Union{Integer,Rational} && return UnitRange(_fitted(stop, stop - (_signed_length(len) - 1)), stop)
        return reverse(range_start_step_length(stop, step === nothing ? oftype(stop - stop, -1) : -step, len))
    end
    return step === nothing ? range_start_stop_length(start, stop, len) : _throw_range_arguments(start, step, stop, len)
end

_signed_length(len::Integer) = len isa BitUnsigned64 ? Int(len) : len

# One end of a range in the type of the other, unless the length has a wider type than `Int`.
_fitted(other::Real, value::Real) = value isa Union{Int128,BigInt} ? value : oftype(other, value)

@noinline function _throw_range_arguments(start, step, stop, len)
    given = count(!isnothing, (start, step, stop, len))
    advice = given == 4 ? "Too many arguments. Try passing only one of `stop` or `length`." : "Try specifying more arguments."
    throw(ArgumentError("Cannot construct range from arguments:\nstart = $start\nstep = $step\nstop = $stop\nlength = $len\n$advice\n"))
end

function range_start_step_length(start, step, len::Integer)
    if start isa Real && step isa Real && promote_typeof(start, step) <: IEEEFloat
        return range_start_step_length(promote(start, step)..., len)
    end
    start isa Number && step isa Number && (start isa Complex || step isa Complex) && return StepRangeLen(oftype(start + step, start), step, len)
    (start isa Number && !(start isa Signed && step isa Signed) || iszero(step)) && return StepRangeLen(start, step, len)
    len >= 0 || throw(ArgumentError("length cannot be negative, got $len"))
    stop = start + step * (len - oneunit(len))
    return StepRange{typeof(stop),typeof(step)}(start, step, stop)
end

range_start_stop_length(start, stop, len::Integer) = range_start_stop_length(promote(start, stop)..., len)
range_start_stop_length(start::T, stop::T, len::Integer) where {T} =
    T <: Integer ? range_start_stop_length(float(start), float(stop), len) : LinRange(start, stop, len)

convert(::Type{R}, r::AbstractRange) where {R<:AbstractRange} = r isa R ? r : R(r)::R
AbstractRange{T}(r::AbstractRange) where {T} = r isa AbstractRange{T} ? r : map(T, r)
AbstractArray{T}(r::AbstractRange) where {T} = AbstractRange{T}(r)
AbstractArray{T,1}(r::AbstractRange) where {T} = AbstractRange{T}(r)

map(::Type{T}, r::Union{UnitRange,OneTo}) where {T<:Integer} = r isa OneTo ? OneTo{T}(T(r.stop)) : T(first(r)):T(last(r))
map(::Type{T}, r::StepRange) where {T<:Integer} = T(r.start):T(r.step):T(r.stop)
function map(::Type{T}, r::AbstractRange) where {T<:AbstractFloat}
    r isa LinRange && return LinRange{T}(r)
    return StepRangeLen{T}(r)
end
float(r::AbstractRange{T}) where {T<:Real} = T <: AbstractFloat ? r : map(float(T), r)
big(r::UnitRange) = big(r.start):big(r.stop)
big(r::StepRange) = big(r.start):big(r.step):big(r.stop)
big(r::Union{StepRangeLen,LinRange}) = range(big(first(r)), big(last(r)), length(r))

# Two ranges meet in the more general kind, unless neither would change its element type.
promote_rule(::Type{UnitRange{A}}, ::Type{<:Union{UnitRange{B},OneTo{B}}}) where {A,B} = UnitRange{promote_type(A, B)}
promote_rule(::Type{OneTo{A}}, ::Type{OneTo{B}}) where {A,B} = OneTo{promote_type(A, B)}
promote_rule(::Type{StepRange{A,S}}, ::Type{<:OrdinalRange{B,U}}) where {A,S,B,U} =
    isconcretetype(promote_type(A, B)) ? StepRange{promote_type(A, B),promote_type(S, U)} : Union{}
promote_rule(::Type{StepRangeLen{A,R,S,L}}, ::Type{StepRangeLen{B,Q,U,M}}) where {A,R,S,L,B,Q,U,M} =
    StepRangeLen{promote_type(A, B),promote_type(R, Q),promote_type(S, U),promote_type(L, M)}
promote_rule(::Type{StepRangeLen{A,R,S,L}}, ::Type{<:OrdinalRange{B}}) where {A,R,S,L,B} =
    StepRangeLen{promote_type(A, B),promote_type(R, B),promote_type(S, B),L}
promote_rule(::Type{LinRange{A,L}}, ::Type{<:AbstractRange{B}}) where {A,L,B} = LinRange{promote_type(A, B),L}
