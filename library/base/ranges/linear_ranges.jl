# `LinRange`, whose elements are interpolated between its two ends.
# It is cheaper to build than a float range, and makes no correction for rounding.

"""
    LinRange(start, stop, len)

The range of `len` values spaced evenly from `start` to `stop`.
"""
struct LinRange{T,L<:Integer} <: AbstractRange{T}
    start::T
    stop::T
    len::L
    lendiv::L

    function LinRange{T,L}(start, stop, len::Integer) where {T,L<:Integer}
        _check_endpoints(start, stop, len)
        intervals = max(len - one(len), one(len))
        if T <: Integer && !iszero(mod(stop - start, intervals))
            throw(ArgumentError("LinRange{<:Integer} cannot have non-integer step"))
        end
        return new{T,L}(start, stop, len, intervals)
    end
end
LinRange{T}(start, stop, len::Integer) where {T} = LinRange{T,promote_type(Int, typeof(len))}(start, stop, len)
LinRange(start, stop, len::Integer) = LinRange{typeof((zero(stop) - zero(start)) / oneunit(len))}(start, stop, len)
LinRange(r::AbstractRange{T}) where {T} = LinRange{T}(r)
LinRange{T}(r::AbstractRange) where {T} = LinRange{T}(first(r), last(r), length(r))
LinRange{T,L}(r::AbstractRange) where {T,L<:Integer} = LinRange{T,L}(first(r), last(r), length(r))

length(r::LinRange) = r.len
isempty(r::LinRange) = iszero(r.len)
firstindex(::LinRange) = 1
first(r::LinRange) = r.start
last(r::LinRange) = r.stop
step(r::LinRange) = (r.stop - r.start) / r.lendiv

@inline function unsafe_getindex(r::LinRange{T}, i::Integer) where {T}
    weight = T <: Union{Rational,Integer} ? (i - 1) // r.lendiv : T === BigFloat ? T(i - 1) / r.lendiv : (i - 1) / r.lendiv
    return T((1 - weight) * r.start + weight * r.stop)
end

@inline function iterate(r::LinRange, done::Integer=zero(r.len))
    done < r.len || return nothing
    i = done + oneunit(done)
    return (unsafe_getindex(r, i), i)
end

function show(io::IO, r::LinRange{T}) where {T}
    print(io, "LinRange{", T, "}(")
    foreach(x -> (show(IOContext(io, :typeinfo => T), x); print(io, ", ")), (r.start, r.stop))
    print(io, r.len, ")")
end

function show(io::IO, ::MIME"text/plain", r::LinRange)
    isempty(r) && return show(io, r)
    summary(io, r)
    print(io, ":\n ")
    context = haskey(io, :compact) ? io : IOContext(io, :compact => true)
    text(i) = sprint(show, r[i]; context)
    room = get(io, :limit, false)::Bool ? displaysize(io)[2] - 1 : typemax(Int)
    if length(r) <= div(room, 3) + 1
        whole = join((text(i) for i in 1:length(r)), ", ")
        length(whole) + 2 <= room && return print(io, whole)
    end
    ending = _fitting_texts(text, length(r):-1:1, div(room - 5, 2) + 1)
    opening = _fitting_texts(text, 1:length(r), room - sum(part -> length(part) + 2, ending) - 5)
    print(io, join(opening, ", "), ", …, ", join(reverse(ending), ", "))
end

# The texts of as many of the elements at `positions` as fit in `room` columns, and at least one.
function _fitting_texts(text, positions::AbstractRange, room::Integer)
    texts = String[]
    for i in positions
        part = text(i)
        room -= length(part) + 2
        room <= 0 && !isempty(texts) && break
        push!(texts, part)
    end
    return texts
end
